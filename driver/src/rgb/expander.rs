//! Cathodes on a second PCF8574, whose other pins take buttons.

use crate::error::Error;
use crate::hardware::address::{Address, ConfigError};
use crate::hardware::color::Color;
use crate::hardware::light::{LightPins, Polarity, claim};
use crate::io;
use embedded_hal::i2c::I2c;

/// Three cathodes on a second PCF8574. Its other five pins stay high, so that they work as inputs.
///
/// It borrows the bus for each call, so it can use the display's own: see
/// [`Screen::bus_mut`](crate::Screen::bus_mut). Every call writes the colour, which restores it
/// after a loss of power.
///
/// ```
/// # use lcd_backpack::*;
/// fn warn(bus: &mut impl embedded_hal::i2c::I2c) {
///     let mut rgb = checked!(RgbExpander::new(checked!(Address::new(0x26)), [0, 1, 2], Polarity::ActiveLow));
///     let _ = rgb.set_color(bus, Color::RED);
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RgbExpander {
    address: Address,
    lights: LightPins,
    chosen: u8,
}

impl RgbExpander {
    /// `pins` are those of red, green and blue. The colour is white until it is set.
    pub const fn new(
        address: Address,
        pins: [u8; 3],
        polarity: Polarity,
    ) -> Result<Self, ConfigError> {
        let mut taken = 0;
        match (
            claim(&mut taken, pins[0]),
            claim(&mut taken, pins[1]),
            claim(&mut taken, pins[2]),
        ) {
            (Ok(red), Ok(green), Ok(blue)) => {
                let lights = LightPins {
                    switch: 0,
                    cathodes: [red, green, blue],
                    inverted: polarity.inversion(taken),
                };
                Ok(Self {
                    address,
                    lights,
                    chosen: taken,
                })
            }
            (Err(error), ..) | (_, Err(error), _) | (.., Err(error)) => Err(error),
        }
    }

    fn port(&self) -> [u8; 1] {
        [self.chosen ^ self.lights.inverted | !self.lights.all_cathodes()]
    }

    /// Shows the nearest of the seven colours.
    pub fn set_color<I: I2c>(&mut self, i2c: &mut I, color: Color) -> Result<(), Error<I::Error>> {
        self.chosen = self.lights.select(color);
        io::write(i2c, self.address.get(), &self.port())
    }

    /// Reads the pins, P0 in bit 0. A button to ground reads 0 while pressed. Cathode pins read 1.
    pub fn read_pins<I: I2c>(&self, i2c: &mut I) -> Result<u8, Error<I::Error>> {
        io::write(i2c, self.address.get(), &self.port())?;
        Ok(io::read(i2c, self.address.get())? | self.lights.all_cathodes())
    }

    /// As [`set_color`](Self::set_color). If it is cancelled, the next call sets the colour.
    #[cfg(feature = "async")]
    pub async fn set_color_async<I: embedded_hal_async::i2c::I2c>(
        &mut self,
        i2c: &mut I,
        color: Color,
    ) -> Result<(), Error<I::Error>> {
        self.chosen = self.lights.select(color);
        io::write_async(i2c, self.address.get(), &self.port()).await
    }

    /// As [`read_pins`](Self::read_pins). Cancelling it has no effect.
    #[cfg(feature = "async")]
    pub async fn read_pins_async<I: embedded_hal_async::i2c::I2c>(
        &self,
        i2c: &mut I,
    ) -> Result<u8, Error<I::Error>> {
        io::write_async(i2c, self.address.get(), &self.port()).await?;
        Ok(io::read_async(i2c, self.address.get()).await? | self.lights.all_cathodes())
    }
}
