//! The store for memory that is written by the byte.

use super::copies::{self, Put};
use super::error::{Found, StoreError};
use super::record::{Records, Table, check_ids};
use crate::table::page::Page;
use core::ops::Range;
use embedded_storage::Storage;

/// Keeps the settings of a table in EEPROM, FRAM or a file. Its calls block.
///
/// Each half of the memory holds a copy, of 13 bytes, and 8 for each setting besides its value.
#[derive(Debug)]
pub struct EepromStore<M, S: 'static, C: 'static = ()> {
    medium: M,
    page: Table<S, C>,
    range: Option<Range<usize>>,
    /// Whether the ids have been checked, which takes long enough to do it only once.
    checked: bool,
}

impl<M: Storage, S, C> EepromStore<M, S, C> {
    /// Uses all of `medium` for the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(medium: M, page: Page<S, C>) -> Self {
        Self {
            medium,
            page: Table::of(page),
            range: None,
            checked: false,
        }
    }

    /// Uses only these bytes. Later firmware must name the same ones.
    #[must_use]
    pub const fn within(mut self, range: Range<usize>) -> Self {
        self.range = Some(range);
        self
    }

    /// Loads what was saved over `state`, which should hold the defaults, and [clamps](crate::menu::clamp) it.
    #[inline(always)]
    pub fn load(&mut self, state: &mut S) -> Result<Found, StoreError<M::Error>> {
        let range = self.check(state)?;
        Ok(copies::load(&mut self.medium, range, self.page, state)?)
    }

    /// Saves the settings. It writes only what differs, and reads that back.
    ///
    /// After a power cut in the middle, a load finds all the old values or all the new ones.
    #[inline(always)]
    pub fn save(&mut self, state: &S) -> Result<(), StoreError<M::Error>> {
        self.rewrite(state, |image, records, state, pass| {
            image.put_settings(records, state, pass)
        })
    }

    /// Gives each setting its value in `defaults`, and erases the memory.
    pub fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<M::Error>> {
        Records::new(self.page).copy(state, defaults);
        self.rewrite(state, |image, _, _, pass| image.put_erased(pass))
    }

    /// The memory, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut M {
        &mut self.medium
    }

    /// Gives back the memory.
    pub fn release(self) -> M {
        self.medium
    }

    #[inline(always)]
    fn rewrite(&mut self, state: &S, put: Put<M, S, C>) -> Result<(), StoreError<M::Error>> {
        let range = self.check(state)?;
        let is_kept = copies::rewrite(&mut self.medium, range, self.page, state, put)?;
        is_kept.then_some(()).ok_or(StoreError::Worn)
    }

    /// Refuses a wrong range or table. Returns the range.
    #[inline(always)]
    fn check(&mut self, state: &S) -> Result<Range<usize>, StoreError<M::Error>> {
        let capacity = self.medium.capacity();
        let range = self.range.clone().unwrap_or(0..capacity);
        if range.start > range.end || range.end > capacity {
            return Err(StoreError::Range);
        }
        check_ids(self.page, state, &mut self.checked)?;
        Ok(range)
    }
}
