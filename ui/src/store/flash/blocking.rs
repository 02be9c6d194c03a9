//! The store for flash with a blocking driver.

use super::store::FlashStore;
use crate::store::error::{Found, Loss, Saving, StoreError};
use crate::table::{host::Host, page::Page};
use crate::value::id::Id;
use core::ops::Range;
use derive_where::derive_where;
use embassy_futures::block_on;
use embedded_storage::nor_flash::{ErrorType, NorFlash};
use embedded_storage_async::nor_flash as asynchronous;

/// A [`FlashStore`] for a driver with the blocking `NorFlash`, as on an nRF, an ESP32 and most STM32s.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::{*, console::*, store::*}};
/// # struct Lamp { is_on: bool }
/// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
/// # let mut lamp = Lamp { is_on: false };
/// fn start(flash: impl embedded_storage::nor_flash::NorFlash, lamp: &mut Lamp) {
///     let mut store = BlockingFlashStore::new(flash, 0x3c000..0x40000, TOP);
///     let _ = store.load(lamp);
/// }
/// ```
#[derive_where(Debug)]
pub struct BlockingFlashStore<F, S: 'static, C: 'static = (), const BYTES: usize = 1024>(
    FlashStore<Ready<F>, S, C, BYTES>,
);

impl<F: NorFlash, S, C> BlockingFlashStore<F, S, C> {
    /// As [`FlashStore::new`].
    #[inline(always)] // See `Page`.
    pub const fn new(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        Self::sized(flash, range, page)
    }
}

impl<F: NorFlash, S, C, const BYTES: usize> BlockingFlashStore<F, S, C, BYTES> {
    /// As [`FlashStore::sized`].
    #[inline(always)] // See `Page`.
    pub const fn sized(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        Self(FlashStore::sized(Ready(flash), range, page))
    }

    /// As [`FlashStore::load`].
    pub fn load(&mut self, state: &mut S) -> Result<Found, StoreError<F::Error>> {
        block_on(self.0.load(state))
    }

    /// As [`FlashStore::load_reporting`].
    pub fn load_reporting(
        &mut self,
        state: &mut S,
        report: impl FnMut(Id, Loss),
    ) -> Result<Found, StoreError<F::Error>> {
        block_on(self.0.load_reporting(state, report))
    }

    /// As [`FlashStore::poll`].
    pub fn poll(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
        now_ms: u32,
    ) -> Result<Saving, StoreError<F::Error>> {
        block_on(self.0.poll(host, state, now_ms))
    }

    /// As [`FlashStore::save`].
    pub fn save(&mut self, state: &S) -> Result<(), StoreError<F::Error>> {
        block_on(self.0.save(state))
    }

    /// As [`FlashStore::factory_reset`].
    pub fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<F::Error>> {
        block_on(self.0.factory_reset(state, defaults))
    }

    /// The flash, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut F {
        &mut self.0.medium_mut().0
    }

    /// Gives back the flash.
    pub fn release(self) -> F {
        self.0.release().0
    }
}

/// Blocking flash as async flash that never has to wait.
struct Ready<F>(F);

impl<F: ErrorType> ErrorType for Ready<F> {
    type Error = F::Error;
}

impl<F: NorFlash> asynchronous::ReadNorFlash for Ready<F> {
    const READ_SIZE: usize = F::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.0.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<F: NorFlash> asynchronous::NorFlash for Ready<F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), F::Error> {
        self.0.erase(from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), F::Error> {
        self.0.write(offset, bytes)
    }
}
