//! The async loop around [`Direct`].

#[cfg(doc)]
use super::blocking::Lcd;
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
use embedded_hal_async::{delay::DelayNs, i2c::I2c};

/// [`Lcd`] on embedded-hal-async. To format, write into a `heapless::String` first.
///
/// The driver survives a future that is dropped at any point: the next call resynchronises first,
/// which undoes any display shift. Your HAL may not. See [`ScreenAsync`](crate::ScreenAsync).
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # lcd_backpack_sim::block_on(async {
/// let mut lcd = LcdAsync::new(i2c, delay, Config::new(Module::LCD_16X2));
/// lcd.write_str("Hello").await.unwrap();
/// # });
/// # module.assert_shows(&["Hello"]);
/// ```
#[derive(Debug)]
pub struct LcdAsync<I, D, B = Pcf8574> {
    pub(super) direct: Direct<B>,
    pub(super) i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs, B: Board> LcdAsync<I, D, B> {
    /// Takes the bus and a delay. Nothing is sent until the first call.
    #[inline(always)]
    pub const fn new<const CELLS: usize>(i2c: I, delay: D, config: Config<B, CELLS>) -> Self {
        Self {
            direct: Direct::new(&config),
            i2c,
            delay,
        }
    }

    /// As [`Lcd::clear`]. If it is dropped, the text may or may not be gone.
    pub async fn clear(&mut self) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.go_to(Origin::Clear);
        self.run(&mut job).await
    }

    /// As [`Lcd::home`]. If it is dropped, the next call completes it.
    pub async fn home(&mut self) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.go_to(Origin::Home);
        self.run(&mut job).await
    }

    /// As [`Lcd::write_str`]. If it is dropped, part of the text may show, and the cursor stays where it was.
    pub async fn write_str(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        self.run(&mut Text::new(text)).await
    }

    /// As [`Lcd::write_codes`]. If it is dropped, part of the codes may show, and the cursor stays where it was.
    pub async fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
        self.run(&mut Codes(codes)).await
    }

    /// As [`Lcd::set_cursor`]. If it is dropped, the next call completes it.
    pub async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        self.direct.set_cursor(column, row)?;
        self.flush().await
    }

    /// As [`Lcd::set_cursor_style`]. If it is dropped, the next call completes it.
    pub async fn set_cursor_style(&mut self, cursor: Cursor) -> Result<(), Error<I::Error>> {
        self.direct.set_cursor_style(cursor);
        self.flush().await
    }

    /// As [`Lcd::set_visibility`]. If it is dropped, the next call completes it.
    pub async fn set_visibility(&mut self, visibility: Visibility) -> Result<(), Error<I::Error>> {
        self.direct.link.controller.set_visibility(visibility);
        self.flush().await
    }

    /// As [`Lcd::set_entry_mode`]. If it is dropped, the next call completes it.
    pub async fn set_entry_mode(
        &mut self,
        direction: Direction,
        shift: Shift,
    ) -> Result<(), Error<I::Error>> {
        self.direct.set_entry_mode(direction, shift);
        self.flush().await
    }

    /// As [`Lcd::set_font`]. If it is dropped, the next call completes it.
    pub async fn set_font(&mut self, font: Font) -> Result<(), Error<I::Error>> {
        self.direct.set_font(font)?;
        self.flush().await
    }

    /// As [`Lcd::shift_cursor`]. If it is dropped, the cursor stays where it was.
    pub async fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.shift_cursor(direction)?;
        self.run(&mut job).await
    }

    /// As [`Lcd::shift_display`]. If it is dropped, the next call undoes all shifts.
    pub async fn shift_display(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
        self.run(&mut Direct::shift_display(direction)).await
    }

    /// As [`Lcd::set_backlight`]. If it is dropped, the next call completes it.
    pub async fn set_backlight(&mut self, backlight: Backlight) -> Result<(), Error<I::Error>> {
        self.direct.link.set_backlight(backlight);
        self.run(&mut Direct::relight()).await
    }

    /// As [`Lcd::set_color`]. If it is dropped, the next call completes it.
    pub async fn set_color(&mut self, color: Color) -> Result<(), Error<I::Error>> {
        self.direct.link.set_color(color);
        self.run(&mut Direct::relight()).await
    }

    /// As [`Lcd::define_glyph`]. If it is dropped, the slot may be half written.
    pub async fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Error<I::Error>> {
        let mut job = self.direct.define_glyph(slot, glyph)?;
        self.run(&mut job).await
    }

    /// As [`Lcd::write_glyph`]. If it is dropped, the glyph may show, and the cursor stays where it was.
    pub async fn write_glyph(&mut self, slot: Slot) -> Result<(), Error<I::Error>> {
        let code = self.direct.code(slot)?;
        self.write_codes(&[code]).await
    }

    /// As [`Lcd::write_ram`]. If it is dropped, part of the bytes may be written.
    pub async fn write_ram(
        &mut self,
        ram: Ram,
        address: u8,
        bytes: &[u8],
    ) -> Result<(), Error<I::Error>> {
        let start = self.direct.locate(ram, address)?;
        self.run(&mut Store::new(start, bytes.iter().copied()))
            .await
    }

    /// As [`Lcd::read_ram`]. If it is dropped, part of the bytes may be read.
    pub async fn read_ram(
        &mut self,
        ram: Ram,
        address: u8,
        bytes: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let mut job = Fetch::new(self.direct.locate(ram, address)?, bytes);
        self.run(&mut job).await?;
        job.test.status().map(drop)
    }

    /// As [`Lcd::status`]. If it is dropped, the text is kept.
    pub async fn status(&mut self) -> Result<Status, Error<I::Error>> {
        let mut job = Poll::ONCE;
        self.run(&mut job).await?;
        job.status()
    }

    /// As [`Lcd::resynchronise`]. If it is dropped, the next call completes it.
    pub async fn resynchronise(&mut self) -> Result<(), Error<I::Error>> {
        self.direct.restart(Start::Cold);
        self.flush().await
    }

    /// Sets what happens to text at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.direct.set_overflow(overflow);
    }

    /// As [`Lcd::keep_text`].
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

    async fn flush(&mut self) -> Result<(), Error<I::Error>> {
        self.write_str("").await
    }

    pub(super) async fn run(&mut self, job: &mut impl Job<B>) -> Result<(), Error<I::Error>> {
        let mut buffer = Buffer::new();
        self.direct.resume();
        self.direct.begin();
        while let Some(step) = self.direct.step(job, &mut buffer) {
            let result = io::perform_async(
                (&mut self.i2c, &mut self.delay),
                &mut self.direct.link,
                step,
                &buffer,
            )
            .await;
            result.inspect_err(|_| self.direct.restart(Start::Cold))?;
        }
        self.direct.finish();
        Ok(())
    }
}
