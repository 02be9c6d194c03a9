//! The image as one item of a sequential-storage map, which levels the wear.
//!
//! The map passes over a damaged item, and would then find an older save. So each save is stored twice.

use super::error::{Found, StoreError};
use super::image::{ERASED, Image, Pass, START};
use super::record::{Records, Table, check_ids};
use super::stream::Stop;
use crate::table::page::Page;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use embedded_storage::{ReadStorage, Storage};
use embedded_storage_async::nor_flash::NorFlash;
use sequential_storage::Error;
use sequential_storage::cache::{Cache, Uncached};
use sequential_storage::map::{MapConfig, MapStorage, SerializationError, Value};

const KEY: u8 = 0;
/// The widest word that sequential-storage writes.
const LONGEST_WORD: usize = 32;

type Map<'a, F> = MapStorage<u8, &'a mut F, Cache<Uncached, Uncached, Uncached, u8>>;

/// Some flash is read by DMA, a word at a time.
#[repr(align(4))]
struct Buffer<const BYTES: usize>([u8; BYTES]);

/// Keeps the settings of a table in NOR flash, through sequential-storage.
///
/// The settings take 14 bytes, and 8 for each besides its value. They must fit in a page of the flash,
/// or half of one if there are only two, and in `BYTES`, which later firmware must not lower.
///
/// To drop one of its futures is no worse than a power cut, if the flash's driver allows that.
pub struct FlashStore<F, S: 'static, C: 'static = (), const BYTES: usize = 1024> {
    flash: F,
    range: Range<u32>,
    page: Table<S, C>,
    checked: bool,
    buffer: Buffer<BYTES>,
}

impl<F: NorFlash, S, C> FlashStore<F, S, C> {
    /// Uses `range`, which is two or more whole pages, for the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        Self::sized(flash, range, page)
    }
}

impl<F: NorFlash, S, C, const BYTES: usize> FlashStore<F, S, C, BYTES> {
    /// As [`new`](FlashStore::new), with a buffer of `BYTES`, which is a multiple of 32.
    #[inline(always)] // See `Page`.
    pub const fn sized(flash: F, range: Range<u32>, page: Page<S, C>) -> Self {
        const {
            assert!(
                BYTES > 0 && BYTES.is_multiple_of(LONGEST_WORD),
                "the buffer must be a multiple of 32 bytes"
            )
        };
        Self {
            flash,
            range,
            page: Table::of(page),
            checked: false,
            buffer: Buffer([0; BYTES]),
        }
    }

    /// Loads what was saved over `state`, which should hold the defaults, and [clamps](crate::menu::clamp) it.
    pub async fn load(&mut self, state: &mut S) -> Result<Found, StoreError<F::Error>> {
        check_ids(self.page, state, &mut self.checked)?;
        let Some(item) = self.fetch().await? else {
            return self.examine_raw().await;
        };
        let mut bytes = Bytes(self.buffer.0.get_mut(item).unwrap_or(&mut []));
        let mut image = bytes.image();
        let Ok(found) = image.examine();
        if found == Found::Settings {
            image
                .load(&mut Records::new(self.page), state)
                .or(Err(StoreError::Full))?;
        }
        Ok(found)
    }

    /// Saves the settings, if any has changed, and reads them back.
    ///
    /// After a power cut in the middle, a load finds all the old values or all the new ones.
    pub async fn save(&mut self, state: &S) -> Result<(), StoreError<F::Error>> {
        check_ids(self.page, state, &mut self.checked)?;
        self.replace(&Content::Settings(self.page, state)).await
    }

    /// Gives each setting its value in `defaults`, and writes over every page that held an earlier save.
    pub async fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<F::Error>> {
        Records::new(self.page).copy(state, defaults);
        // Erasing the range could be cut short after the newest page, and bring an older save back.
        let length = (BYTES - 1).min(F::ERASE_SIZE / 8).max(START.len());
        let erased = Content::Erased(length);
        self.replace(&erased).await?;
        for _ in 0..self.range.len() / length {
            self.store(&erased).await?;
        }
        Ok(())
    }

