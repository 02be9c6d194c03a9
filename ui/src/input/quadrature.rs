//! Counts detents from the two switches of an encoder.

use super::contacts::Contacts;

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

/// The part of an [`Encoder`](crate::Encoder) that follows A and B, for use in an interrupt.
///
/// Add up what it returns, and give the sum to a [`CountedEncoder`](crate::CountedEncoder) with
/// [`Detent::OneStep`].
#[derive(Clone, Debug)]
pub struct Quadrature {
    detent: Detent,
    /// The place in the cycle of four, and the place at which it rests. `None` before the first look.
    phase: Option<(u8, u8)>,
    /// Steps since the last detent.
    travel: i8,
}

impl Quadrature {
    /// Give it its first look while the encoder rests.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            phase: None,
            travel: 0,
        }
    }

    /// Takes A and B. Returns 1 on reaching a detent clockwise, -1 the other way, and else 0.
    pub fn step(&mut self, contacts: Contacts) -> i8 {
        let gray = contacts.0 & 3;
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
            return 0;
        }
        match core::mem::take(&mut self.travel) {
            travel if travel.unsigned_abs() <= steps / 2 => 0,
            travel => travel.signum(),
        }
    }
}
