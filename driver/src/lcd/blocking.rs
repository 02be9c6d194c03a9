//! The blocking loop around [`Direct`].

use super::direct::{Direct, Job};
use super::jobs::{Codes, Store, Text};
use super::options::{Overflow, Wait};
use super::reading::{Fetch, Poll};
use crate::config::pair::{Board, Pcf8574};
use crate::config::settings::Config;
use crate::error::Error;
use crate::font::glyph::Glyph;
use crate::hardware::color::Color;
use crate::hardware::light::Backlight;
use crate::io;
use crate::protocol::controller::Origin;
use crate::protocol::instruction::*;
use crate::protocol::readback::Readback;
use crate::protocol::step::{Buffer, Start};

use embedded_hal::{delay::DelayNs, i2c::I2c};

/// A display driven directly: each call goes to the bus, and returns when the controller has it.
///
/// The first call initialises and clears the display. After a bus error the next call
/// resynchronises, which keeps the text and the modes and undoes any display shift. The cursor is
/// then where the failed call began, so the call can simply be repeated. Under [`Shift::Display`] the
/// shifts made before that call are lost. A `clear` or `home` that fails leaves the cursor at the top
/// left, and the next call may carry it out.
///
/// It formats through `ufmt::uwrite!` and `write!`, and both return its own [`Error`].
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// let mut lcd = Lcd::new(i2c, delay, Config::new(Module::LCD_16X2));
/// lcd.write_str("Count ").unwrap();
/// lcd.print(42).unwrap();
/// # module.assert_shows(&["Count 42"]);
/// ```
#[derive(Debug)]
pub struct Lcd<I, D, B = Pcf8574> {
    pub(super) direct: Direct<B>,
    pub(super) i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs, B: Board> Lcd<I, D, B> {
    /// Takes the bus and a delay. Nothing is sent until the first call.
    #[inline(always)]
    pub const fn new<const CELLS: usize>(i2c: I, delay: D, config: Config<B, CELLS>) -> Self {
        Self {
            direct: Direct::new(&config),
            i2c,
            delay,
        }
    }

    /// Clears the display, undoes any shift, and moves the cursor to the top left.
    pub fn clear(&mut self) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.go_to(Origin::Clear);
        self.run(&mut job)
    }

