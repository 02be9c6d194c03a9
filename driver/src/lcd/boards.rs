//! The calls that only one board has.

use super::blocking::Lcd;
use crate::board::{RgbPlate, St7032};
use crate::error::Error;
use crate::protocol::step::Start;
use embedded_hal::{delay::DelayNs, i2c::I2c};

impl<I: I2c, D: DelayNs> Lcd<I, D, RgbPlate> {
    /// Which of Up, Down, Select, Left and Right are pressed, which is the order of a five-button layout.
    ///
    /// None is until the display has been started.
    pub fn buttons(&mut self) -> Result<[bool; 5], Error<I::Error>> {
        self.direct.link.buttons(&mut self.i2c)
    }

    /// Sets the expander's registers back to the order that other drivers expect. Text and light stay.
    ///
    /// The next call starts the display again.
    pub fn hand_over(&mut self) -> Result<(), Error<I::Error>> {
        self.direct.restart(Start::Warm);
        self.direct.link.unbank(&mut self.i2c)
    }
}

impl<I: I2c, D: DelayNs> Lcd<I, D, St7032> {
    /// Sets the contrast, which is held to 63.
    pub fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<I::Error>> {
        self.direct.link.board.chip.contrast = contrast;
        self.direct.link.resend_settings();
        self.write_str("")
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs>
    super::asynch::LcdAsync<I, D, RgbPlate>
{
    /// As [`Lcd::buttons`].
    pub async fn buttons(&mut self) -> Result<[bool; 5], Error<I::Error>> {
        self.direct.link.buttons_async(&mut self.i2c).await
    }

    /// As [`Lcd::hand_over`].
    pub async fn hand_over(&mut self) -> Result<(), Error<I::Error>> {
        self.direct.restart(Start::Warm);
        self.direct.link.unbank_async(&mut self.i2c).await
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs>
    super::asynch::LcdAsync<I, D, St7032>
{
    /// As [`Lcd::set_contrast`].
    pub async fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<I::Error>> {
        self.direct.link.board.chip.contrast = contrast;
        self.direct.link.resend_settings();
        self.write_str("").await
    }
}
