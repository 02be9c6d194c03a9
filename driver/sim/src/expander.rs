//! A PCF8574 with no display on it.

use crate::bus::{Ack, Bus, Device, lock};
use std::sync::{Arc, Mutex};

#[derive(Debug)]
struct Port {
    latch: u8,
    grounded: u8,
}

/// A bare PCF8574. Its pins are weakly high until it, or a button, pulls them low.
#[derive(Clone, Debug)]
pub struct Expander(Arc<Mutex<Port>>);

impl Bus {
    /// Connects a bare PCF8574, for cathodes and buttons.
    pub fn add_expander(&self, address: u8) -> Expander {
        let expander = Expander::new();
        self.add_device(address, expander.clone());
        expander
    }
}

impl Expander {
    pub(crate) fn new() -> Self {
        Self(Arc::new(Mutex::new(Port {
            latch: 0xFF,
            grounded: 0,
        })))
    }

    /// The level of each pin, P0 in bit 0.
    pub fn pins(&self) -> u8 {
        let port = lock(&self.0);
        port.latch & !port.grounded
    }

    /// Holds the pins in `mask` low from outside, as pressed buttons do, and frees the others.
    pub fn ground(&self, mask: u8) {
        lock(&self.0).grounded = mask;
    }

    /// Cycles its power: every pin goes weakly high.
    pub fn reset(&self) {
        lock(&self.0).latch = 0xFF;
    }
}

impl Device for Expander {
    fn select(&mut self) -> Ack {
        Ack::Yes
    }

    fn write(&mut self, byte: u8) -> Ack {
        lock(&self.0).latch = byte;
        Ack::Yes
    }

    fn read(&mut self) -> u8 {
        self.pins()
    }
}
