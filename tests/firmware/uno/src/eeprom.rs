//! The chip's own 1 KiB of EEPROM.

use avr_device::atmega328p::EEPROM;
use embedded_storage::{ReadStorage, Storage};

// Bits of EECR.
const READ: u8 = 0x01;
const WRITE: u8 = 0x02;
const ARM: u8 = 0x04;

/// The EEPROM. A byte takes 3.4 ms to write.
pub struct Eeprom;

/// A write did not end.
pub struct Stuck;

/// Waits for any write to end, and sets the address.
fn at(address: u16) -> Result<EEPROM, Stuck> {
    // SAFETY: nothing else uses these registers.
    let registers = unsafe { EEPROM::steal() };
    if !(0..u16::MAX).any(|_| registers.eecr().read().bits() & WRITE == 0) {
        return Err(Stuck);
    }
    // SAFETY: the bits above the address are ignored.
    registers.eear().write(|w| unsafe { w.bits(address) });
    Ok(registers)
}

fn command(registers: &EEPROM, bits: u8) {
    // SAFETY: these are the commands of the datasheet.
    registers.eecr().write(|w| unsafe { w.bits(bits) });
}

impl ReadStorage for Eeprom {
    type Error = Stuck;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Stuck> {
        for (byte, address) in bytes.iter_mut().zip(offset as u16..) {
            let registers = at(address)?;
            command(&registers, READ);
            *byte = registers.eedr().read().bits();
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        1024
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Stuck> {
        for (&byte, address) in bytes.iter().zip(offset as u16..) {
            let registers = at(address)?;
            registers.eedr().write(|w| w.set(byte));
            // The second must follow within four cycles. These programs use no interrupts.
            command(&registers, ARM);
            command(&registers, ARM | WRITE);
        }
        Ok(())
    }
}
