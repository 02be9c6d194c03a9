//! What the display needs beyond embassy-stm32.
#![no_std]

use embassy_time::{Duration, block_for};
use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// A stop takes 10 µs at 100 kHz. This is three ticks of the clock, of which the first may be cut short.
const STOP: Duration = Duration::from_micros(90);

/// A bus that lets each transfer end. embassy-stm32 returns before its stop is sent, and a fast chip can start the next transfer too soon.
pub struct WaitsForStop<I>(pub I);

impl<I: ErrorType> ErrorType for WaitsForStop<I> {
    type Error = I::Error;
}

impl<I: I2c> I2c for WaitsForStop<I> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I::Error> {
        let result = self.0.transaction(address, operations);
        block_for(STOP);
        result
    }
}
