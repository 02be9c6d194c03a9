//! The controllers with I²C of their own, which take whole bytes.

use super::traits::Chip;
use crate::protocol::controller::Controller;
use crate::protocol::instruction::FUNCTION_8_BIT;
use crate::protocol::step::Transfer;

#[derive(Clone, Copy, Debug)]
pub struct Aip;

impl Chip for Aip {
    const LINES: u8 = 1;

    fn script(&self, _: u8, controller: &mut Controller) -> Option<Transfer> {
        Some(Transfer::Instruction(controller.function | FUNCTION_8_BIT))
    }
}

/// The voltage that an ST7032 runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 3.3 V, with the booster on.
    V3_3,
    /// 5 V, with the booster off.
    V5,
}

#[derive(Clone, Copy, Debug)]
pub struct Sitronix {
    pub supply: Supply,
    pub contrast: u8,
}

impl Chip for Sitronix {
    const LINES: u8 = 11;
    const SETTINGS_LINES: u8 = Self::LINES;
    // That bit of its function set means double height.
    const HAS_TALL_FONT: bool = false;

    fn script(&self, line: u8, controller: &mut Controller) -> Option<Transfer> {
        const SECOND_TABLE: u8 = 0x01;
        let (function, contrast) = (controller.function | FUNCTION_8_BIT, self.contrast.min(63));
        let booster = if self.supply == Supply::V3_3 { 0x04 } else { 0 };
        Some(Transfer::Instruction(match line {
            1 => function | SECOND_TABLE,
            // A bias of a fifth, and the oscillator at its usual rate.
            2 => 0x14,
            3 => 0x70 | contrast & 0x0F,
            4 => 0x50 | booster | contrast >> 4,
            // The follower on, with a ratio of 2. From cold it takes 200 ms to settle.
            5 => 0x6C,
            6..=9 => {
                controller.wait(if controller.is_cold { 50_000 } else { 0 });
                return None;
            }
            // It must end in the first table, or a glyph's address would be taken for a contrast.
            _ => function,
        }))
    }
}
