//! The state and the decisions that [`Lcd`](crate::Lcd) and its async twin share.

use super::jobs::{Going, Job, Store, once};
use super::pen::Pen;
use super::reading::{Poll, Return};
use super::{Overflow, Wait};
use crate::board::Board;
use crate::config::Config;
use crate::controller::counter::Location;
use crate::controller::instruction::*;
use crate::controller::readback::Readback;
use crate::controller::startup::Cause;
use crate::controller::{Origin, Transfer};
use crate::error::{ConfigError, Error};
use crate::font::glyph::Glyph;
use crate::link::{Link, Step};
use crate::transport::Buffer;

/// A status read takes at least ten bytes of nine clocks.
const CLOCKS_PER_POLL: u32 = 90;
const PATIENCE: u32 = 4;

#[derive(Debug)]
#[repr(C)]
pub(super) struct Direct<B> {
    pub pen: Pen,
    pub link: Link<B>,
    /// Column and row after the last call that succeeded, so that a failed one can be repeated.
    pub cursor: (u8, u8),
    pub readback: Readback,
    pub wait: Wait,
    pub most_polls: u16,
    /// What ends each call. A pointer, so that a program that shows no cursor links none of [`Pen::park`].
    parking: fn(&mut Self) -> Going,
}

impl<B: Board> Direct<B> {
    #[inline(always)]
    pub const fn new<const CELLS: usize>(config: &Config<B, CELLS>) -> Self {
        let clocks = config.module.timing.long_us as u32 * config.speed.0 as u32 / 1000;
        Self {
            link: Link::new(config, Origin::Clear),
            pen: Pen::new(&config.module),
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
        if self.link.resume() {
            self.link.controller.go_to(Origin::Home);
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
        self.link.controller.keep_text();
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

    pub fn go_to(&mut self, origin: Origin) -> Return {
        self.cursor = (0, 0);
        match (self.wait, self.readback) {
            (Wait::BusyFlag, Readback::Untested) => Return::Test(origin, Poll::ONCE),
            (Wait::BusyFlag, Readback::Working) => Return::Send(origin),
            _ => {
                self.link.controller.go_to(origin);
                Return::Over
            }
        }
    }

    /// Takes the outcome of a status read, and returns it.
    pub fn learn(&mut self, readback: Readback) -> Readback {
        self.readback = readback;
        if readback != Readback::Working {
            // The read was taken as a write, or the controller is out of step.
            self.resynchronise();
        }
        readback
    }

    pub fn resynchronise(&mut self) {
        self.link.restart(Cause::Doubt);
    }

    pub fn set_entry_mode(&mut self, direction: Direction, shift: Shift) {
        self.link.controller.set_entry_mode(direction, shift);
        self.pen.margin = match direction {
            Direction::Right => 0,
            Direction::Left => self.pen.geometry.columns() - 1,
        };
    }

    pub fn set_font<E>(&mut self, font: Font) -> Result<(), Error<E>> {
        if font == Font::Dots5x10 && (self.pen.geometry.has_two_lines() || !B::HAS_TALL_FONT) {
            return Err(Error::Font);
        }
        self.link.controller.set_font(font);
        self.resynchronise();
        Ok(())
    }

    pub fn shift_cursor<E>(
        &self,
        direction: Direction,
    ) -> Result<impl Job<B> + use<B, E>, Error<E>> {
        if !self
            .pen
            .contains(self.cursor.0.wrapping_add(direction.step()), self.cursor.1)
        {
            return Err(Error::Position);
        }
        // If this does not take the counter to the pen, as across a split, an address set follows.
        Ok(once(move |Direct { link, pen, .. }| {
            link.send(Transfer::Instruction(direction.shift(SHIFT_CURSOR)));
            link.controller.count(direction);
            pen.step(direction);
        }))
    }

    pub fn shift_display(direction: Direction) -> impl Job<B> {
        once(move |direct| {
            direct
                .link
                .send(Transfer::Instruction(direction.shift(SHIFT_DISPLAY)))
        })
    }

    /// Sends the light, and a board's own settings.
    pub fn relight() -> impl Job<B> {
        once(|direct: &mut Self| direct.link.pins.rest())
    }

    /// The character code that shows a slot.
    pub fn code(&self, slot: Slot) -> Result<u8, ConfigError> {
        let tall = self.link.controller.font() == Font::Dots5x10;
        Slot::new(slot.0 << u8::from(tall)).map(|wide| wide.0)
    }

    pub fn define_glyph(
        &self,
        slot: Slot,
        glyph: Glyph,
    ) -> Result<impl Job<B> + use<B>, ConfigError> {
        let controller = &self.link.controller;
        let height = if controller.font() == Font::Dots5x10 {
            11
        } else {
            8
        };
        // The counter runs the way that text does.
        let upward = controller.direction() == Direction::Left;
        let row = move |n: u8| if upward { height - 1 - n } else { n };
        let start = Location::glyph(self.code(slot)? * 8 + row(0));
        Ok(Store::new(
            start,
            (0..height).map(move |n| glyph.row(row(n))),
        ))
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
