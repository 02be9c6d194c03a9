//! A rotary encoder with a push switch.

use super::{ButtonLayout, Buttons, Contacts, Key};

/// How many changes of A and B lie between two detents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Detent {
    /// One.
    OneStep = 1,
    /// Two: it rests with both switches open or both closed.
    TwoSteps = 2,
    /// Four, as on the KY-040 and most EC11s.
    FourSteps = 4,
}

/// Turns an encoder into keys. Its [`Contacts`] are A, B and the push switch.
///
/// A closes first when it turns clockwise; swap A and B to reverse that. A click is Enter, and a long
/// press is Back. A turn counts only on reaching a detent, so bounce and half turns make no key.
#[derive(Clone, Debug)]
pub struct Encoder {
    detent: Detent,
    /// The place in the cycle of four, and the place at which it rests. `None` before the first poll.
    phase: Option<(u8, u8)>,
    /// Steps since the last detent.
    travel: i8,
    push: Buttons,
}

impl Encoder {
    /// An encoder that will be at a detent when it is first polled.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            phase: None,
            travel: 0,
            push: Buttons::new(ButtonLayout::Three),
        }
    }

    /// Call this at least once for each step: every 20 ms is enough for 10 detents a second.
    pub fn poll(&mut self, contacts: Contacts, now_ms: u32) -> Option<Key> {
        // On a turn the switch is left for the next poll, so that no click is lost.
        self.turn(contacts.0 & 3)
            .or_else(|| self.push.poll(Contacts(contacts.0 & 4), now_ms))
    }

    fn turn(&mut self, gray: u8) -> Option<Key> {
        let (phase, steps) = (gray ^ gray >> 1, self.detent as u8);
        let (before, rest) = self
            .phase
            .unwrap_or((phase, if phase == 2 { 2 } else { 0 }));
        self.phase = Some((phase, rest));
        self.travel = self
            .travel
            .saturating_add(match phase.wrapping_sub(before) & 3 {
                0 => 0,
                1 => 1,
                3 => -1,
                // One state was missed. It most likely went on the same way.
                _ => 2 * self.travel.signum(),
            });
        if (phase ^ rest) & (steps - 1) != 0 {
            return None;
        }
        match core::mem::take(&mut self.travel) {
            travel if travel.unsigned_abs() <= steps / 2 => None,
            1.. => Some(Key::Clockwise),
            _ => Some(Key::CounterClockwise),
        }
    }
}
