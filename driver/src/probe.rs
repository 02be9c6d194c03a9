//! Finds a backpack's wiring by reading.

use crate::error::Error;
use crate::hardware::address::Address;
use crate::hardware::wiring::Wiring;
use crate::io;
use embedded_hal::i2c::I2c;

/// What [`probe`] found at an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Finding {
    /// A chip that does not read like a PCF8574. Nothing was written to it.
    OtherChip,
    /// An expander on which no display answered: R/W is grounded, the wiring is unusual, or it has
    /// another job. Its pins were put back as they were read, except that a backlight on an NPN transistor,
    /// whose state cannot be read, is lit.
    Expander,
    /// A backpack with a display on it, now lit.
    ///
    /// A backlight pin that reads high is reported as active low. A FET looks the same, so if the
    /// light went out, the polarity is the other one.
    Backpack(Wiring),
}

/// Finds out what is at `address`. If nothing is, the result is the bus's error.
///
/// This moves the pins of the chip, and no read can tell a backpack from a board that switches relays. So
/// give it only an address at which you know that there is a display. [`is_expander`] finds candidates.
/// The text on a display stays. Call it at least 40 ms after power-up, and before making a driver.
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # bus.add_module(lcd_backpack_sim::Spec::new(16, 2).address(0x3f));
/// # bus.advance(core::time::Duration::from_millis(40));
/// # let mut i2c = bus.i2c();
/// assert_eq!(probe(&mut i2c, Address::PCF8574A), Ok(Finding::Backpack(Wiring::COMMON)));
/// ```
pub fn probe<I: I2c>(i2c: &mut I, address: Address) -> Result<Finding, Error<I::Error>> {
    let Some(before) = read_port(i2c, address)? else {
        return Ok(Finding::OtherChip);
    };
    // One byte at a time: on a chip with registers, that can only move its pointer.
    let mut exchange = |port: u8| {
        io::write(i2c, address.get(), &[port])?;
        io::read(i2c, address.get())
    };
    let candidates = [Wiring::COMMON_INVERTED, Wiring::MJKDZ, Wiring::LCDXIO];
    // R/W must be high before any pin that might be E rises.
    let enables = candidates
        .iter()
        .fold(0, |mask, wiring| mask | wiring.enable);
    exchange(before | !enables)?;
    let all_high = exchange(0xFF)?;
    for mut wiring in candidates {
        let controls = wiring.rs | wiring.rw | wiring.enable;
        if all_high & controls == controls && answers(&mut exchange, &wiring)? {
            // An NPN transistor's base holds its pin low.
            wiring.lights.inverted &= all_high;
            exchange(wiring.lights.switch ^ wiring.lights.inverted)?;
            return Ok(Finding::Backpack(wiring));
        }
    }
    // A pin that is held low from outside, as by a backlight's transistor, hides that it was set high.
    exchange(before | !all_high)?;
    Ok(Finding::Expander)
}

/// Whether the chip at `address` reads like a PCF8574. It writes nothing.
pub fn is_expander<I: I2c>(i2c: &mut I, address: Address) -> Result<bool, Error<I::Error>> {
    Ok(read_port(i2c, address)?.is_some())
}

/// A PCF8574 repeats one byte. Sensors send records, and an MCP steps through up to 22 registers.
fn read_port<I: I2c>(i2c: &mut I, address: Address) -> Result<Option<u8>, Error<I::Error>> {
    let mut bytes = [0; 23];
    i2c.read(address.get(), &mut bytes).map_err(Error::Bus)?;
    Ok(bytes
        .iter()
        .all(|&byte| byte == bytes[0])
        .then_some(bytes[0]))
}

/// Whether the data pins float while this E is low, and show an idle status while it is high.
fn answers<E>(exchange: &mut impl FnMut(u8) -> Result<u8, E>, wiring: &Wiring) -> Result<bool, E> {
    let (data, status) = (wiring.data_mask(), !wiring.rs);
    let mut floats = exchange(!wiring.enable)? & data == data;
    let mut seen_idle = false;
    if floats {
        exchange(status & !wiring.enable)?;
        // Twice, because in 4-bit mode only one half holds the busy flag.
        for _ in 0..2 {
            seen_idle |= exchange(status)? & wiring.data[3] == 0;
            floats &= exchange(status & !wiring.enable)? & data == data;
        }
    }
    Ok(floats && seen_idle)
}
