//! An encoder whose steps are counted elsewhere.

use super::buttons::{ButtonLayout, Buttons};
use super::contacts::Contacts;
use super::encoder::Reverse;
use super::key::Key;
use super::quadrature::Detent;
use super::timed::Timed;
use core::num::NonZeroU16;

/// One detent that ends this soon before a push is taken for a slip.
const SLIP_MS: u32 = 25;

/// Turns the count of a hardware timer or an interrupt into keys. Its [`Contacts`] are the push switch.
///
/// It owes a key for every detent and pays one on each poll, so a slow loop loses none. To catch up
/// at once, poll until there is no key. The count goes up clockwise, may wrap, and may move by up to
/// 32,767 between two polls.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// let (mut knob, push) = (CountedEncoder::new(Detent::FourSteps), Contacts::closed([false]));
/// knob.poll(0, push, 0);
/// // The timer has since counted eight steps.
/// assert_eq!(std::iter::from_fn(|| knob.poll(8, push, 500)).collect::<Vec<_>>(), [Key::Clockwise; 2]);
/// ```
#[derive(Clone, Debug)]
pub struct CountedEncoder {
    detent: Detent,
    reverse: Reverse,
    /// How many counts the counter has, if fewer than a `u16`.
    range: Option<NonZeroU16>,
    /// The count at the last poll. `None` before the first.
    count: Option<u16>,
    polled_ms: u32,
    /// Steps that do not make a whole detent yet.
    steps: i32,
    /// Detents that have not made a key yet, and the time in which they came.
    owed: i32,
    owed_ms: (u32, u32),
    push: Buttons,
    /// A click that waits for the turns before it.
    click: Option<Timed<Key>>,
}

impl CountedEncoder {
    /// `detent` is how far the count moves for each. The encoder must rest at the first poll.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            reverse: Reverse::Neither,
            range: None,
            count: None,
            polled_ms: 0,
            steps: 0,
            owed: 0,
            owed_ms: (0, 0),
            push: Buttons::new(ButtonLayout::Three),
            click: None,
        }
    }

    /// Makes it work the other way round.
    #[must_use]
    pub const fn reverse(self, reverse: Reverse) -> Self {
        Self { reverse, ..self }
    }

    /// For a counter that returns to 0 at `limit`: a timer whose reload value is `limit - 1`, or an ESP32's
    /// PCNT with the limits `-limit` and `limit`. Poll before the count has moved by half of `limit`.
    #[must_use]
    pub const fn wraps_at(self, limit: u16) -> Self {
        Self {
            range: NonZeroU16::new(limit),
            ..self
        }
    }

    /// The shortest way from one count to another.
    fn moved(&self, from: u16, to: u16) -> i32 {
        let Some(range) = self.range.map(|range| i32::from(range.get())) else {
            return to.wrapping_sub(from).cast_signed().into();
        };
        // A count above the range is a negative one.
        let value = |count: u16| {
            if i32::from(count) < range {
                i32::from(count)
            } else {
                count.cast_signed().into()
            }
        };
        (value(to) - value(from) + range / 2)
            .checked_rem_euclid(range)
            .unwrap_or(0)
            - range / 2
    }

    /// Takes the low 16 bits of the count. The switch still needs a poll every 20 ms.
    pub fn poll(&mut self, count: u16, push: Contacts, now_ms: u32) -> Option<Key> {
        self.poll_timed(count, push, now_ms).map(|key| key.input)
    }

    /// As [`poll`](Self::poll), with each key's time. The detents between two polls are spread evenly over
    /// that time, so a value speeds up the same under a slow loop as under a quick one.
    pub fn poll_timed(&mut self, count: u16, push: Contacts, now_ms: u32) -> Option<Timed<Key>> {
        let last_count = self.count.replace(count).unwrap_or(count);
        let before_ms = core::mem::replace(&mut self.polled_ms, now_ms);
        let steps = self.steps + self.moved(last_count, count);
        let detents = steps.checked_div(self.detent as i32).unwrap_or(0);
        self.steps = steps - detents * self.detent as i32;

        let push = Contacts((push.0 & 1) << 2);
        let is_slip = self.push.is_down()
            || (push.0 != 0 && detents.abs() == 1 && now_ms.wrapping_sub(before_ms) <= SLIP_MS);
        if detents != 0 && !is_slip {
            self.owed_ms = (
                if self.owed == 0 {
                    before_ms
                } else {
                    self.owed_ms.0
                },
                now_ms,
            );
            self.owed = self.owed.saturating_add(detents);
        }
        let click = self.push.poll(push, now_ms);
        self.click = self.click.or(click.map(|key| Timed::new(key, now_ms)));

        let (first, last) = &mut self.owed_ms;
        let Some(gap) = last
            .wrapping_sub(*first)
            .checked_div(self.owed.unsigned_abs())
        else {
            return self.click.take();
        };
        let turn = self.owed.signum();
        (self.owed, *first) = (self.owed - turn, first.wrapping_add(gap));
        Some(Timed::new(self.reverse.key(turn as i8)?, *first))
    }
}
