//! The store for flash with an async driver.

use super::chip::{Chip, Outcome};
use super::log::Log;
use super::scan::Contents;
use super::shadow::{COPIES, Shadow};
use crate::store::eeprom::EepromStore;
use crate::store::error::{Found, Loss, Saving, StoreError};
use crate::store::image::Burst;
use crate::store::load::Knowledge;
use crate::store::save::Purpose;
use crate::table::{host::Host, page::Page};
use crate::value::id::Id;
use core::convert::Infallible;
use core::ops::Range;
use derive_where::derive_where;
use embedded_storage_async::nor_flash::NorFlash;

/// How many steps one poll takes in RAM.
const STEPS_PER_POLL: u8 = 64;

/// Keeps the settings of a table in NOR flash that has an async driver, and levels the wear.
///
/// [`load`](Self::load) at the start, and then [`poll`](Self::poll) on every turn of the main loop.
/// [`Page::stored_size`] must be less than a page of the flash, or half of one if there are only two, and
/// at most `BYTES`, which later firmware must not lower. The store takes twice `BYTES` of RAM.
///
/// To drop one of its futures is no worse than a power cut, if the flash's driver allows that.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::{*, console::*, store::*}};
/// # struct Lamp { is_on: bool }
/// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
/// # let mut lamp = Lamp { is_on: false };
/// async fn start(flash: impl embedded_storage_async::nor_flash::NorFlash, lamp: &mut Lamp) {
///     let mut store = FlashStore::new(flash, 0x3c000..0x40000, TOP);
///     let _ = store.load(lamp).await;
/// }
/// ```
#[derive_where(Debug)]
pub struct FlashStore<F, S: 'static, C: 'static = (), const BYTES: usize = 1024> {
    #[derive_where(skip)]
    chip: Chip<F>,
    /// `None` until the flash has been read.
    log: Option<Log>,
    /// A poll has failed, and the next try waits for the next save, so as not to wear the flash.
    is_stalled: bool,
    ram: EepromStore<Shadow<BYTES>, S, C>,
}

impl<F: NorFlash, S, C> FlashStore<F, S, C> {
    /// Uses `range`, which is two or more whole pages, for the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        Self::sized(flash, range, page)
    }
}

impl<F: NorFlash, S, C, const BYTES: usize> FlashStore<F, S, C, BYTES> {
    /// As [`new`](FlashStore::new), for settings of up to `BYTES`.
    #[inline(always)] // See `Page`.
    pub const fn sized(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        Self {
            chip: Chip::new(flash, range),
            log: None,
            is_stalled: false,
            ram: EepromStore::new(Shadow::new(), page),
        }
    }

    /// As [`EepromStore::load`].
    pub async fn load(&mut self, state: &mut S) -> Result<Found, StoreError<F::Error>> {
        self.load_reporting(state, |_, _| {}).await
    }

    /// As [`EepromStore::load_reporting`].
    pub async fn load_reporting(
        &mut self,
        state: &mut S,
        report: impl FnMut(Id, Loss),
    ) -> Result<Found, StoreError<F::Error>> {
        self.ram.check(state).map_err(widen)?;
        self.ram.knowledge = Knowledge::Unreadable;
        let contents = self.fetch().await?;
        let found = self.ram.load_reporting(state, report).map_err(widen)?;
        // The settings are loaded, even if the flash cannot be mended now.
        self.is_stalled = self.flush().await.is_err();
        Ok(match contents {
            Contents::Save(_) => found,
            Contents::NoSave(found) => found,
        })
    }

    /// As [`EepromStore::poll`], but a call may write a whole copy. When a page is full it also erases
    /// one, which takes as long as the flash does.
    pub async fn poll(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
        now_ms: u32,
    ) -> Result<Saving, StoreError<F::Error>> {
        if self.ram.begin_if_due(host, now_ms).map_err(widen)? == Some(Purpose::Always) {
            self.verify().await?;
        } else if !self.ram.saver.is_idle() {
            self.is_stalled = false;
            for _ in 0..STEPS_PER_POLL {
                self.ram.step(host, state, Burst::Line).map_err(widen)?;
            }
        } else if self.ram.medium_mut().owed > 0 && !self.is_stalled {
            self.is_stalled = true;
            self.ram.schedule.note_wear();
            self.append().await?;
            self.is_stalled = false;
        }
        Ok(if self.ram.medium_mut().owed > 0 {
            Saving::Busy
        } else {
            self.ram.saving()
        })
    }