    /// Undoes any shift, and moves the cursor to the top left.
    pub fn home(&mut self) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.go_to(Origin::Home);
        self.run(&mut job)
    }

    /// Writes text at the cursor, through the module's ROM.
    ///
    /// A character that the ROM lacks shows as `?`. `\n` starts the next row and `\r` this one again.
    /// Other control characters select no glyph. At the end of a row, [`Overflow`] applies.
    pub fn write_str(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        self.run(&mut Text::new(text))
    }

    /// Writes raw character codes at the cursor, clipped as text is.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
        self.run(&mut Codes(codes))
    }

    /// Moves the cursor. Columns and rows count from 0.
    #[inline(always)]
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        self.direct.set_cursor(column, row)?;
        self.flush()
    }

    /// Sets how the cursor looks. After clipped text it shows on the last cell of that row.
    pub fn set_cursor_style(&mut self, cursor: Cursor) -> Result<(), Error<I::Error>> {
        self.direct.set_cursor_style(cursor);
        self.flush()
    }

    /// Turns the display on or off. The text is kept.
    pub fn set_visibility(&mut self, visibility: Visibility) -> Result<(), Error<I::Error>> {
        self.direct.link.controller.set_visibility(visibility);
        self.flush()
    }

    /// Sets the way that text runs, and what moves as it is written.
    pub fn set_entry_mode(
        &mut self,
        direction: Direction,
        shift: Shift,
    ) -> Result<(), Error<I::Error>> {
        self.direct.set_entry_mode(direction, shift);
        self.flush()
    }

    /// Sets the font. This initialises the controller again, and keeps the text.
    pub fn set_font(&mut self, font: Font) -> Result<(), Error<I::Error>> {
        self.direct.set_font(font)?;
        self.flush()
    }

    /// Moves the cursor one cell, within its row.
    pub fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.shift_cursor(direction)?;
        self.run(&mut job)
    }

    /// Shifts all rows by one cell. Cursor positions move with the text.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
        self.run(&mut Direct::shift_display(direction))
    }

    /// Switches the backlight, and any cathodes on the backpack.
    pub fn set_backlight(&mut self, backlight: Backlight) -> Result<(), Error<I::Error>> {
        self.direct.link.set_backlight(backlight);
        self.run(&mut Direct::relight())
    }

    /// Sets the board's own colours, or the cathodes on a backpack's spare pins. With neither, nothing changes.
    pub fn set_color(&mut self, color: Color) -> Result<(), Error<I::Error>> {
        self.direct.link.set_color(color);
        self.run(&mut Direct::relight())
    }

    /// Stores a glyph. Cells that show the slot change at once, and the cursor stays where it is.
    pub fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.define_glyph(slot, glyph)?;
        self.run(&mut job)
    }

    /// Writes a slot's glyph at the cursor.
    pub fn write_glyph(&mut self, slot: Slot) -> Result<(), Error<I::Error>> {
        let code = self.direct.code(slot)?;
        self.write_codes(&[code])
    }

    /// Sets an address and writes bytes from there, unclipped, as the entry mode runs.
    /// The cursor stays where it is.
    pub fn write_ram(
        &mut self,
        ram: Ram,
        address: u8,
        bytes: &[u8],
    ) -> Result<(), Error<I::Error>> {
        let start = self.direct.locate(ram, address)?;
        self.run(&mut Store::new(start, bytes.iter().copied()))
    }

    /// Sets an address and reads bytes from there, as the entry mode runs. The cursor stays where it is.
    pub fn read_ram(
        &mut self,
        ram: Ram,
        address: u8,
        bytes: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let mut job = Fetch::new(self.direct.locate(ram, address)?, bytes);
        self.run(&mut job)?;
        job.test.status().map(drop)
    }

    /// Reads the busy flag and the address counter.
    ///
    /// The driver has waited out every instruction, so a set flag is a fault: [`Error::Unreadable`].
    pub fn status(&mut self) -> Result<Status, Error<I::Error>> {
        let mut job = Poll::ONCE;
        self.run(&mut job)?;
        job.status()
    }

    /// Initialises the controller again, as after a bus error. The text and the cursor are kept.
    pub fn resynchronise(&mut self) -> Result<(), Error<I::Error>> {
        self.direct.restart(Start::Cold);
        self.flush()
    }

    /// Sets what happens to text at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.direct.set_overflow(overflow);
    }

    /// Keeps the first call from clearing the display, so that what an earlier program left can be read or added to.
    pub fn keep_text(&mut self) {
        self.direct.keep_text();
    }

    /// Sets how a clear or home is waited out.
    pub fn set_wait(&mut self, wait: Wait) {
        self.direct.wait = wait;
    }

    /// The column and row of the next character. After clipped text they lie outside the display.
    pub fn cursor(&self) -> (u8, u8) {
        self.direct.cursor
    }

    /// What is known about reading the controller.
    pub fn readback(&self) -> Readback {
        self.direct.readback
    }

    /// The bus, for other devices on it.
    pub fn bus_mut(&mut self) -> &mut I {
        &mut self.i2c
    }

    /// Gives back the bus and the delay. The display keeps its text.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }

    /// Sends the modes and the cursor that are owed, as every call does.
    fn flush(&mut self) -> Result<(), Error<I::Error>> {
        self.write_str("")
    }

    pub(super) fn run(&mut self, job: &mut dyn Job<B>) -> Result<(), Error<I::Error>> {
        let mut buffer = Buffer::new();
        self.direct.begin();
        while let Some(step) = self.direct.step(job, &mut buffer) {
            let write = |i2c: &mut I, address| io::write_bare(i2c, address, &buffer);
            let result = io::perform(
                (&mut self.i2c, &mut self.delay),
                &mut self.direct.link,
                step,
                write,
            );
            result.inspect_err(|_| self.direct.restart(Start::Cold))?;
        }
        self.direct.finish();
        Ok(())
    }
}
