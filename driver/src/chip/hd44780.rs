//! The HD44780 and its clones, on a 4-bit bus.

use super::traits::Chip;
use crate::protocol::controller::Controller;
use crate::protocol::instruction::{FUNCTION_4_BIT, FUNCTION_8_BIT};
use crate::protocol::step::Transfer::{self, Instruction, Nibble};

#[derive(Clone, Copy, Debug)]
pub struct Hd44780;

impl Chip for Hd44780 {
    const LINES: u8 = 7;

    /// Three times "8-bit mode" get there from 4-bit mode too, even with half a byte pending.
    #[inline(always)]
    fn script(&self, line: u8, controller: &mut Controller) -> Option<Transfer> {
        Some(match line {
            // With a nibble left from before, this one may complete a home.
            0 => {
                controller.wait(controller.start_us);
                Nibble(FUNCTION_8_BIT)
            }
            // A controller that is in step takes 3 and 3 for "one line", and blanks its second for a
            // moment. 3 and B are "two lines", and in any other state do no harm.
            1 if !controller.is_cold => Nibble(0xB0),
            1..=4 => Nibble(FUNCTION_8_BIT),
            5 => Nibble(FUNCTION_4_BIT),
            _ => Instruction(controller.function),
        })
    }
}
