//! The chip's EEPROM, with the traits that a store needs.

use arduino_hal::{Eeprom, pac::EEPROM};
use core::convert::Infallible;
use embedded_storage::{ReadStorage, Storage};

/// It holds nothing, which lets the store be a static.
pub struct Memory;

fn eeprom() -> Eeprom {
    // SAFETY: nothing else uses the EEPROM.
    Eeprom::new(unsafe { EEPROM::steal() })
}

impl ReadStorage for Memory {
    type Error = Infallible;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        for (byte, at) in bytes.iter_mut().zip(offset as u16..) {
            *byte = eeprom().read_byte(at % Eeprom::CAPACITY);
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        Eeprom::CAPACITY.into()
    }
}

impl Storage for Memory {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        for (&byte, at) in bytes.iter().zip(offset as u16..) {
            eeprom().write_byte(at % Eeprom::CAPACITY, byte);
        }
        Ok(())
    }
}
