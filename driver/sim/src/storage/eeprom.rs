//! An EEPROM that never fails.

use embedded_storage::{ReadStorage, Storage};

/// An EEPROM, for trying a store of settings before the hardware arrives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eeprom(Vec<u8>);

/// A read or a write went past the end of an [`Eeprom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PastTheEnd;

impl Eeprom {
    /// An erased one of this many bytes.
    pub fn new(bytes: usize) -> Self {
        Self(vec![0xFF; bytes])
    }

    fn span(&mut self, offset: u32, length: usize) -> Result<&mut [u8], PastTheEnd> {
        let rest = self.0.get_mut(offset as usize..);
        rest.and_then(|rest| rest.get_mut(..length))
            .ok_or(PastTheEnd)
    }
}

impl ReadStorage for Eeprom {
    type Error = PastTheEnd;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), PastTheEnd> {
        bytes.copy_from_slice(self.span(offset, bytes.len())?);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), PastTheEnd> {
        self.span(offset, bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }
}
