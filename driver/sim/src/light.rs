//! What drives the red, green and blue cathodes.

use crate::expander::Expander;
use embedded_hal::{digital, pwm};
use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

/// The pin level that turns a light on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Active {
    /// High, through an NPN transistor.
    High,
    /// Low: a bare cathode, or a PNP transistor.
    Low,
}

impl Active {
    pub(crate) fn is_on(self, high: bool) -> bool {
        high == (self == Self::High)
    }
}

/// One LED of an RGB backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The red LED.
    Red,
    /// The green LED.
    Green,
    /// The blue LED.
    Blue,
}

/// An MCU pin on a cathode, for plain output or PWM. It starts high.
#[derive(Clone, Debug)]
pub struct CathodePin(Arc<AtomicU8>);

impl CathodePin {
    pub(crate) fn new() -> Self {
        Self(Arc::new(AtomicU8::new(255)))
    }
}

impl digital::ErrorType for CathodePin {
    type Error = Infallible;
}

impl digital::OutputPin for CathodePin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        pwm::SetDutyCycle::set_duty_cycle_fully_off(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        pwm::SetDutyCycle::set_duty_cycle_fully_on(self)
    }
}

impl pwm::ErrorType for CathodePin {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for CathodePin {
    fn max_duty_cycle(&self) -> u16 {
        255 * 4
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.0.store((duty / 4).min(255) as u8, Ordering::Relaxed);
        Ok(())
    }
}

#[derive(Debug)]
pub(crate) enum Source {
    Backpack(u8),
    Expander(Expander, u8),
    Mcu(CathodePin),
}

impl Source {
    pub fn brightness(&self, active: Active, backpack: u8) -> u8 {
        let high = match self {
            Self::Backpack(pin) => (backpack >> pin & 1) * 255,
            Self::Expander(expander, pin) => (expander.pins() >> pin & 1) * 255,
            Self::Mcu(pin) => pin.0.load(Ordering::Relaxed),
        };
        if active == Active::High {
            high
        } else {
            255 - high
        }
    }
}
