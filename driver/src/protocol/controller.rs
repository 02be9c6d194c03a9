//! What the driver knows of the controller, and what it still owes it.

use super::counter::Location;
use super::instruction::*;
use super::step::Transfer;
use crate::hardware::geometry::Geometry;
use crate::hardware::timing::Timing;

/// How many lines of a start-up are left. The last ones send the modes, and can be repeated by themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage(pub u8);

impl Stage {
    pub const ORIGIN: Self = Self(3);
    pub const ENTRY: Self = Self(2);
    pub const CONTROL: Self = Self(1);
    pub const READY: Self = Self(0);

    /// The stage so many lines earlier.
    pub const fn before(self, lines: u8) -> Self {
        Self(self.0 + lines)
    }
}

/// The two instructions that take the address counter to zero and undo any display shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Origin {
    Clear = CLEAR,
    Home = HOME,
}

#[derive(Debug)]
#[repr(C)]
pub struct Controller {
    pub stage: Stage,
    /// It stays cold until the chip's script has been run to its end, however often that is broken off.
    pub is_cold: bool,
    /// How many more waits of 40 ms it needs, if its power has only just come.
    pub power_up_waits: u8,
    /// Whether the bus has failed since the controller last started.
    pub failed: bool,
    counter: Option<Location>,
    // The modes, as the instructions that set them. None can be read back.
    pub function: u8,
    pub entry: u8,
    pub control: u8,
    /// The clear or home that is owed.
    pub origin: Option<Origin>,
    /// The time that must pass before the next transfer.
    wait_us: u16,
    /// That of a clear or home, at the start and later.
    pub start_us: u16,
    long_us: u16,
}

impl Controller {
    /// `origin` is what the first start-up sends.
    #[inline(always)]
    pub const fn new(
        geometry: &Geometry,
        timing: Timing,
        origin: Option<Origin>,
        stage: Stage,
        power_up_waits: u8,
    ) -> Self {
        let lines = if geometry.has_two_lines() {
            TWO_LINES
        } else {
            0
        };
        Self {
            stage,
            power_up_waits,
            failed: false,
            is_cold: true,
            counter: None,
            function: FUNCTION_4_BIT | lines,
            origin,
            entry: ENTRY_MODE | INCREMENT,
            control: CONTROL | DISPLAY_ON,
            wait_us: 0,
            start_us: timing.at_start().long_us,
            long_us: timing.long_us,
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

    pub fn note_origin(&mut self) {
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

    pub fn wait(&mut self, us: u16) {
        self.wait_us = us;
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
        self.resend_from(Stage::ENTRY);
    }

    pub fn has_cursor(&self, style: Cursor) -> bool {
        self.control & CURSOR_BITS == style as u8
    }

    #[inline(always)]
    pub fn set_cursor(&mut self, style: Cursor) {
        self.control = self.control & !CURSOR_BITS | style as u8;
        self.resend_from(Stage::CONTROL);
    }

    pub fn set_visibility(&mut self, visibility: Visibility) {
        let on = if visibility == Visibility::Shown {
            DISPLAY_ON
        } else {
            0
        };
        self.control = self.control & !DISPLAY_ON | on;
        self.resend_from(Stage::CONTROL);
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
        if self.origin != Some(Origin::Clear) {
            self.origin = Some(origin);
        }
        self.resend_from(Stage::ORIGIN);
    }

    /// Sends the modes again from `stage` on, once any start-up has got there.
    pub fn resend_from(&mut self, stage: Stage) {
        if self.stage.0 < stage.0 {
            self.stage = stage;
        }
    }

    pub fn is_ready(&self) -> bool {
        self.stage == Stage::READY
    }
}
