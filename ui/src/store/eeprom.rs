//! The store for memory that is written by the byte.

use super::copies::Copies;
use super::error::{Found, Loss, Saving, StoreError};
use super::image::{Burst, Io};
use super::load::{Knowledge, Loader};
use super::save::{Purpose, Saver};
use super::{schedule::Schedule, staging::Staging};
use crate::table::{host::Host, index::Current, page::Page};
use crate::value::id::Id;
use core::ops::Range;
use derive_where::derive_where;
use embedded_storage::Storage;

/// No EEPROM is larger. On an ESP32, `Storage` is the whole flash chip, boot loader and all.
const LARGEST_EEPROM: u32 = 512 * 1024;

/// How many steps of a save one poll takes.
const STEPS_PER_POLL: u8 = 4;

/// An AVR's EEPROM is busy for 3.4 ms after a write, and a 24Cxx for up to 5.
const WRITE_MS: u8 = 6;

/// Keeps the settings of a table in EEPROM, FRAM or a file.
///
/// [`load`](Self::load) at the start, and then [`poll`](Self::poll) on every turn of the main loop.
/// Each half of the memory holds a copy of up to [`Page::stored_size`] bytes.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::{*, console::*, store::*}};
/// # struct Lamp { is_on: bool }
/// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
/// # let mut lamp = Lamp { is_on: false };
/// # let (menu, now) = (Menu::new(TOP), 0);
/// # let eeprom = lcd_backpack_sim::Eeprom::new(256);
/// let mut store = EepromStore::new(eeprom, TOP);
/// store.load(&mut lamp).unwrap();
/// // On every turn of the main loop:
/// store.poll(&menu, &lamp, now).unwrap();
/// ```
#[derive_where(Debug)]
pub struct EepromStore<M, S: 'static, C: 'static = ()> {
    pub(super) knowledge: Knowledge,
    /// The low byte of the time of the last write, while the memory may be busy with it.
    written_at: Option<u8>,
    is_surely_eeprom: bool,
    range: Option<Range<usize>>,
    pub(super) schedule: Schedule,
    loader: Loader<S, C>,
    #[derive_where(skip)]
    medium: M,
    pub(super) saver: Saver<S, C>,
}

