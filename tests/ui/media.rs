//! Memory that counts its writes, loses power, and fails.

use embedded_storage::{ReadStorage, Storage};
use embedded_storage_async::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use lcd_backpack_sim::block_on;
use lcd_backpack_ui::menu::Page;
use lcd_backpack_ui::menu::store::{EepromStore, FlashStore, Found, StoreError};

pub const PAGE_BYTES: usize = 1024;
pub type Outcome<T> = Result<T, StoreError<NorFlashErrorKind>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Eeprom,
    Flash,
}

#[derive(Clone, Debug)]
pub struct Memory {
    pub kind: Kind,
    pub bytes: Vec<u8>,
    /// Bytes written or erased.
    pub written: usize,
    /// The power goes at this byte, which is left as rubbish.
    pub cut_at: Option<usize>,
    /// Writes are acknowledged, and do nothing.
    pub worn: bool,
    pub reads_left: usize,
}

impl Memory {
    pub fn new(kind: Kind, length: usize) -> Self {
        Self {
            kind,
            bytes: vec![0xFF; length],
            written: 0,
            cut_at: None,
            worn: false,
            reads_left: usize::MAX,
        }
    }

    /// An EEPROM, and flash of two and of three pages.
    pub fn all() -> [Self; 3] {
        [
            Self::new(Kind::Eeprom, 1024),
            Self::new(Kind::Flash, 2 * PAGE_BYTES),
            Self::new(Kind::Flash, 3 * PAGE_BYTES),
        ]
    }

    /// Each of these makes a new store, as a start of the firmware does.
    pub fn load<S, C>(&mut self, page: Page<S, C>, state: &mut S) -> Outcome<Found> {
        match self.kind {
            Kind::Eeprom => EepromStore::new(self, page).load(state),
            Kind::Flash => block_on(self.flash(page).load(state)),
        }
    }

    pub fn save<S, C>(&mut self, page: Page<S, C>, state: &S) -> Outcome<()> {
        match self.kind {
            Kind::Eeprom => EepromStore::new(self, page).save(state),
            Kind::Flash => block_on(self.flash(page).save(state)),
        }
    }

    pub fn reset<S, C>(&mut self, page: Page<S, C>, state: &mut S, defaults: &S) -> Outcome<()> {
        match self.kind {
            Kind::Eeprom => EepromStore::new(self, page).factory_reset(state, defaults),
            Kind::Flash => block_on(self.flash(page).factory_reset(state, defaults)),
        }
    }

    fn flash<S, C>(&mut self, page: Page<S, C>) -> FlashStore<&mut Self, S, C> {
        let range = 0..self.bytes.len() as u32;
        FlashStore::new(self, range, page)
    }

    fn get(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), NorFlashErrorKind> {
        self.reads_left = self
            .reads_left
            .checked_sub(1)
            .ok_or(NorFlashErrorKind::Other)?;
        bytes.copy_from_slice(&self.bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    /// `change` is given the old byte, and the bits that a cut keeps from changing.
    fn put(
        &mut self,
        offset: usize,
        change: impl Fn(u8, u8) -> u8,
    ) -> Result<(), NorFlashErrorKind> {
        let (byte, count) = (&mut self.bytes[offset], self.written);
        self.written += 1;
        match self.cut_at {
            Some(cut) if count >= cut => {
                if count == cut {
                    *byte = change(*byte, fastrand::Rng::with_seed(cut as u64).u8(..));
                }
                return Err(NorFlashErrorKind::Other);
            }
            _ if self.worn => {}
            _ => *byte = change(*byte, 0),
        }
        Ok(())
    }
}

impl ReadStorage for &mut Memory {
    type Error = NorFlashErrorKind;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.get(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl Storage for &mut Memory {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        let mut places = (offset as usize..).zip(bytes);
        places.try_for_each(|(place, byte)| self.put(place, |_, spoilt| byte ^ spoilt))
    }
}

impl ErrorType for Memory {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Memory {
    const READ_SIZE: usize = 4;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        assert!(offset.is_multiple_of(4) && bytes.len().is_multiple_of(4));
        self.get(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl NorFlash for Memory {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE_BYTES;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        (from..to).try_for_each(|place| self.put(place as usize, |old, spoilt| old | !spoilt))
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        assert!(offset.is_multiple_of(4) && bytes.len().is_multiple_of(4));
        let mut places = (offset as usize..).zip(bytes);
        places.try_for_each(|(place, byte)| self.put(place, |old, spoilt| old & (byte | spoilt)))
    }
}
