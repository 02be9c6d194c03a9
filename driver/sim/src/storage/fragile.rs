//! An EEPROM that can lose its power, fail and wear out.

use super::cells::{Cells, MemoryError};
use embedded_storage::{ReadStorage, Storage};
use std::ops::{Deref, DerefMut};

/// An EEPROM for a test to break. [`Cells`] has its faults.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FragileEeprom(Cells);

impl FragileEeprom {
    /// An erased one of this many bytes.
    pub fn new(bytes: usize) -> Self {
        Self(Cells::new(bytes, bytes))
    }
}

impl Deref for FragileEeprom {
    type Target = Cells;

    fn deref(&self) -> &Cells {
        &self.0
    }
}

impl DerefMut for FragileEeprom {
    fn deref_mut(&mut self) -> &mut Cells {
        &mut self.0
    }
}

impl ReadStorage for FragileEeprom {
    type Error = MemoryError;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), MemoryError> {
        self.read_span(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl Storage for FragileEeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), MemoryError> {
        let cells = &mut self.0;
        for (place, &byte) in cells.span(offset, bytes.len())?.zip(bytes) {
            cells.wear[place] += 1;
            cells.usage.bytes_written += 1;
            cells
                .step()
                .inspect_err(|_| cells.bytes[place] = cells.random.u8(..))?;
            if !cells.worn.contains(&place) {
                cells.bytes[place] = byte;
            }
        }
        Ok(())
    }
}

// As embedded-storage has for flash, so that a test can lend it to one store after another.
impl ReadStorage for &mut FragileEeprom {
    type Error = MemoryError;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), MemoryError> {
        self.read_span(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl Storage for &mut FragileEeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), MemoryError> {
        FragileEeprom::write(self, offset, bytes)
    }
}
