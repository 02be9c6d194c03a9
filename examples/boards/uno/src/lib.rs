//! What the display needs beyond arduino-hal: a bus that cannot hang, and a clock.
#![no_std]

use arduino_hal::{I2c, Peripherals, i2c, pac::TC1};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self as hal, Operation};
use panic_halt as _;

/// arduino-hal's I²C on A4 and A5, at 100 kHz. Use it for your other chips too.
///
/// That starts a transfer before the last one has stopped, and waits for ever on a bus that is held. So
/// this looks before each transfer. It holds nothing, which lets the screen be a static.
pub struct Bus;

impl hal::ErrorType for Bus {
    type Error = i2c::Error;
}

impl hal::I2c for Bus {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), i2c::Error> {
        // SAFETY: nothing else uses the TWI, A4 or A5.
        let chip = unsafe { Peripherals::steal() };
        let pins = arduino_hal::pins!(chip);
        // A stop takes 10 µs, and this waits for at most 80.
        let has_stopped = (0..u8::MAX).any(|_| chip.TWI.twcr().read().twsto().bit_is_clear());
        if has_stopped && pins.a4.is_high() && pins.a5.is_high() {
            return I2c::with_external_pullup(chip.TWI, pins.a4, pins.a5, 100_000)
                .transaction(address, operations);
        }
        chip.TWI.twcr().reset();
        let Ok(()) = lcd_backpack::clear_bus(
            &mut pins.a5.into_opendrain_high(),
            &mut pins.a4.into_opendrain_high(),
            &mut Delay,
        );
        Err(i2c::Error::BusError)
    }
}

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
