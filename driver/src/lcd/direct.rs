//! The state and the decisions that [`Lcd`](crate::Lcd) and its async twin share.

use super::jobs::{Job, Once, Store, once};
use super::pen::{Pen, Put};
use super::reading::Poll;
use crate::instruction::*;
use crate::light::Light;
use crate::link::{Buffer, Link, Mode, Step};
use crate::{Config, ConfigError, Error, Glyph, Overflow, Readback, Wait};

/// A status read takes at least ten bytes of nine clocks.
const CLOCKS_PER_POLL: u32 = 90;
const PATIENCE: u32 = 4;

#[derive(Debug)]
#[repr(C)]
pub(super) struct Direct {
    pub link: Link,
    pen: Pen,
    /// Column and row after the last call that succeeded, so that a failed one can be repeated.
    cursor: (u8, u8),
    pub readback: Readback,
    pub wait: Wait,
    most_polls: u16,
}

impl Direct {
    #[inline(always)]
    pub const fn new(config: &Config) -> Self {
        let clocks = config.module.timing.long_us as u32 * config.speed.0 as u32 / 1000;
        Self {
            link: Link::new(config, CLEAR),
            pen: Pen::new(&config.module),
            cursor: (0, 0),
            readback: Readback::initial(config.wiring.readable),
            wait: Wait::Timed,
            most_polls: (PATIENCE * clocks / CLOCKS_PER_POLL) as u16 + 2,
        }
    }

    pub fn begin(&mut self) {
        if self.link.begin() {
            self.pen.counter = 0;
        }
        (self.pen.column, self.pen.row) = self.cursor;
    }

    pub fn step(&mut self, job: &mut (impl Job + ?Sized), buffer: &mut Buffer) -> Step {
        let (room, pen) = (self.link.max_write, &mut self.pen);
        self.link.step(buffer, room, |link| {
            job.feed(link, pen) || pen.put(link, None) == Put::Seeking
        })
    }

    pub fn end(&mut self) {
        self.link.end();
        // From now on, resynchronising must keep the text.
        *self.link.mode(Mode::Origin) = HOME;
        self.cursor = (self.pen.column, self.pen.row);
    }

    pub fn cursor(&self) -> (u8, u8) {
        self.cursor
    }

