//! The only code that touches the bus. Each read and each write is a transaction of its own.
//!
//! Writes come from RAM and hold at most 31 bytes, and each read is a transaction of its own, because some I²C masters
//! can do no more. `Screen`, `RgbExpander` and `probe` write through `pcf857x`. `Lcd` does not, to stay small, and nor do
//! reads, because that crate writes before each.

use crate::config::pair::Board;
use crate::error::Error;
use crate::link::Link;
use crate::protocol::step::Step;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use pcf857x::{Pcf8574, Pcf8574a, SlaveAddr};

pub(crate) fn write<I: I2c>(i2c: &mut I, address: u8, bytes: &[u8]) -> Result<(), Error<I::Error>> {
    let bit = |mask: u8| address & mask != 0;
    let jumpers = SlaveAddr::Alternative(bit(4), bit(2), bit(1));
    let result = if bit(0x10) {
        Pcf8574a::new(i2c, jumpers).write_array(bytes)
    } else {
        Pcf8574::new(i2c, jumpers).write_array(bytes)
    };
    match result {
        Err(pcf857x::Error::I2C(error)) => Err(Error::Bus(error)),
        // Its other errors need a pin mask or a shared wrapper, and there is neither.
        _ => Ok(()),
    }
}

/// For other chips, and for [`Lcd`](crate::Lcd): pcf857x would add 148 bytes to the smallest Cortex-M0 program.
pub(crate) fn write_bare<I: I2c>(
    i2c: &mut I,
    address: u8,
    bytes: &[u8],
) -> Result<(), Error<I::Error>> {
    i2c.write(address, bytes).map_err(Error::Bus)
}

/// pcf857x writes before every read, which would move E, so this goes to the bus itself.
pub(crate) fn read<I: I2c>(i2c: &mut I, address: u8) -> Result<u8, Error<I::Error>> {
    let mut port = [0];
    i2c.read(address, &mut port).map_err(Error::Bus)?;
    Ok(port[0])
}

#[cfg(feature = "async")]
pub(crate) async fn write_async<I: embedded_hal_async::i2c::I2c>(
    i2c: &mut I,
    address: u8,
    bytes: &[u8],
) -> Result<(), Error<I::Error>> {
    i2c.write(address, bytes).await.map_err(Error::Bus)
}

#[cfg(feature = "async")]
pub(crate) async fn read_async<I: embedded_hal_async::i2c::I2c>(
    i2c: &mut I,
    address: u8,
) -> Result<u8, Error<I::Error>> {
    let mut port = [0];
    i2c.read(address, &mut port).await.map_err(Error::Bus)?;
    Ok(port[0])
}

/// Carries out a step of either blocking driver, which says how to write.
#[inline(always)]
pub(crate) fn perform<I: I2c>(
    (i2c, delay): (&mut I, &mut impl DelayNs),
    link: &mut Link<impl Board>,
    step: Step,
    write: impl FnOnce(&mut I, u8) -> Result<(), Error<I::Error>>,
) -> Result<(), Error<I::Error>> {
    let result = match step {
        Step::Write => write(i2c, link.address()).map(|()| 0),
        Step::Read => read(i2c, link.address()),
        Step::Sleep => {
            delay.delay_us(link.sleep_us().into());
            Ok(0)
        }
    };
    link.done(step, result)
}

/// The same for either async driver.
#[cfg(feature = "async")]
pub(crate) async fn perform_async<I: embedded_hal_async::i2c::I2c>(
    (i2c, delay): (&mut I, &mut impl embedded_hal_async::delay::DelayNs),
    link: &mut Link<impl Board>,
    step: Step,
    buffer: &[u8],
) -> Result<(), Error<I::Error>> {
    link.on_the_bus = step != Step::Sleep;
    let result = match step {
        Step::Write => write_async(i2c, link.address(), buffer).await.map(|()| 0),
        Step::Read => read_async(i2c, link.address()).await,
        Step::Sleep => {
            delay.delay_us(link.sleep_us().into()).await;
            Ok(0)
        }
    };
    link.on_the_bus = false;
    link.done(step, result)
}
