//! An I²C bus that cannot hang, and the place of the settings.
#![no_std]

use core::ops::Range;
use embassy_rp::gpio::{Level, OutputOpenDrain};
use embassy_rp::i2c::{self, AbortReason, Error};
use embassy_rp::peripherals::{I2C0, PIN_4, PIN_5};
use embassy_rp::{Peri, bind_interrupts};
use embassy_time::{Delay, Duration, Instant, with_timeout};
use embedded_hal_async::i2c::{ErrorType, I2c, Operation};
use panic_halt as _;

/// The size of the Pico's flash.
pub const FLASH_BYTES: usize = 2048 * 1024;
/// What memory.x leaves free.
pub const SETTINGS: Range<u32> = FLASH_BYTES as u32 - 16 * 1024..FLASH_BYTES as u32;

/// Longer than an erase of the flash, during which no task runs.
const PATIENCE: Duration = Duration::from_millis(500);

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

/// The bus on GP4 and GP5, at 100 kHz. That of embassy-rp waits for ever if a chip holds a line.
pub struct Bus {
    /// The controller.
    pub i2c: Peri<'static, I2C0>,
    /// The data line.
    pub sda: Peri<'static, PIN_4>,
    /// The clock line.
    pub scl: Peri<'static, PIN_5>,
}

impl ErrorType for Bus {
    type Error = Error;
}

impl I2c for Bus {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        // Making it anew resets the controller, so that a transfer which has timed out leaves nothing behind.
        let (scl, sda) = (self.scl.reborrow(), self.sda.reborrow());
        let mut bus = i2c::I2c::new_async(
            self.i2c.reborrow(),
            scl,
            sda,
            Interrupts,
            Default::default(),
        );
        let result = with_timeout(PATIENCE, bus.transaction(address, operations)).await;
        // The HAL has no error for a timeout.
        let result = result.unwrap_or(Err(Error::Abort(AbortReason::ArbitrationLoss)));
        if result.is_err() {
            let Ok(()) = lcd_backpack::clear_bus(
                &mut OutputOpenDrain::new(self.scl.reborrow(), Level::High),
                &mut OutputOpenDrain::new(self.sda.reborrow(), Level::High),
                &mut Delay,
            );
        }
        result
    }
}

/// The time, which wraps.
pub fn now_ms() -> u32 {
    Instant::now().as_millis() as u32
}
