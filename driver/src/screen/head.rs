//! Follows the controller's address counter, to move it as little as possible.

use crate::instruction::{RIGHTWARD, SET_DDRAM, SHIFT_CURSOR};
use crate::link::Link;

#[derive(Debug)]
pub(super) struct Head {
    /// The instruction that would set the counter to where it is. Zero if that is not known.
    pub counter: u8,
    /// Never send an instruction whose low nibble is 2.
    ///
    /// A slip or a reset can leave the controller in 8-bit mode, where that nibble means "back to
    /// 4-bit mode". It would then be in step again, and the next check would miss the damage.
    pub careful: bool,
}

impl Head {
    /// Moves toward a DDRAM address. Returns whether that took an instruction.
    pub fn seek(&mut self, link: &mut Link, address: u8) -> bool {
        let target = SET_DDRAM | address;
        if self.counter == target {
            return false;
        }
        if !self.careful || target & 0x0F != 2 {
            self.set(link, target);
        } else if self.counter == target - 1 {
            link.instruct(SHIFT_CURSOR | RIGHTWARD);
            self.counter = target;
        } else {
            self.set(link, target - 1);
        }
        true
    }

    pub fn set(&mut self, link: &mut Link, instruction: u8) {
        link.instruct(instruction);
        self.counter = instruction;
    }
}
