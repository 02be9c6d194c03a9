//! Two copies of the image, of which one is whole at every moment.

use super::image::{Image, Pass, Stop};
use super::record::{check_ids, copy_settings};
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

/// One of the two copies.
#[derive(Clone, Copy)]
enum Half {
    First,
    Second,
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
    pub fn load(&mut self, state: &mut S) -> Result<Found, StoreError<M::Error>> {
        let (found, [_, best]) = self.examine(state)?;
        if found == Found::Settings {
            let page = self.page;
            self.image(best).load(page, state)?;
        }
        Ok(found)
    }

    /// Saves the settings. It writes only what differs, and reads that back.
    ///
    /// After a power cut in the middle, a load finds all the old values or all the new ones.
    pub fn save(&mut self, state: &S) -> Result<(), StoreError<M::Error>> {
        let page = self.page;
        self.rewrite(state, |image, pass| image.put_settings(page, state, pass))
    }

    /// Gives each setting its value in `defaults`, and erases the memory.
    pub fn factory_reset(
        &mut self,
        state: &mut S,
        defaults: &S,
    ) -> Result<(), StoreError<M::Error>> {
        copy_settings(self.page, state, defaults);
        self.rewrite(state, |image, pass| image.put_erased(pass))
    }

    /// The memory, for whatever else it holds.
    pub fn medium_mut(&mut self) -> &mut M {
        &mut self.medium
    }

    /// Gives back the memory.
    pub fn release(self) -> M {
        self.medium
    }

    fn rewrite(
        &mut self,
        state: &S,
        put: impl Fn(&mut Image<'_, M>, Pass) -> Result<bool, Stop<M::Error>>,
    ) -> Result<(), StoreError<M::Error>> {
        for half in &self.examine(state)?.1 {
            let image = &mut self.image(*half);
            // The first pass finds out that it fits, before anything is written.
            if put(image, Pass::Compare)? && put(image, Pass::Write)? && put(image, Pass::Compare)?
            {
                return Err(StoreError::Worn);
            }
        }
        Ok(())
    }

    /// What the memory holds, and the order in which to write it: the copy that would load comes last.
    #[inline(never)]
    fn examine(&mut self, state: &S) -> Result<(Found, [Half; 2]), StoreError<M::Error>> {
        let Range { start, end } = self.range();
        if start > end || end > self.medium.capacity() {
            return Err(StoreError::Range);
        }
        check_ids(self.page, state, &mut self.checked)?;
        let mut examine = |half| self.image(half).examine().map_err(StoreError::Medium);
        let found = match examine(Half::First)? {
            Found::Settings => Found::Settings,
            first => match examine(Half::Second)? {
                Found::Settings => return Ok((Found::Settings, [Half::First, Half::Second])),
                second if first == Found::Erased || second == Found::Damaged => second,
                _ => first,
            },
        };
        Ok((found, [Half::Second, Half::First]))
    }

    fn range(&self) -> Range<usize> {
        self.range.clone().unwrap_or(0..self.medium.capacity())
    }

    #[inline(never)]
    fn image(&mut self, half: Half) -> Image<'_, M> {
        let range = self.range();
        let length = range.len() / 2;
        let start = match half {
            Half::First => range.start,
            Half::Second => range.start + length,
        };
        Image::new(&mut self.medium, start..start + length)
    }
}