impl<M: Storage, S, C> EepromStore<M, S, C> {
    /// Uses all of `medium` for the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(medium: M, page: Page<S, C>) -> Self {
        Self {
            knowledge: Knowledge::Unread,
            written_at: None,
            is_surely_eeprom: false,
            range: None,
            schedule: Schedule::new(),
            loader: Loader::new(&page),
            medium,
            saver: Saver::new(&page),
        }
    }

    /// Uses only these bytes. Later firmware must name the same ones.
    #[must_use]
    pub const fn within(mut self, range: Range<usize>) -> Self {
        self.range = Some(range);
        self
    }

    /// Vouches that a memory of over 512 KiB writes single bytes without erasing others, as a large
    /// FRAM or a file does. Without this it is taken for flash, and refused.
    #[must_use]
    pub const fn not_flash(mut self) -> Self {
        self.is_surely_eeprom = true;
        self
    }

    /// Loads what was saved over `state`, which should hold the defaults, and [clamps](crate::menu::clamp) it.
    ///
    /// It loads all or nothing. It writes only to mend a copy, or to mark what it could not restore.
    pub fn load(&mut self, state: &mut S) -> Result<Found, StoreError<M::Error>> {
        self.load_with(state, |_, _| {})
    }

    /// As [`load`](Self::load), and tells `report` of each setting that did not get a saved value.
    pub fn load_reporting(
        &mut self,
        state: &mut S,
        mut report: impl FnMut(Id, Loss),
    ) -> Result<Found, StoreError<M::Error>> {
        self.load_with(state, |current, loss| {
            _ = current.row.id().map(|id| report(id, loss))
        })
    }

    /// Takes a short step of saving, if there is anything to save. Call it on every turn of the main
    /// loop, with your [`Menu`](crate::menu::Menu) or [`Headless`](crate::menu::console::Headless).
    ///
    /// It begins one to two seconds after the last commit, and writes at most one byte a call. What
    /// your program changes itself is saved too, at most once in 70 minutes if it keeps changing.
    /// After an error it tries again by itself.
    pub fn poll(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
        now_ms: u32,
    ) -> Result<Saving, StoreError<M::Error>> {
        self.begin_if_due(host, now_ms)?;
        self.written_at
            .take_if(|&mut then| (now_ms as u8).wrapping_sub(then) >= WRITE_MS);
        for _ in 0..STEPS_PER_POLL {
            if self.written_at.is_none() && self.step(host, state, Burst::OneByte)? {
                self.written_at = Some(now_ms as u8);
            }
        }
        Ok(self.saving())
    }

    /// Saves the settings at once, and blocks until it has. It writes only what differs, and reads that back.
    ///
    /// After a power cut in the middle, a load finds all the old values or all the new ones.
    pub fn save(&mut self, state: &S) -> Result<(), StoreError<M::Error>> {
        self.check_loaded()?;
        self.check(state)?;
        Io::on(&mut self.medium, |io| {
            self.saver
                .run(Purpose::Always, io, state, &mut Staging(&mut []))
        })?;
        self.knowledge = Knowledge::Stored;
        Ok(())
    }

    /// Gives each setting its value in `defaults`, and erases the memory. It blocks.
    ///
    /// Rows that say `kept_by_reset` keep their values, in the state and in the memory.
    pub fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<M::Error>> {
        self.check(state)?;
        let keeps_some = self.loader.reset(&mut self.saver.current, state, defaults);
        let purpose = if keeps_some {
            Purpose::Reset
        } else {
            Purpose::Note
        };
        Io::on(&mut self.medium, |io| {
            self.saver.run(purpose, io, state, &mut Staging(&mut []))?;
            let kept = if keeps_some {
                self.saver.written_length()
            } else {
                0
            };
            self.saver
                .copies
                .erase_from(io, &mut self.saver.record, kept)
        })?;
        self.knowledge = if keeps_some {
            Knowledge::Stored
        } else {
            Knowledge::Empty
        };
        Ok(())
    }

    /// The memory, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut M {
        &mut self.medium
    }

    /// Gives back the memory.
    pub fn release(self) -> M {
        self.medium
    }

    fn load_with(
        &mut self,
        state: &mut S,
        report: impl FnMut(&Current<S, C>, Loss),
    ) -> Result<Found, StoreError<M::Error>> {
        self.check(state)?;
        Io::on(&mut self.medium, |io| {
            self.loader
                .load(&mut self.saver, io, state, &mut self.knowledge, report)
        })
    }

    /// Returns the purpose of the save that it has begun, if it has.
    pub(super) fn begin_if_due(
        &mut self,
        host: &impl Host<S, C>,
        now_ms: u32,
    ) -> Result<Option<Purpose>, StoreError<M::Error>> {
        if !matches!(self.knowledge, Knowledge::Empty | Knowledge::Stored) {
            return Err(StoreError::NotLoaded);
        }
        self.schedule.note(host.commits(), now_ms);
        if !self.saver.is_idle() {
            return Ok(None);
        }
        let due = self.schedule.take_due(self.knowledge == Knowledge::Stored);
        Ok(due.inspect(|&purpose| self.saver.begin(purpose)))
    }

    /// Returns whether it has written.
    pub(super) fn step(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
        burst: Burst,
    ) -> Result<bool, StoreError<M::Error>> {
        Io::on(&mut self.medium, |io| {
            let result = self
                .saver
                .step(io, &host.committed(state), burst, &mut Staging(&mut []));
            if io.has_written || result.is_err() {
                self.schedule.note_wear();
            }
            if io.has_written {
                self.knowledge = Knowledge::Stored;
            }
            result.map(|()| io.has_written)
        })
    }

    pub(super) fn saving(&self) -> Saving {
        if self.saver.is_idle() && !self.schedule.has_commit {
            Saving::Idle
        } else {
            Saving::Busy
        }
    }

    pub(super) fn check_loaded(&self) -> Result<(), StoreError<M::Error>> {
        (self.knowledge != Knowledge::Unreadable)
            .then_some(())
            .ok_or(StoreError::NotLoaded)
    }

    /// Refuses a wrong table or memory.
    pub(super) fn check(&mut self, state: &S) -> Result<(), StoreError<M::Error>> {
        if self.saver.current.index.is_empty() {
            return Err(StoreError::NoSettings);
        } else if let Some(id) = self.saver.current.find_clash(state) {
            return Err(StoreError::Clash(id));
        }
        // A 16-bit `usize` cannot hold the capacity of a 24x512, whose driver overflows if it is asked.
        let trusts_range = usize::BITS == 16 && self.range.is_some();
        let capacity = if trusts_range {
            usize::MAX
        } else {
            self.medium.capacity()
        };
        if !self.is_surely_eeprom && capacity.try_into().unwrap_or(u32::MAX) > LARGEST_EEPROM {
            return Err(StoreError::NotEeprom);
        }
        let range = self.range.clone().unwrap_or(0..capacity);
        if range.start > range.end || range.end > capacity {
            return Err(StoreError::Range);
        }
        self.saver.copies = Copies::new(range);
        Ok(())
    }
}
