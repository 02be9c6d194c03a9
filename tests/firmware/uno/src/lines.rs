//! SDA and SCL as open-drain pins, for as long as the I²C master is off.

use avr_device::atmega328p::PORTC;
use core::convert::Infallible;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

pub const SDA: u8 = 1 << 4;
pub const SCL: u8 = 1 << 5;

/// A pin of port C, by its mask. Its output level stays low, so it pulls down just while it is an output.
pub struct Line<'a, const MASK: u8>(pub &'a PORTC);

impl<const MASK: u8> Line<'_, MASK> {
    fn set_output(&self, bits: u8) -> Result<(), Infallible> {
        // SAFETY: every value of DDRC is allowed.
        self.0
            .ddrc()
            .modify(|r, w| unsafe { w.bits(r.bits() & !MASK | bits) });
        Ok(())
    }
}

impl<const MASK: u8> ErrorType for Line<'_, MASK> {
    type Error = Infallible;
}

impl<const MASK: u8> OutputPin for Line<'_, MASK> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_output(MASK)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_output(0)
    }
}

impl<const MASK: u8> InputPin for Line<'_, MASK> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.pinc().read().bits() & MASK != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
