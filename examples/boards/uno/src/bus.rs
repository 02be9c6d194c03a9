//! An I²C bus that cannot hang. That of arduino-hal waits for ever if a chip holds a line.

use crate::Delay;
use arduino_hal::{Peripherals, pac::TWI};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

/// For 100 kHz from a clock of 16 MHz.
const BIT_RATE: u8 = 72;

// The bits of TWCR.
const DONE: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const ENABLE: u8 = 0x04;

// What TWSR holds after each step that has worked.
const STARTED: u8 = 0x08;
const STARTED_AGAIN: u8 = 0x10;
const WILL_WRITE: u8 = 0x18;
const WRITTEN: u8 = 0x28;
const WILL_READ: u8 = 0x40;
const READ: u8 = 0x50;
const READ_LAST: u8 = 0x58;

/// TWSR after a misplaced start or stop. After a good stop it holds 0xF8.
const BUS_ERROR: u8 = 0x00;

/// The bus on A4 and A5, at 100 kHz. Use it for your other chips too.
///
/// It holds nothing, which lets the screen be a static.
pub struct Bus;

fn twi() -> TWI {
    // SAFETY: nothing else uses the TWI.
    unsafe { TWI::steal() }
}

/// Takes one step, and returns TWSR. It waits for up to 30 ms, which allows for a chip that
/// stretches the clock. A longer wait counts as a bus error.
fn step(bits: u8) -> u8 {
    // SAFETY: every value of TWCR is allowed.
    twi()
        .twcr()
        .write(|w| unsafe { w.bits(DONE | ENABLE | bits) });
    let is_over = |_| match twi().twcr().read().bits() {
        now if bits == STOP => now & STOP == 0,
        now => now & DONE != 0,
    };
    if (0..u16::MAX).any(is_over) {
        twi().twsr().read().bits()
    } else {
        BUS_ERROR
    }
}

fn send(byte: u8, wanted: u8) -> Result<(), ErrorKind> {
    twi().twdr().write(|w| w.set(byte));
    match step(0) {
        BUS_ERROR => Err(ErrorKind::Bus),
        status if status == wanted => Ok(()),
        _ => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)),
    }
}

fn transfer(address: u8, mut operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
    let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
    let mut was_read = None;
    while let [operation, later @ ..] = operations {
        // Neighbours that go the same way share a start.
        let reads = is_read(operation);
        if was_read.replace(reads) != Some(reads) {
            if !matches!(step(START), STARTED | STARTED_AGAIN) {
                return Err(ErrorKind::Bus);
            }
            send(
                address << 1 | u8::from(reads),
                if reads { WILL_READ } else { WILL_WRITE },
            )?;
        }
        match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| send(byte, WRITTEN))?,
            Operation::Read(bytes) => {
                let mut rest = &mut **bytes;
                while let [byte, more @ ..] = rest {
                    let is_last = more.is_empty() && !later.first().is_some_and(is_read);
                    let status = step(if is_last { 0 } else { ACKNOWLEDGE });
                    if !matches!(status, READ | READ_LAST) {
                        return Err(ErrorKind::Bus);
                    }
                    (*byte, rest) = (twi().twdr().read().bits(), more);
                }
            }
        }
        operations = later;
    }
    Ok(())
}

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        // SAFETY: nothing else uses A4 or A5.
        let chip = unsafe { Peripherals::steal() };
        let pins = arduino_hal::pins!(chip);
        let mut result = Err(ErrorKind::Bus);
        if pins.a4.is_high() && pins.a5.is_high() {
            twi().twbr().write(|w| w.set(BIT_RATE));
            result = transfer(address, operations);
        }
        if result == Err(ErrorKind::Bus) || step(STOP) == BUS_ERROR {
            // A chip holds a line. The pins are free to clock it out once the TWI is off.
            twi().twcr().reset();
            let Ok(()) = lcd_backpack::clear_bus(
                &mut pins.a5.into_opendrain_high(),
                &mut pins.a4.into_opendrain_high(),
                &mut Delay,
            );
        }
        result
    }
}
