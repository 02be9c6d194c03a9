//! A rotary encoder with a push switch, polled from the main loop.

use super::buttons::{ButtonLayout, Buttons};
use super::contacts::Contacts;
use super::key::Key;
use super::quadrature::{Detent, Quadrature};

/// Where an encoder works the other way round. Unreversed, clockwise moves down a list and raises a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reverse {
    /// Nowhere.
    Neither,
    /// In lists. Clockwise is then [`Key::Up`].
    Lists,
    /// For values. Clockwise is then [`Key::Down`].
    Values,
    /// In both.
    Both,
}

impl Reverse {
    /// The key for a turn, which is clockwise if it is positive.
    pub(super) fn key(self, turn: i8) -> Option<Key> {
        let (clockwise, other) = match self {
            Self::Neither => (Key::Clockwise, Key::CounterClockwise),
            Self::Lists => (Key::Up, Key::Down),
            Self::Values => (Key::Down, Key::Up),
            Self::Both => (Key::CounterClockwise, Key::Clockwise),
        };
        (turn != 0).then_some(if turn > 0 { clockwise } else { other })
    }
}

/// Turns an encoder into keys. Its [`Contacts`] are A, B and the push switch.
///
/// A closes first when it turns clockwise. A click is Enter, and a long press is Back. A turn counts
/// only on reaching a detent, so bounce and half turns make no key. Nor does a turn while it is pushed.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// let mut knob = Encoder::new(Detent::FourSteps);
/// let turn = [[false, false], [true, false], [true, true], [false, true], [false, false]];
/// let mut keys = turn.into_iter().zip((0..).step_by(10)).filter_map(|([a, b], now)| knob.poll(Contacts::closed([a, b, false]), now));
/// assert_eq!(keys.next(), Some(Key::Clockwise));
/// ```
#[derive(Clone, Debug)]
pub struct Encoder {
    quadrature: Quadrature,
    reverse: Reverse,
    push: Buttons,
}

impl Encoder {
    /// An encoder that will be at a detent when it is first polled.
    pub const fn new(detent: Detent) -> Self {
        Self {
            quadrature: Quadrature::new(detent),
            reverse: Reverse::Neither,
            push: Buttons::new(ButtonLayout::Three),
        }
    }

    /// Makes it work the other way round.
    #[must_use]
    pub const fn reverse(self, reverse: Reverse) -> Self {
        Self { reverse, ..self }
    }

    /// Call this at least once for each step, of which most knobs have four to a detent. Every 5 ms is
    /// enough for 40 detents a second, and every 20 ms for only 10.
    pub fn poll(&mut self, contacts: Contacts, now_ms: u32) -> Option<Key> {
        let (turn, push) = (self.quadrature.step(contacts), Contacts(contacts.0 & 4));
        // A knob slips as it is pushed and let go, and that is not meant as a turn.
        let is_pushed = push.0 != 0 || self.push.is_down();
        let click = self.push.poll(push, now_ms);
        if is_pushed {
            click
        } else {
            self.reverse.key(turn)
        }
    }
}
