//! The two wires of the bus, moved by hand.

use crate::bus::{Bus, lock};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use std::convert::Infallible;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Scl,
    Sda,
}

/// SCL or SDA as an open-drain pin. See [`Bus::lines`].
#[derive(Debug)]
pub struct Line {
    bus: Bus,
    role: Role,
    pulled_low: bool,
}

impl Bus {
    /// SCL and SDA as open-drain pins, for a program that clears the bus.
    pub fn lines(&self) -> (Line, Line) {
        let line = |role| Line {
            bus: self.clone(),
            role,
            pulled_low: false,
        };
        (line(Role::Scl), line(Role::Sda))
    }
}

impl ErrorType for Line {
    type Error = Infallible;
}

impl OutputPin for Line {
    fn set_low(&mut self) -> Result<(), Infallible> {
        if !std::mem::replace(&mut self.pulled_low, true) && self.role == Role::Scl {
            lock(&self.bus.wire)
                .devices
                .iter_mut()
                .for_each(|device| device.1.clock());
        }
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.pulled_low = false;
        Ok(())
    }
}

impl InputPin for Line {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|low| !low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.pulled_low || (self.role == Role::Sda && lock(&self.bus.wire).is_held()))
    }
}
