//! Frees a bus that a chip is holding.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

/// Half a clock at 100 kHz.
const HALF_US: u32 = 5;

/// Frees SDA, if the MCU was reset while the expander held it low. Call it before you set up the bus.
///
/// Both pins must be open-drain. It sends up to nine clocks and then a stop, and on a free bus nothing.
pub fn clear_bus<C, D>(scl: &mut C, sda: &mut D, delay: &mut impl DelayNs) -> Result<(), C::Error>
where
    C: OutputPin,
    D: OutputPin<Error = C::Error> + InputPin,
{
    for _ in 0..9u8 {
        if sda.is_high()? {
            break;
        }
        // Each clock ends in a try at a stop, which takes as soon as the chip lets go.
        scl.set_low()?;
        sda.set_low()?;
        delay.delay_us(HALF_US);
        scl.set_high()?;
        delay.delay_us(HALF_US);
        sda.set_high()?;
        delay.delay_us(HALF_US);
    }
    Ok(())
}
