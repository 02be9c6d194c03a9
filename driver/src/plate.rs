//! The writes and the read that an RGB plate has besides those of its scripts.

use crate::board::RgbPlate;
use crate::error::Error;
use crate::io;
use crate::link::Link;
use crate::port::mcp::{GPIO, PORT_B, UNBANK, pressed};
use crate::port::pins::Need;
use crate::protocol::step::Buffer;
use embedded_hal::i2c::I2c;

/// A copy of bytes that would otherwise lie in flash, which some DMA cannot read.
fn in_ram(bytes: &[u8]) -> Buffer {
    Buffer::from_slice(bytes).unwrap_or_default()
}

impl Link<RgbPlate> {
    /// The register that the next step will read, to which the pointer must then go back.
    fn awaited(&self) -> Option<Buffer> {
        let sampled = (self.pins.need() == Need::Sample).then_some(PORT_B + GPIO);
        sampled
            .or_else(|| self.awaited_register())
            .map(|register| in_ram(&[register]))
    }

    pub fn buttons<I: I2c>(&mut self, i2c: &mut I) -> Result<[bool; 5], Error<I::Error>> {
        if !self.has_set_up() {
            return Ok([false; 5]);
        }
        io::write_bare(i2c, self.address(), &in_ram(&[GPIO]))?;
        let port = io::read(i2c, self.address())?;
        if let Some(register) = self.awaited() {
            io::write_bare(i2c, self.address(), &register)?;
        }
        Ok(pressed(port))
    }

    pub fn unbank<I: I2c>(&self, i2c: &mut I) -> Result<(), Error<I::Error>> {
        io::write_bare(i2c, self.address(), &in_ram(&UNBANK))
    }

    #[cfg(feature = "async")]
    pub async fn buttons_async<I: embedded_hal_async::i2c::I2c>(
        &mut self,
        i2c: &mut I,
    ) -> Result<[bool; 5], Error<I::Error>> {
        if !self.has_set_up() {
            return Ok([false; 5]);
        }
        io::write_async(i2c, self.address(), &in_ram(&[GPIO])).await?;
        let port = io::read_async(i2c, self.address()).await?;
        if let Some(register) = self.awaited() {
            io::write_async(i2c, self.address(), &register).await?;
        }
        Ok(pressed(port))
    }

    #[cfg(feature = "async")]
    pub async fn unbank_async<I: embedded_hal_async::i2c::I2c>(
        &self,
        i2c: &mut I,
    ) -> Result<(), Error<I::Error>> {
        io::write_async(i2c, self.address(), &in_ram(&UNBANK)).await
    }

    fn has_set_up(&self) -> bool {
        self.board.port.is_set_up && self.controller.stage != Self::KNOCK
    }
}
