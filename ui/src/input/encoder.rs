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
/// only on reaching a detent, so bounce and half turns make no key.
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

    /// Call this at least once for each step: every 20 ms is enough for 10 detents a second.
    pub fn poll(&mut self, contacts: Contacts, now_ms: u32) -> Option<Key> {
        // On a turn the switch is left for the next poll, so that no click is lost.
        let turn = self.reverse.key(self.quadrature.step(contacts));
        turn.or_else(|| self.push.poll(Contacts(contacts.0 & 4), now_ms))
    }
}
