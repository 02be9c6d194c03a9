//! The I²C master, on A4 and A5, at 100 kHz.

use avr_device::atmega328p::TWI;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

// Bits of TWCR.
const GO: u8 = 0x84;
const ACK: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const DONE: u8 = 0x80;

pub(crate) fn start(twi: TWI) {
    twi.twbr().write(|w| w.set(72));
}

fn registers() -> TWI {
    // SAFETY: `start` took the only other handle, and no interrupt uses the bus.
    unsafe { TWI::steal() }
}

/// The bus. Call [`start`](crate::start) first. Every wait is bounded, so a shorted line is an
/// error and not a hang. The backpack has the pull-ups.
pub struct Twi;

impl Twi {
    /// Writes TWCR, and waits until `bit` is `level`.
    fn command(&self, bits: u8, bit: u8, level: u8) -> Result<(), ErrorKind> {
        // SAFETY: every value of TWCR is allowed.
        registers().twcr().write(|w| unsafe { w.bits(bits) });
        (0..u16::MAX)
            .any(|_| registers().twcr().read().bits() & bit == level)
            .then_some(())
            .ok_or(ErrorKind::Bus)
    }

    fn step(&self, bits: u8) -> Result<(), ErrorKind> {
        self.command(GO | bits, DONE, DONE)?;
        // A bit for each status that means success: start, restart, and each kind of acknowledge.
        const GOOD: u16 = 0b1101_0010_1110;
        let status = registers().twsr().read().bits() >> 3;
        if status < 16 && GOOD >> status & 1 == 1 {
            Ok(())
        } else {
            Err(ErrorKind::Other)
        }
    }

    fn send(&self, byte: u8) -> Result<(), ErrorKind> {
        registers().twdr().write(|w| w.set(byte));
        self.step(0)
    }

    fn operate(&self, address: u8, operation: &mut Operation<'_>) -> Result<(), ErrorKind> {
        self.step(START)?;
        self.send(address << 1 | u8::from(matches!(operation, Operation::Read(_))))?;
        match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| self.send(byte)),
            Operation::Read(bytes) => {
                (0..bytes.len())
                    .rev()
                    .zip(bytes.iter_mut())
                    .try_for_each(|(left, byte)| {
                        self.step(if left > 0 { ACK } else { 0 })?;
                        *byte = registers().twdr().read().bits();
                        Ok(())
                    })
            }
        }
    }
}

impl ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    /// Each operation gets a start of its own, which is enough for a driver that sends one at a time.
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let result = operations
            .iter_mut()
            .try_for_each(|operation| self.operate(address, operation));
        result.and(self.command(GO | STOP, STOP, 0))
    }
}
