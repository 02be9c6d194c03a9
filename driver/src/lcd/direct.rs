//! The state and the decisions that [`Lcd`](crate::Lcd) and its async twin share.

use super::options::{Overflow, Wait};
use super::pen::{Going, Pen};
use crate::chip::traits::Chip;
use crate::config::pair::Board;
use crate::config::settings::Config;
use crate::error::Error;
use crate::font::{compose::Compose, rom::mapping::Mapping};
use crate::hardware::address::ConfigError;
use crate::link::Link;
use crate::protocol::controller::Origin;
use crate::protocol::counter::Location;
use crate::protocol::instruction::*;
use crate::protocol::readback::Readback;
use crate::protocol::step::{Buffer, Start, Step};

/// A status read takes at least ten bytes of nine clocks.
const CLOCKS_PER_POLL: u32 = 90;
const PATIENCE: u32 = 4;

/// The work of one call.
pub(super) trait Job<B> {
    /// Starts at most one transfer, or gives the pen one code.
    fn next(&mut self, direct: &mut Direct<B>) -> Going;
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Direct<B> {
    /// Column and row after the last call that succeeded, so that a failed one can be repeated.
    pub cursor: (u8, u8),
    pub pen: Pen,
    pub link: Link<B>,
    pub readback: Readback,
    pub wait: Wait,
    pub most_polls: u16,
    pub rom: fn(char) -> Mapping,
    pub compose: Option<Compose>,
    /// What ends each call. A pointer, so that a program that shows no cursor links none of [`Pen::park`].
    parking: fn(&mut Self) -> Going,
}

impl<B: Board> Direct<B> {
    #[inline(always)]
    pub const fn new<const CELLS: usize>(config: &Config<B, CELLS>) -> Self {
        let clocks = config.module.timing.long_us as u32 * config.wire.speed.0 as u32 / 1000;
        Self {
            link: Link::new(config, Some(Origin::Clear)),
            pen: Pen::new(config.module.geometry),
            rom: config.module.rom.nearest,
            compose: config.module.rom.compose,
            cursor: (0, 0),
            parking: |_| Going::Finished,
            readback: Readback::initial(config.is_readable()),
            wait: Wait::Timed,
            most_polls: (PATIENCE * clocks / CLOCKS_PER_POLL) as u16 + 2,
        }
    }

    /// Picks up after a future that was dropped, if one was, and undoes any shift that it may have made.
    #[cfg(feature = "async")]
    pub fn resume(&mut self) {
        if core::mem::take(&mut self.link.on_the_bus) {
            self.restart(Start::Warm);
        }
    }

    /// Starts a call.
    pub fn begin(&mut self) {
        (self.pen.column, self.pen.row) = self.cursor;
        self.pen.code = None;
    }

    /// The next step of a call, or `None` once it is over.
    pub fn step(&mut self, job: &mut (impl Job<B> + ?Sized), buffer: &mut Buffer) -> Option<Step> {
        buffer.clear();
        loop {
            if let Some(step) = self.link.advance(buffer, self.link.pins.max_write) {
                return Some(step);
            }
            let pens_turn = self.pen.code.is_some() || job.next(self) == Going::Finished;
            if pens_turn
                && self.pen.next(&mut self.link) == Going::Finished
                && (self.parking)(self) == Going::Finished
            {
                break;
            }
        }
        Step::flush(buffer)
    }

    /// Ends a call that has succeeded. One that fails moves nothing, so it can be repeated.
    pub fn finish(&mut self) {
        self.link.controller.origin = None;
        self.cursor = (self.pen.column, self.pen.row);
    }

    pub fn set_cursor<E>(&mut self, column: u8, row: u8) -> Result<(), Error<E>> {
        if !self.pen.contains(column, row) {
            return Err(Error::Position);
        }
        self.cursor = (column, row);
        Ok(())
    }

    pub fn set_cursor_style(&mut self, cursor: Cursor) {
        self.link.controller.set_cursor(cursor);
        self.parking = |direct| direct.pen.park(&mut direct.link);
    }

    pub fn set_overflow(&mut self, overflow: Overflow) {
        let geometry = &self.pen.geometry;
        self.pen.width = if overflow == Overflow::Offscreen {
            geometry.columns_in_ram()
        } else {
            geometry.columns()
        };
        self.pen.wraps = overflow == Overflow::Wrap;
    }

    /// Takes the outcome of a status read, and returns it.
    pub fn learn(&mut self, readback: Readback) -> Readback {
        self.readback = readback;
        if readback != Readback::Working {
            // The read was taken as a write, or the controller is out of step.
            self.restart(Start::Cold);
        }
        readback
    }

    /// Starts the controller again, which undoes any shift.
    pub fn restart(&mut self, start: Start) {
        self.link.restart(start);
        self.link.controller.origin.get_or_insert(Origin::Home);
    }

    /// Turns a clear that is owed into a home.
    pub fn keep_text(&mut self) {
        let origin = &mut self.link.controller.origin;
        *origin = origin.and(Some(Origin::Home));
    }

    pub fn set_entry_mode(&mut self, direction: Direction, shift: Shift) {
        self.link.controller.set_entry_mode(direction, shift);
        self.pen.margin = match direction {
            Direction::Right => 0,
            Direction::Left => self.pen.geometry.columns() - 1,
        };
    }

    pub fn set_font<E>(&mut self, font: Font) -> Result<(), Error<E>> {
        if font == Font::Dots5x10 && (self.pen.geometry.has_two_lines() || !B::Chip::HAS_TALL_FONT)
        {
            return Err(Error::Font);
        }
        self.link.controller.set_font(font);
        self.restart(Start::Cold);
        Ok(())
    }

    /// The character code that shows a slot.
    pub fn code(&self, slot: Slot) -> Result<u8, ConfigError> {
        let tall = self.link.controller.font() == Font::Dots5x10;
        Slot::new(slot.0 << u8::from(tall)).map(|wide| wide.0)
    }

    pub fn locate<E>(&self, ram: Ram, address: u8) -> Result<Location, Error<E>> {
        match ram {
            Ram::Display if self.pen.geometry.has_address(address) => {
                Ok(Location::display(address))
            }
            Ram::Glyph if address < 64 => Ok(Location::glyph(address)),
            _ => Err(Error::Position),
        }
    }
}
