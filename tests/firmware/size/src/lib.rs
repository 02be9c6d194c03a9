//! A bus and a delay that the optimiser cannot see through. These programs are measured, not run.
#![no_std]

use core::hint::black_box;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

pub struct Bus;

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        black_box((address, operations));
        black_box(Ok(()))
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

pub fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}

/// An EEPROM of which the compiler knows nothing.
pub struct Eeprom;

impl embedded_storage::ReadStorage for Eeprom {
    type Error = ();

    fn read(&mut self, _: u32, bytes: &mut [u8]) -> Result<(), ()> {
        black_box(bytes);
        black_box(Ok(()))
    }

    fn capacity(&self) -> usize {
        black_box(0)
    }
}

impl embedded_storage::Storage for Eeprom {
    fn write(&mut self, _: u32, bytes: &[u8]) -> Result<(), ()> {
        black_box(bytes);
        black_box(Ok(()))
    }
}
