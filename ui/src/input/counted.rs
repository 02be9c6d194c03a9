//! An encoder whose steps are counted elsewhere.

use super::buttons::{ButtonLayout, Buttons};
use super::contacts::Contacts;
use super::encoder::Reverse;
use super::key::Key;
use super::quadrature::Detent;

/// Turns the count of a hardware timer or an interrupt into keys. Its [`Contacts`] are the push switch.
///
/// It owes a key for every detent and pays one on each poll, so a slow loop loses none. To catch up
/// at once, poll until there is no key. The count goes up clockwise, may wrap, and may move by up to
/// 32,767 between two polls.
#[derive(Clone, Debug)]
pub struct CountedEncoder {
    detent: Detent,
    reverse: Reverse,
    /// The count at the last poll. `None` before the first.
    count: Option<u16>,
    /// Steps that have not made a key yet.
    owed: i32,
    push: Buttons,
    /// A click that waits for the turns before it.
    click: Option<Key>,
}

impl CountedEncoder {
    /// `detent` is how far the count moves for each. The encoder must rest at the first poll.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            reverse: Reverse::Neither,
            count: None,
            owed: 0,
            push: Buttons::new(ButtonLayout::Three),
            click: None,
        }
    }

    /// Makes it work the other way round.
    #[must_use]
    pub const fn reverse(self, reverse: Reverse) -> Self {
        Self { reverse, ..self }
    }

    /// Takes the low 16 bits of the count. The switch still needs a poll every 20 ms.
    pub fn poll(&mut self, count: u16, push: Contacts, now_ms: u32) -> Option<Key> {
        let moved = count.wrapping_sub(self.count.replace(count).unwrap_or(count));
        self.owed = self.owed.saturating_add(moved.cast_signed().into());
        let click = self.push.poll(Contacts((push.0 & 1) << 2), now_ms);
        self.click = self.click.or(click);
        let steps = self.detent as i32;
        if self.owed.unsigned_abs() < steps.unsigned_abs() {
            return self.click.take();
        }
        let turn = self.owed.signum();
        self.owed -= turn * steps;
        self.reverse.key(turn as i8)
    }
}