    /// The flash, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut F {
        &mut self.flash
    }

    /// Gives back the flash.
    pub fn release(self) -> F {
        self.flash
    }

    async fn replace(&mut self, content: &Content<'_, S, C>) -> Result<(), StoreError<F::Error>> {
        let room = self
            .buffer
            .0
            .get_mut(size_of_val(&KEY)..)
            .unwrap_or(&mut []);
        let length = content.serialize_into(room).or(Err(StoreError::Full))?;
        if !self.has_room_for(length) {
            return Err(StoreError::Full);
        }
        match self.fetch().await? {
            Some(item) if self.holds(item.clone(), content) => return Ok(()),
            Some(_) => {}
            // What is left of other data would be in the map's way.
            None if self.examine_raw().await? != Found::Erased => {
                let Range { start, end } = self.range;
                self.flash
                    .erase(start, end)
                    .await
                    .map_err(StoreError::Medium)?;
            }
            None => {}
        }
        self.store(content).await?;
        self.store(content).await?;
        match self.fetch().await? {
            Some(item) if self.holds(item.clone(), content) => Ok(()),
            _ => Err(StoreError::Worn),
        }
    }

    /// With two pages, both copies must fit in one, since the other is kept free.
    fn has_room_for(&self, length: usize) -> bool {
        let word = F::WRITE_SIZE.max(F::READ_SIZE);
        let header = Map::<F>::item_overhead_size() as usize;
        let item = header + (size_of_val(&KEY) + length).next_multiple_of(word);
        let copies = if self.range.len() > 2 * F::ERASE_SIZE {
            1
        } else {
            2
        };
        copies * item + 2 * word <= F::ERASE_SIZE
    }

    fn holds(&mut self, item: Range<usize>, content: &Content<'_, S, C>) -> bool {
        let mut bytes = Bytes(self.buffer.0.get_mut(item).unwrap_or(&mut []));
        matches!(content.put(&mut bytes.image(), Pass::Compare), Ok(false))
    }

    fn map(&mut self) -> Option<(Map<'_, F>, &mut [u8])> {
        let range = self.range.clone();
        if range.is_empty() || range.end as usize > self.flash.capacity() {
            return None;
        }
        let config = MapConfig::try_new(range).ok()?;
        let map = MapStorage::new(&mut self.flash, config, Cache::new_uncached());
        Some((map, &mut self.buffer.0))
    }

    /// Reads the newest image into the buffer, and says where it lies there.
    async fn fetch(&mut self) -> Result<Option<Range<usize>>, StoreError<F::Error>> {
        let (mut map, buffer) = self.map().ok_or(StoreError::Range)?;
        let start = size_of_val(&KEY);
        match map.fetch_item::<&[u8]>(buffer, &KEY).await {
            Ok(item) => Ok(item.map(|item| start..start + item.len())),
            Err(Error::Storage { value, .. }) => Err(StoreError::Medium(value)),
            Err(Error::BufferTooSmall(_)) => match self.examine_raw().await? {
                Found::Foreign => Ok(None),
                _ => Err(StoreError::Full),
            },
            Err(_) => Ok(None),
        }
    }

    async fn store(&mut self, content: &Content<'_, S, C>) -> Result<(), StoreError<F::Error>> {
        let (mut map, buffer) = self.map().ok_or(StoreError::Range)?;
        let stored = map.store_item_generic(buffer, &KEY, content).await;
        stored.map_err(|error| match error {
            Error::Storage { value, .. } => StoreError::Medium(value),
            Error::Corrupted { .. } | Error::LogicBug { .. } => StoreError::Worn,
            _ => StoreError::Full,
        })
    }

    /// What flash holds in which the map finds no image.
    async fn examine_raw(&mut self) -> Result<Found, StoreError<F::Error>> {
        let (mut found, mut last, mut word) =
            (Found::Erased, [0; START.len()], Buffer([0; LONGEST_WORD]));
        for offset in self.range.clone().step_by(LONGEST_WORD) {
            let bytes = &mut word.0[..LONGEST_WORD.min((self.range.end - offset) as usize)];
            self.flash
                .read(offset, bytes)
                .await
                .map_err(StoreError::Medium)?;
            for &byte in bytes.iter() {
                last.rotate_left(1);
                last[START.len() - 1] = byte;
                if last == START {
                    return Ok(Found::Damaged);
                } else if byte != ERASED {
                    found = Found::Foreign;
                }
            }
        }
        Ok(found)
    }
}

impl<F, S, C, const BYTES: usize> fmt::Debug for FlashStore<F, S, C, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlashStore")
            .field("range", &self.range)
            .finish_non_exhaustive()
    }
}

/// What an item is to hold.
enum Content<'a, S: 'static, C: 'static> {
    Settings(Table<S, C>, &'a S),
    /// This many bytes that read as erased.
    Erased(usize),
}

impl<S, C> Content<'_, S, C> {
    fn put(&self, image: &mut Image<'_, Bytes<'_>>, pass: Pass) -> Result<bool, Stop<Infallible>> {
        match *self {
            Self::Settings(page, state) => image.put_settings(&mut Records::new(page), state, pass),
            Self::Erased(_) => image.put_erased(pass),
        }
    }
}

impl<S, C> Value<'_> for Content<'_, S, C> {
    fn serialize_into(&self, buffer: &mut [u8]) -> Result<usize, SerializationError> {
        let room = match *self {
            Self::Settings(..) => Some(buffer),
            Self::Erased(length) => buffer.get_mut(..length),
        };
        let mut bytes = Bytes(room.ok_or(SerializationError::BufferTooSmall)?);
        let mut image = bytes.image();
        self.put(&mut image, Pass::Write)
            .or(Err(SerializationError::BufferTooSmall))?;
        Ok(image.stream.passed())
    }

    fn deserialize_from(_: &[u8]) -> Result<(Self, usize), SerializationError> {
        Err(SerializationError::InvalidFormat)
    }
}

/// RAM as a medium. An [`Image`] stays within its range, which is all of it.
struct Bytes<'a>(&'a mut [u8]);

impl Bytes<'_> {
    fn image(&mut self) -> Image<'_, Self> {
        let length = self.0.len();
        Image::new(self, 0, length)
    }

    fn from(&mut self, offset: u32) -> impl Iterator<Item = &mut u8> {
        self.0.iter_mut().skip(offset as usize)
    }
}

impl ReadStorage for Bytes<'_> {
    type Error = Infallible;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.from(offset)
            .zip(bytes)
            .for_each(|(ours, byte)| *byte = *ours);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl Storage for Bytes<'_> {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        self.from(offset)
            .zip(bytes)
            .for_each(|(ours, byte)| *ours = *byte);
        Ok(())
    }
}
