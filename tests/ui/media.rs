//! Each shape of memory with its store, behind one type.

use lcd_backpack_sim::{
    Cells, Flash, FragileEeprom, MemoryError, PagedFlash, SectorFlash, block_on,
};
use lcd_backpack_ui::menu::console::Host;
use lcd_backpack_ui::menu::store::*;
use lcd_backpack_ui::menu::{Id, Page};
use std::ops::{Deref, DerefMut};

pub type Outcome<T> = Result<T, StoreError<MemoryError>>;

/// As the sectors, but small enough to go round.
pub type WideFlash = Flash<2048, 32>;

#[derive(Clone, Debug)]
pub enum Memory {
    Eeprom(FragileEeprom),
    Async(PagedFlash),
    Blocking(PagedFlash),
    Wide(WideFlash),
    Sectors(SectorFlash),
}

#[expect(clippy::large_enum_variant, reason = "a test has one at a time")]
pub enum Store<'a, S: 'static, C: 'static> {
    Eeprom(EepromStore<&'a mut FragileEeprom, S, C>),
    Async(FlashStore<&'a mut PagedFlash, S, C>),
    Blocking(BlockingFlashStore<&'a mut PagedFlash, S, C>),
    Wide(FlashStore<&'a mut WideFlash, S, C>),
    Sectors(BlockingFlashStore<&'a mut SectorFlash, S, C>),
}

/// Makes the same call of whichever store it is.
macro_rules! call {
    ($store:expr, $($call:tt)*) => {
        match $store {
            Store::Eeprom(store) => store.$($call)*,
            Store::Async(store) => block_on(store.$($call)*),
            Store::Blocking(store) => store.$($call)*,
            Store::Wide(store) => block_on(store.$($call)*),
            Store::Sectors(store) => store.$($call)*,
        }
    };
}

impl Memory {
    pub fn eeprom(bytes: usize) -> Self {
        Self::Eeprom(FragileEeprom::new(bytes))
    }

    /// The small ones, for sweeps.
    pub fn all() -> [Self; 4] {
        [
            Self::eeprom(1024),
            Self::Async(Flash::new(2)),
            Self::Blocking(Flash::new(3)),
            Self::Wide(Flash::new(2)),
        ]
    }

    pub fn with_sectors() -> impl Iterator<Item = Self> {
        Self::all()
            .into_iter()
            .chain([Self::Sectors(Flash::new(2))])
    }

    /// A new store, as a start of the firmware makes.
    pub fn store<S, C>(&mut self, page: Page<S, C>) -> Store<'_, S, C> {
        let range = 0..self.bytes().len() as u32;
        match self {
            Self::Eeprom(chip) => Store::Eeprom(EepromStore::new(chip, page)),
            Self::Async(chip) => Store::Async(FlashStore::new(chip, range, page)),
            Self::Blocking(chip) => Store::Blocking(BlockingFlashStore::new(chip, range, page)),
            Self::Wide(chip) => Store::Wide(FlashStore::new(chip, range, page)),
            Self::Sectors(chip) => Store::Sectors(BlockingFlashStore::new(chip, range, page)),
        }
    }

    pub fn load<S, C>(&mut self, page: Page<S, C>, state: &mut S) -> Outcome<Found> {
        self.store(page).load(state)
    }

    pub fn save<S, C>(&mut self, page: Page<S, C>, state: &S) -> Outcome<()> {
        self.store(page).save(state)
    }

    pub fn reset<S, C>(&mut self, page: Page<S, C>, state: &mut S, defaults: &S) -> Outcome<()> {
        self.store(page).reset(state, defaults)
    }

    /// A copy whose power goes after so many steps.
    pub fn cut_after(&self, steps: usize) -> Self {
        let mut memory = self.clone();
        memory.cut_power_after(steps);
        memory
    }

    /// Whether it has been written or erased since this was last asked.
    pub fn take_written(&mut self) -> bool {
        let usage = self.take_usage();
        usage.bytes_written + usage.erases > 0
    }
}

impl Deref for Memory {
    type Target = Cells;

    fn deref(&self) -> &Cells {
        match self {
            Self::Eeprom(chip) => chip,
            Self::Async(chip) | Self::Blocking(chip) => chip,
            Self::Wide(chip) => chip,
            Self::Sectors(chip) => chip,
        }
    }
}

impl DerefMut for Memory {
    fn deref_mut(&mut self) -> &mut Cells {
        match self {
            Self::Eeprom(chip) => chip,
            Self::Async(chip) | Self::Blocking(chip) => chip,
            Self::Wide(chip) => chip,
            Self::Sectors(chip) => chip,
        }
    }
}

impl<S, C> Store<'_, S, C> {
    pub fn load(&mut self, state: &mut S) -> Outcome<Found> {
        call!(self, load(state))
    }

    /// What a load reports, sorted.
    pub fn losses(&mut self, state: &mut S) -> Vec<String> {
        let mut losses = Vec::new();
        let report = |id: Id, loss| losses.push(format!("{id} {loss:?}"));
        assert_eq!(
            call!(self, load_reporting(state, report)),
            Ok(Found::Settings)
        );
        losses.sort();
        losses
    }

    pub fn save(&mut self, state: &S) -> Outcome<()> {
        call!(self, save(state))
    }

    pub fn poll(&mut self, host: &impl Host<S, C>, state: &S, now: u32) -> Outcome<Saving> {
        call!(self, poll(host, state, now))
    }

    pub fn reset(&mut self, state: &mut S, defaults: &S) -> Outcome<()> {
        call!(self, factory_reset(state, defaults))
    }

    pub fn cells(&mut self) -> &mut Cells {
        match self {
            Self::Eeprom(store) => store.medium_mut(),
            Self::Async(store) => store.medium_mut(),
            Self::Blocking(store) => store.medium_mut(),
            Self::Wide(store) => store.medium_mut(),
            Self::Sectors(store) => store.medium_mut(),
        }
    }

    /// The memory as a power cut would leave it now.
    pub fn snapshot(&mut self) -> Memory {
        let mut memory = match self {
            Self::Eeprom(store) => Memory::Eeprom(store.medium_mut().clone()),
            Self::Async(store) => Memory::Async(store.medium_mut().clone()),
            Self::Blocking(store) => Memory::Blocking(store.medium_mut().clone()),
            Self::Wide(store) => Memory::Wide(store.medium_mut().clone()),
            Self::Sectors(store) => Memory::Sectors(store.medium_mut().clone()),
        };
        memory.clear_faults();
        memory
    }
}