    pub fn set_cursor<E>(&mut self, column: u8, row: u8) -> Result<(), Error<E>> {
        if !self.pen.contains(column, row) {
            return Err(Error::Position);
        }
        self.cursor = (column, row);
        Ok(())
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

    /// Whether a clear or home should poll, which needs a status read to have worked first.
    pub fn may_poll(&self) -> bool {
        self.wait == Wait::BusyFlag
            && matches!(self.readback, Readback::Untested | Readback::Working)
    }

    /// Arranges a timed clear or home. A clear also resets the entry mode, so the modes follow.
    pub fn timed_origin(&mut self, code: u8) {
        let origin = self.link.mode(Mode::Origin);
        *origin = code.min(*origin);
        self.link.resend(Mode::Origin);
        (self.cursor, self.pen.counter) = ((0, 0), SET_DDRAM);
    }

    pub fn polled_origin(&mut self, code: u8) -> Poll {
        self.cursor = (0, 0);
        Poll::new(Some(code), self.most_polls)
    }

    /// Puts back a leftward entry mode, which a clear has reset.
    pub fn after_polled_origin(&mut self) {
        if self.pen.step != 1 {
            self.link.resend(Mode::Entry);
        }
    }

    pub fn status_read<E>(&self) -> Result<Poll, Error<E>> {
        if self.link.readable {
            Ok(Poll::new(None, 1))
        } else {
            Err(Error::Unreadable)
        }
    }

    /// Learns from a poll that should have found the controller idle. Returns whether it did.
    pub fn judge(&mut self, poll: &Poll) -> bool {
        self.readback = match poll.status() {
            Status(Readback::FLOATING) => Readback::NoAnswer,
            status if status.is_busy() => Readback::BusyStuck,
            _ => Readback::Working,
        };
        if self.readback != Readback::Working {
            // The read was taken as a write, or the controller is out of step.
            self.resynchronise();
        }
        self.readback == Readback::Working
    }

    pub fn resynchronise(&mut self) {
        self.link.resynchronise();
        self.pen.counter = 0;
    }

    pub fn set_control(&mut self, mask: u8, bits: u8) {
        let control = self.link.mode(Mode::Control);
        *control = *control & !mask | bits;
        self.link.resend(Mode::Control);
    }

    pub fn set_visibility(&mut self, visibility: Visibility) {
        self.set_control(
            DISPLAY_ON,
            if visibility == Visibility::Shown {
                DISPLAY_ON
            } else {
                0
            },
        );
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
        *self.link.mode(Mode::Entry) = ENTRY_MODE | increment | follow;
        self.link.resend(Mode::Entry);
        self.pen.step = direction.step();
        self.pen.margin = if direction == Direction::Right {
            0
        } else {
            self.pen.geometry.columns() - 1
        };
    }

    pub fn set_font<E>(&mut self, font: Font) -> Result<(), Error<E>> {
        match font {
            Font::Dots5x10 if self.pen.geometry.has_two_lines() => return Err(Error::Font),
            Font::Dots5x10 => *self.link.mode(Mode::Function) |= TALL_FONT,
            Font::Dots5x8 => *self.link.mode(Mode::Function) &= !TALL_FONT,
        }
        // The datasheets allow a function set only as part of initialisation.
        self.resynchronise();
        Ok(())
    }

    pub fn shift_cursor<E>(&mut self, direction: Direction) -> Result<impl Job + use<E>, Error<E>> {
        self.set_cursor(self.cursor.0.wrapping_add(direction.step()), self.cursor.1)?;
        Ok(once(move |link, pen| {
            link.instruct(direction.shift(SHIFT_CURSOR));
            // If this is not where the pen is, as across a split, an address set follows.
            if pen.counter & SET_DDRAM != 0 {
                pen.counter = pen.counter.wrapping_add(direction.step());
            }
        }))
    }

    pub fn shift_display(direction: Direction) -> impl Job {
        once(move |link, _| link.instruct(direction.shift(SHIFT_DISPLAY)))
    }

    pub fn change_light(
        &mut self,
        change: impl FnOnce(&mut Light),
    ) -> Once<fn(&mut Link, &mut Pen)> {
        self.link.change_light(change);
        once(|link, _| link.refresh_port())
    }

    fn is_tall(&mut self) -> bool {
        *self.link.mode(Mode::Function) & TALL_FONT != 0
    }

    /// The character code that shows a slot.
    pub fn code(&mut self, slot: Slot) -> Result<u8, ConfigError> {
        Slot::new(slot.0 << u8::from(self.is_tall())).map(|wide| wide.0)
    }

    pub fn define_glyph(
        &mut self,
        slot: Slot,
        glyph: Glyph,
    ) -> Result<impl Job + use<>, ConfigError> {
        let (first, height) = (self.code(slot)? * 8, if self.is_tall() { 11 } else { 8 });
        // The counter runs the way that text does.
        let upward = self.pen.step != 1;
        let row = move |n: u8| if upward { height - 1 - n } else { n };
        let bytes = (0..height).map(move |n| glyph.row(row(n)));
        Ok(Store {
            address: Some(SET_CGRAM | (first + row(0))),
            bytes,
        })
    }

    /// The instruction that sets an address.
    pub fn address<E>(&self, ram: Ram, address: u8) -> Result<u8, Error<E>> {
        match ram {
            Ram::Display if self.pen.geometry.has_address(address) => Ok(SET_DDRAM | address),
            Ram::Glyph if address < 64 => Ok(SET_CGRAM | address),
            _ => Err(Error::Position),
        }
    }
}
