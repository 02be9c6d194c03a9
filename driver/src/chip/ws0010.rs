//! The WS0010 OLED controller. It takes an HD44780's instructions, but not its start-up.

use super::traits::Chip;
use crate::protocol::controller::Controller;
use crate::protocol::instruction::{CONTROL, FUNCTION_4_BIT};
use crate::protocol::step::Transfer::{self, Instruction, Nibble};

/// Text and not graphics, with the voltage converter on. It outlives the program, so every start sends it.
const TEXT_AND_POWER: u8 = 0x17;

#[derive(Clone, Copy, Debug)]
pub struct Oled {
    /// The low bits of its function set.
    pub font: u8,
}

impl Chip for Oled {
    const POWER_UP_WAITS: u8 = 13;
    const LINES: u8 = 17;
    const FIXES_LINES: bool = true;

    /// A function set needs the display off, and the font needs a fresh start, so a cold start makes two.
    fn script(&self, line: u8, controller: &mut Controller) -> Option<Transfer> {
        let function = controller.function | self.font;
        match line {
            ..8 if !controller.is_cold => return None,
            _ if !controller.is_cold => {}
            // Without this, a stray pulse would make it too busy for the real one, and leave no slip to find.
            14 => controller.wait(200),
            16 => controller.wait(10_000),
            _ => {}
        }
        Some(match line {
            0..=4 | 8..=12 => Nibble(0),
            5 | 13 => Nibble(FUNCTION_4_BIT),
            6 => Instruction(function),
            7 => Instruction(CONTROL),
            14 => Nibble(function),
            15 => Nibble(function << 4),
            _ => Instruction(TEXT_AND_POWER),
        })
    }
}
