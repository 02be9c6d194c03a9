//! Two controllers that share every line but E, as on a 40x4. The second E is on the pin of R/W.

use super::pcf::Pcf;
use super::pins::Pins;
use super::traits::{Abilities, Port};
use crate::protocol::instruction::*;
use crate::protocol::step::{Buffer, Step, Transfer};

/// Where the E line of the top two rows is. Boards differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TopHalf {
    /// On the wiring's E, which on a common backpack is P2.
    OnE,
    /// On the wiring's R/W, which is P1.
    OnRw,
}

#[derive(Clone, Copy, Debug)]
pub struct TwoEnables {
    top: TopHalf,
    /// The pin that the wiring gives to E. The pins forget it, as they are told which to pulse.
    first_e: u8,
    /// The controller that gets text, and has the cursor.
    is_lower_selected: bool,
    is_in_glyphs: bool,
    /// The display control for the selected controller, once the other has hidden its cursor.
    control: Option<u8>,
}

impl TwoEnables {
    pub const fn new(top: TopHalf) -> Self {
        Self {
            top,
            first_e: 0,
            is_lower_selected: false,
            is_in_glyphs: false,
            control: None,
        }
    }

    /// The E of the selected controller, and that of the other.
    fn lines(&self, pins: &Pins) -> (u8, u8) {
        let (first, second) = (self.first_e, pins.rw());
        if self.is_lower_selected == (self.top == TopHalf::OnE) {
            (second, first)
        } else {
            (first, second)
        }
    }
}

impl Port for TwoEnables {
    const HAS: Abilities = Abilities {
        two_controllers: true,
        ..Pcf::HAS
    };

    fn knock(&mut self, pins: &mut Pins, after_failure: bool) -> bool {
        // Every start-up knocks before it sends anything.
        if self.first_e == 0 {
            self.first_e = pins.enable;
        }
        self.control = None;
        Pcf.knock(pins, after_failure)
    }

    /// Text and its address go to one controller. Modes and glyphs go to both.
    fn start(&mut self, pins: &mut Pins, mut transfer: Transfer) {
        let (selected, other) = self.lines(pins);
        if let Transfer::Instruction(code @ (CLEAR | HOME | SET_CGRAM..)) = transfer {
            self.is_in_glyphs = (SET_CGRAM..SET_DDRAM).contains(&code);
        }
        pins.enable = match transfer {
            Transfer::Instruction(SET_DDRAM.. | SHIFT_CURSOR..SHIFT_DISPLAY) => selected,
            Transfer::Data(_) if !self.is_in_glyphs => selected,
            Transfer::Instruction(code @ CONTROL..SHIFT_CURSOR) if code & CURSOR_BITS != 0 => {
                (self.control, transfer) = (Some(code), Transfer::Instruction(code & !CURSOR_BITS));
                other
            }
            _ => selected | other,
        };
        pins.start(transfer);
    }

    fn carry(&mut self, pins: &mut Pins, buffer: &mut Buffer, room: u8) -> Option<Step> {
        pins.fill(buffer, room).or_else(|| {
            pins.start(Transfer::Instruction(self.control.take()?));
            pins.enable = self.lines(pins).0;
            pins.fill(buffer, room)
        })
    }

    fn select(&mut self, row: u8) -> bool {
        core::mem::replace(&mut self.is_lower_selected, row >= 2) != (row >= 2)
    }
}
