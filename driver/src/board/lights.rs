//! The chips that drive the light of an AiP31068 module.

use super::script::Errand::{self, SetAt, Skip, WaitUs};

#[derive(Clone, Copy, Debug)]
pub(super) enum LightChip {
    None,
    /// At this address.
    Pca9633(u8),
    Sgm31323,
}

/// How much of the chip is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Color,
    /// All that can be set without a flicker.
    Modes,
    Everything,
}

impl LightChip {
    pub fn errand(self, [red, green, blue]: [u8; 3], extent: Extent, number: u8) -> Option<Errand> {
        let mode = |errand| {
            if extent == Extent::Color {
                Skip
            } else {
                errand
            }
        };
        let first = |errand| {
            if extent == Extent::Everything {
                errand
            } else {
                Skip
            }
        };
        let errands = match self {
            Self::None => return None,
            Self::Pca9633(at) => [
                // Awake and deaf to the all-call address, open-drain, and each LED on its own PWM.
                mode(SetAt(at, 0x00, 0x00)),
                mode(WaitUs(500)),
                mode(SetAt(at, 0x01, 0x00)),
                SetAt(at, 0x04, red),
                SetAt(at, 0x03, green),
                SetAt(at, 0x02, blue),
                mode(SetAt(at, 0x08, 0xAA)),
            ],
            Self::Sgm31323 => {
                const AT: u8 = 0x30;
                // The current stops rising at 191, and at 0 an LED still glows until it is switched off.
                let current = |level: u8| level - level.div_ceil(4);
                let on = |level: u8, bit: u8| if level > 0 { bit } else { 0 };
                [
                    first(SetAt(AT, 0x00, 0x07)),
                    first(WaitUs(200)),
                    SetAt(AT, 0x06, current(red)),
                    SetAt(AT, 0x07, current(green)),
                    SetAt(AT, 0x08, current(blue)),
                    SetAt(AT, 0x04, on(red, 0x01) | on(green, 0x04) | on(blue, 0x10)),
                    Skip,
                ]
            }
        };
        errands.get(usize::from(number)).copied()
    }
}
