//! What the display needs beyond arduino-hal: a bus that cannot hang, a clock, and the EEPROM as a store takes it.
#![no_std]

mod bus;
mod memory;

use arduino_hal::pac::TC1;
pub use bus::Bus;
use embedded_hal::delay::DelayNs;
pub use memory::Memory;
use panic_halt as _;

/// arduino-hal's delay, which can be made in a static.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us((ns >> 9) + 1);
    }

    fn delay_us(&mut self, us: u32) {
        arduino_hal::delay_us(us);
    }
}

/// Milliseconds from Timer 1, with no interrupt. Read it at least every 250 ms.
pub struct Clock {
    timer: TC1,
    counted: u16,
    ms: u32,
}

impl Clock {
    /// Starts the timer, at 4 µs a tick.
    pub fn new(timer: TC1) -> Self {
        timer.tccr1b().write(|w| w.cs1().prescale_64());
        Self {
            timer,
            counted: 0,
            ms: 0,
        }
    }

    /// The time, which wraps.
    pub fn now_ms(&mut self) -> u32 {
        while self.timer.tcnt1().read().bits().wrapping_sub(self.counted) >= 250 {
            (self.counted, self.ms) = (self.counted.wrapping_add(250), self.ms.wrapping_add(1));
        }
        self.ms
    }
}
