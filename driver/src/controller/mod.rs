//! The HD44780: its instructions, its start-up, and what it holds. Nothing here knows a pin or a bus.

pub mod counter;
pub mod instruction;
pub mod readback;
pub mod startup;

use crate::config::Module;
use counter::Location;
use instruction::*;
use startup::Stage;

/// One exchange with the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Instruction(u8),
    /// Only the high half of an instruction, for a controller that may be in 8-bit mode.
    Nibble(u8),
    Data(u8),
    ReadStatus,
    ReadData,
}

/// The two instructions that take the address counter to zero and undo any display shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Origin {
    Clear = CLEAR,
    Home = HOME,
}

/// What the driver knows of the controller, and what it still owes it.
#[derive(Debug)]
#[repr(C)]
pub struct Controller {
    /// The next part of the start-up, whose last parts send the modes.
    stage: Stage,
    /// Whether it is known to have had power for long enough.
    powered: bool,
    /// Whether the bus has failed since the controller last started.
    failed: bool,
    /// Whether the running start-up can leave out its home, since nothing can have shifted the display.
    unshifted: bool,
    counter: Option<Location>,
    // The modes, as the instructions that set them. None can be read back.
    function: u8,
    origin: Origin,
    entry: u8,
    control: u8,
    /// The time that must pass before the next transfer.
    wait_us: u16,
    /// That of a clear or home, at the start and later.
    start_us: u16,
    long_us: u16,
}

impl Controller {
    /// `origin` is what the first start-up sends.
    #[inline(always)]
    pub const fn new(module: &Module, origin: Origin) -> Self {
        let lines = if module.geometry.has_two_lines() {
            TWO_LINES
        } else {
            0
        };
        Self {
            stage: Stage::Knock,
            powered: false,
            failed: false,
            unshifted: false,
            counter: None,
            function: FUNCTION_4_BIT | lines,
            origin,
            entry: ENTRY_MODE | INCREMENT,
            control: CONTROL | DISPLAY_ON,
            wait_us: 0,
            start_us: module.timing.at_start().long_us,
            long_us: module.timing.long_us,
        }
    }

    /// Follows what a transfer does.
    pub fn note(&mut self, transfer: Transfer) {
        match transfer {
            Transfer::Instruction(CLEAR | HOME) => self.note_origin(),
            Transfer::Instruction(code @ SET_CGRAM..) => self.counter = Location::set_by(code),
            Transfer::Data(_) | Transfer::ReadData => self.count(self.direction()),
            _ => {}
        }
    }

    fn note_origin(&mut self) {
        (self.counter, self.wait_us) = (Some(Location::display(0)), self.long_us);
    }

    /// For a caller that knows where its transfer leaves the counter.
    pub fn note_counter(&mut self, counter: Option<Location>) {
        self.counter = counter;
    }

    /// Follows the address counter one step.
    pub fn count(&mut self, direction: Direction) {
        let two_lines = self.function & TWO_LINES != 0;
        self.counter = self
            .counter
            .and_then(|counter| counter.next(direction, two_lines));
    }

    /// Where the address counter is, if that is known.
    pub fn counter(&self) -> Option<Location> {
        self.counter
    }

    pub fn forget_counter(&mut self) {
        self.counter = None;
    }

    pub fn wait_us(&self) -> u16 {
        self.wait_us
    }

    pub fn wait_longer(&mut self, us: u16) {
        self.wait_us = self.wait_us.saturating_add(us);
    }

    pub fn waited(&mut self, us: u16) {
        self.wait_us = self.wait_us.saturating_sub(us);
    }

    /// The way that the counter moves after a byte.
    pub fn direction(&self) -> Direction {
        if self.entry & INCREMENT != 0 {
            Direction::Right
        } else {
            Direction::Left
        }
    }

    pub fn set_entry_mode(&mut self, direction: Direction, shift: Shift) {
        let increment = if direction == Direction::Right {
            INCREMENT
        } else {
            0
        };
        let follow = if shift == Shift::Display {
            SHIFT_ON_WRITE
        } else {
            0
        };
        self.entry = ENTRY_MODE | increment | follow;
        self.resend_from(Stage::Entry);
    }

    pub fn has_cursor(&self, style: Cursor) -> bool {
        self.control & CURSOR_BITS == style as u8
    }

    #[inline(always)]
    pub fn set_cursor(&mut self, style: Cursor) {
        self.control = self.control & !CURSOR_BITS | style as u8;
        self.resend_from(Stage::Control);
    }

    pub fn set_visibility(&mut self, visibility: Visibility) {
        let on = if visibility == Visibility::Shown {
            DISPLAY_ON
        } else {
            0
        };
        self.control = self.control & !DISPLAY_ON | on;
        self.resend_from(Stage::Control);
    }

    pub fn font(&self) -> Font {
        if self.function & TALL_FONT != 0 {
            Font::Dots5x10
        } else {
            Font::Dots5x8
        }
    }

    /// It takes effect at the next start-up, since the datasheets allow it nowhere else.
    pub fn set_font(&mut self, font: Font) {
        let tall = if font == Font::Dots5x10 { TALL_FONT } else { 0 };
        self.function = self.function & !TALL_FONT | tall;
    }

    /// Arranges a clear or home. A clear resets the entry mode, so the modes follow it.
    pub fn go_to(&mut self, origin: Origin) {
        // A clear that is still owed does all that a home would.
        if origin == Origin::Clear {
            self.origin = origin;
        }
        self.unshifted = false;
        self.resend_from(Stage::Origin);
    }

    /// Any clear has been carried out, so from now on a start-up must keep the text.
    pub fn keep_text(&mut self) {
        self.origin = Origin::Home;
    }
}
