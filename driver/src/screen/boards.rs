//! The calls that only one board has.

use super::blocking::Screen;
use crate::board::{RgbPlate, St7032};
use crate::error::Error;
use crate::protocol::step::Start;
use embedded_hal::{delay::DelayNs, i2c::I2c};

impl<I: I2c, D: DelayNs, const CELLS: usize> Screen<I, D, CELLS, RgbPlate> {
    /// Which of Up, Down, Select, Left and Right are pressed, which is the order of a five-button layout.
    ///
    /// None is until the display has been started.
    pub fn buttons(&mut self) -> Result<[bool; 5], Error<I::Error>> {
        self.engine.link.buttons(&mut self.i2c)
    }

    /// Sets the expander's registers back to the order that other drivers expect. Text and light stay.
    ///
    /// The next call starts the display again.
    pub fn hand_over(&mut self) -> Result<(), Error<I::Error>> {
        self.engine.repair(Start::Warm);
        self.engine.link.unbank(&mut self.i2c)
    }
}

impl<I: I2c, D: DelayNs, const CELLS: usize> Screen<I, D, CELLS, St7032> {
    /// Sets the contrast, which is held to 63, at the next flush or poll.
    pub fn set_contrast(&mut self, contrast: u8) {
        self.engine.link.board.chip.contrast = contrast;
        self.engine.link.resend_settings();
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs, const CELLS: usize>
    super::asynch::ScreenAsync<I, D, CELLS, RgbPlate>
{
    /// As [`Screen::buttons`].
    pub async fn buttons(&mut self) -> Result<[bool; 5], Error<I::Error>> {
        self.engine.link.buttons_async(&mut self.i2c).await
    }

    /// As [`Screen::hand_over`].
    pub async fn hand_over(&mut self) -> Result<(), Error<I::Error>> {
        self.engine.repair(Start::Warm);
        self.engine.link.unbank_async(&mut self.i2c).await
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs, const CELLS: usize>
    super::asynch::ScreenAsync<I, D, CELLS, St7032>
{
    /// As [`Screen::set_contrast`].
    pub fn set_contrast(&mut self, contrast: u8) {
        self.engine.link.board.chip.contrast = contrast;
        self.engine.link.resend_settings();
    }
}
