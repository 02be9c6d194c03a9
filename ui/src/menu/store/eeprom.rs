//! Two copies of the image, of which one is whole at every moment.

use super::image::{Image, Pass};
use super::record::Records;
use super::stream::Stop;
use super::{Found, StoreError};
use crate::menu::item::Page;
use core::ops::Range;
use embedded_storage::Storage;

/// Keeps the settings of a table in EEPROM, FRAM or a file. Its calls block.
///
/// Each half of the memory holds a copy, of 13 bytes, and 8 for each setting besides its value.
#[derive(Debug)]
pub struct EepromStore<M, S: 'static, C: 'static = ()> {
    medium: M,
    page: Page<S, C>,
    range: Option<Range<usize>>,
    /// Whether the ids have been checked, which takes long enough to do it only once.
    checked: bool,
}

impl<M: Storage, S, C> EepromStore<M, S, C> {
    /// Uses all of `medium` for the settings of `page` and the pages below it.
    pub const fn new(medium: M, page: Page<S, C>) -> Self {
        Self {
            medium,
            page,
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
    #[inline(never)]
    pub fn load(&mut self, state: &mut S) -> Result<Found, StoreError<M::Error>> {
        let records = &mut Records::new(self.page);
        self.check(records, state)?;
        Ok(self.copies().load(records, state)?)
    }

    /// Saves the settings. It writes only what differs, and reads that back.
    ///
    /// After a power cut in the middle, a load finds all the old values or all the new ones.
    pub fn save(&mut self, state: &S) -> Result<(), StoreError<M::Error>> {
        self.rewrite(state, |image, records, pass| {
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
        self.rewrite(state, |image, _, pass| image.put_erased(pass))
    }

    /// The memory, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut M {
        &mut self.medium
    }

    /// Gives back the memory.
    pub fn release(self) -> M {
        self.medium
    }

    #[inline(never)]
    fn rewrite(
        &mut self,
        state: &S,
        put: impl Fn(&mut Image<'_, M>, &mut Records<S, C>, Pass) -> Result<bool, Stop<M::Error>>,
    ) -> Result<(), StoreError<M::Error>> {
        let records = &mut Records::new(self.page);
        self.check(records, state)?;
        match self
            .copies()
            .rewrite(|image, pass| put(image, records, pass))?
        {
            true => Ok(()),
            false => Err(StoreError::Worn),
        }
    }

    /// Refuses a wrong range or table.
    #[inline(never)]
    fn check(
        &mut self,
        records: &mut Records<S, C>,
        state: &S,
    ) -> Result<(), StoreError<M::Error>> {
        if let Some(Range { start, end }) = self.range
            && (start > end || end > self.medium.capacity())
        {
            return Err(StoreError::Range);
        }
        records.check_ids(state, &mut self.checked)
    }

    #[inline(never)]
    fn copies(&mut self) -> Copies<'_, M> {
        let Range { start, end } = self.range.clone().unwrap_or(0..self.medium.capacity());
        let length = end.wrapping_sub(start) / 2;
        Copies {
            other: start + length,
            image: Image::new(&mut self.medium, start, length),
        }
    }
}

/// The image in one half of the memory, and where the other begins.
#[repr(C)]
struct Copies<'a, M> {
    other: usize,
    image: Image<'a, M>,
}

impl<M: Storage> Copies<'_, M> {
    fn load<S, C>(
        &mut self,
        records: &mut Records<S, C>,
        state: &mut S,
    ) -> Result<Found, Stop<M::Error>> {
        let found = self.examine().map_err(Stop::Medium)?;
        if found == Found::Settings {
            self.image.load(records, state)?;
        }
        Ok(found)
    }

    /// Returns whether both copies hold what was put.
    fn rewrite(
        &mut self,
        mut put: impl FnMut(&mut Image<'_, M>, Pass) -> Result<bool, Stop<M::Error>>,
    ) -> Result<bool, Stop<M::Error>> {
        self.examine().map_err(Stop::Medium)?;
        for _ in 0..2u8 {
            // The copy that would load comes last.
            self.turn();
            let mut differs = |pass| put(&mut self.image, pass);
            // The first pass finds out that it fits, before anything is written.
            if differs(Pass::Compare)? && differs(Pass::Write)? && differs(Pass::Compare)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn turn(&mut self) {
        core::mem::swap(&mut self.image.stream.start, &mut self.other);
    }

    /// What the memory holds. It turns to the second copy if only that is whole.
    #[inline(never)]
    fn examine(&mut self) -> Result<Found, M::Error> {
        let first = self.image.examine()?;
        if first == Found::Settings {
            return Ok(first);
        }
        self.turn();
        let second = self.image.examine()?;
        if second == Found::Settings {
            return Ok(second);
        }
        self.turn();
        let second_tells_more = first == Found::Erased || second == Found::Damaged;
        Ok(if second_tells_more { second } else { first })
    }
}
