//! Finds the last save among the pages.

use super::chip::{CHUNK, Chip, Outcome};
use super::item::{Generation, Header, Item, Slot};
use crate::store::error::{Found, StoreError};
use crate::store::image::{ERASED, START};
use embedded_storage_async::nor_flash::NorFlash;

/// The flash is scanned this often before it counts as unsteady.
const MOST_SCANS: u8 = 4;

/// A page that holds a whole item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Used {
    pub page: u32,
    /// The last that is whole.
    pub item: Item,
    /// Where the next would go.
    pub free: u32,
    pub is_closed: bool,
}

impl Used {
    /// Of pages with no generation, a closed one leads to the newest. Failing that, the emptier
    /// has just been opened, and the other is what a cut erase has left.
    fn is_better_start(&self, other: &Self) -> bool {
        Generation::compare(self.item.generation, other.item.generation)
            .then(self.is_closed.cmp(&other.is_closed))
            .then((other.free - other.page).cmp(&(self.free - self.page)))
            .is_gt()
    }
}

/// What the pages hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Save(Save),
    NoSave(Found),
}

/// The last save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Save {
    pub newest: Used,
    /// The highest of any page.
    pub generation: Option<Generation>,
    /// Whether the item before it is the same save.
    pub has_twin: bool,
}

impl<F: NorFlash> Chip<F> {
    /// Reads as much of the last save as fits into `image`.
    ///
    /// One bad read could hide the last save, so it goes on until two scans have read the same.
    pub async fn scan(&mut self, image: &mut [u8]) -> Outcome<Contents, F> {
        self.check_range()?;
        let (mut last, mut error) = (None, StoreError::Unsteady);
        for _ in 0..MOST_SCANS {
            self.trace = 0;
            match self.scan_once(image).await {
                Ok(contents) if last == Some(self.trace) => return Ok(contents),
                Ok(_) => last = Some(self.trace),
                Err(cause) => error = cause,
            }
        }
        Err(error)
    }

    async fn scan_once(&mut self, image: &mut [u8]) -> Outcome<Contents, F> {
        let (mut best, mut page) = (None, self.first_page());
        for _ in 0..self.page_count() {
            if let Some(used) = self.examine(page).await?
                && best.is_none_or(|best| used.is_better_start(&best))
            {
                best = Some(used);
            }
            page = self.page_after(page);
        }
        let Some(mut newest) = best else {
            return Ok(Contents::NoSave(self.examine_bytes().await?));
        };
        let generation = newest.item.generation;
        // A page is closed only while the next is blank, so whatever the next holds came later.
        for _ in 1..self.page_count() {
            if newest.is_closed
                && let Some(next) = self.examine(self.page_after(newest.page)).await?
            {
                newest = next;
            }
        }
        let Used { page, item, .. } = newest;
        let twin = match self.last_item(page, item.header.place).await? {
            None => self
                .examine(self.page_before(page))
                .await?
                .map(|used| used.item),
            twin => twin,
        };
        if self.read_item(item.header, image).await? != Some(item) {
            return Err(StoreError::Unsteady);
        }
        item.tidy(image);
        let has_twin = twin.is_some_and(|twin| twin.print == item.print);
        Ok(Contents::Save(Save {
            newest,
            generation,
            has_twin,
        }))
    }

    async fn examine(&mut self, page: u32) -> Outcome<Option<Used>, F> {
        let end = Self::body(page).end;
        let Some(item) = self.last_item(page, end).await? else {
            return Ok(None);
        };
        let (_, free) = self.walk(item.header.place, end).await?;
        Ok(Some(Used {
            page,
            item,
            free,
            is_closed: self.is_closed(page).await?,
        }))
    }

    /// The last whole item of a page that lies before `end`.
    async fn last_item(&mut self, page: u32, mut end: u32) -> Outcome<Option<Item>, F> {
        while let (Some(header), _) = self.walk(Self::body(page).start, end).await? {
            if let Some(item) = self.read_item(header, &mut []).await? {
                return Ok(Some(item));
            }
            end = header.place;
        }
        Ok(None)
    }

    /// Goes from header to header. Returns the last, and the place after all that is not blank.
    async fn walk(&mut self, mut place: u32, end: u32) -> Outcome<(Option<Header>, u32), F> {
        let (mut last, mut free) = (None, place);
        // After a corrupt header, blank bytes may be a value, with more items behind it.
        let mut is_lost = false;
        while place + Self::HEADER <= end {
            match self.read_slot(place..end).await? {
                Slot::Item(header) => {
                    (last, is_lost, place) = (Some(header), false, Self::end_of(header));
                    free = place;
                }
                Slot::Corrupt => {
                    (is_lost, place) = (true, place + Self::WORD);
                    free = place;
                }
                Slot::Blank if is_lost => place += Self::WORD,
                Slot::Blank => break,
            }
        }
        Ok((last, free))
    }

    /// What flash holds that has no whole item.
    async fn examine_bytes(&mut self) -> Outcome<Found, F> {
        let (mut found, mut last) = (Found::Erased, [0; START.len()]);
        let end = self.first_page() + self.page_count() * Self::PAGE;
        for place in (self.first_page()..end).step_by(CHUNK) {
            for &byte in self.read(place..end).await? {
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