    /// As [`EepromStore::save`].
    pub async fn save(&mut self, state: &S) -> Result<(), StoreError<F::Error>> {
        self.ram.check_loaded().map_err(widen)?;
        self.ram.check(state).map_err(widen)?;
        if self.log.is_none() {
            self.fetch().await?;
        }
        self.ram.save(state).map_err(widen)?;
        self.flush().await
    }

    /// As [`EepromStore::factory_reset`]. It erases every page that held an earlier save.
    pub async fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<F::Error>> {
        self.ram.check(state).map_err(widen)?;
        if self.log.is_none() {
            self.ram.medium_mut().start_over(self.chip.image_room());
        }
        self.ram.factory_reset(state, defaults).map_err(widen)?;
        let shadow = self.ram.medium_mut();
        shadow.owed = COPIES;
        let log = match &mut self.log {
            Some(log) => log,
            none => none.insert(Log::new(self.chip.scan(&mut []).await?)),
        };
        log.replace_all(&mut self.chip, shadow.image(0)).await?;
        shadow.owed -= 1;
        self.flush().await
    }

    /// The flash, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut F {
        &mut self.chip.flash
    }

    /// Gives back the flash.
    pub fn release(self) -> F {
        self.chip.flash
    }

    /// Reads the last save into RAM.
    async fn fetch(&mut self) -> Outcome<Contents, F> {
        self.log = None;
        let shadow = self.ram.medium_mut();
        let image = shadow.start_over(self.chip.image_room());
        let contents = self.chip.scan(image).await?;
        match contents {
            Contents::Save(save)
                if save.newest.item.image_length() > image.len()
                    && save.newest.item.has_settings() =>
            {
                return Err(StoreError::Full);
            }
            Contents::Save(save) => shadow.owed = u8::from(!save.has_twin),
            Contents::NoSave(_) => _ = shadow.start_over(self.chip.image_room()),
        }
        shadow.mirror();
        self.log = Some(Log::new(contents));
        Ok(contents)
    }

    /// Sees that the flash still holds two whole copies of what is in RAM.
    async fn verify(&mut self) -> Outcome<(), F> {
        let contents = self.chip.scan(&mut []).await?;
        let source = self.ram.saver.copies.source;
        let shadow = self.ram.medium_mut();
        if !matches!(contents, Contents::Save(save) if save.has_twin && save.newest.item.is_of(shadow.image(source)))
        {
            shadow.owed = COPIES;
        }
        Ok(())
    }

    async fn flush(&mut self) -> Outcome<(), F> {
        while self.ram.medium_mut().owed > 0 {
            self.append().await?;
        }
        Ok(())
    }

    /// Stores one copy.
    async fn append(&mut self) -> Outcome<(), F> {
        let source = self.ram.saver.copies.source;
        let (shadow, log) = (
            self.ram.medium_mut(),
            self.log.as_mut().ok_or(StoreError::NotLoaded)?,
        );
        log.append(&mut self.chip, shadow.image(source), shadow.owed)
            .await?;
        shadow.owed -= 1;
        Ok(())
    }
}

/// An error of the store in RAM, as one of the flash's.
fn widen<E>(error: StoreError<Infallible>) -> StoreError<E> {
    match error {
        StoreError::Full => StoreError::Full,
        StoreError::Worn => StoreError::Worn,
        StoreError::Clash(id) => StoreError::Clash(id),
        StoreError::Range => StoreError::Range,
        StoreError::Unsteady => StoreError::Unsteady,
        StoreError::NotLoaded => StoreError::NotLoaded,
        StoreError::NoSettings => StoreError::NoSettings,
        StoreError::NotEeprom => StoreError::NotEeprom,
    }
}
