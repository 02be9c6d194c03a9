//! Adds saves to the flash, page after page, which levels the wear.
//!
//! The page of the last whole item is not erased until another holds a later one.

use super::chip::{Chip, Outcome};
use super::item::Generation;
use super::scan::Contents;
use crate::store::error::StoreError;
use embedded_storage_async::nor_flash::NorFlash;

/// An item is written this often before the flash counts as worn.
const MOST_WRITES: u8 = 3;

/// Where the last whole item lies.
#[derive(Clone, Copy, Debug)]
struct Tail {
    page: u32,
    generation: Generation,
    /// Where the next goes. `None` if the page is to take no more.
    free: Option<u32>,
}

/// Whether a page that reads as blank needs no erase. After a cut, it may yet refuse a write.
#[derive(Clone, Copy)]
enum Blank {
    Trusted,
    Doubted,
}

#[derive(Debug)]
pub struct Log {
    tail: Option<Tail>,
}

impl Log {
    pub fn new(contents: Contents) -> Self {
        let Contents::Save(save) = contents else {
            return Self { tail: None };
        };
        let (page, item) = (save.newest.page, save.newest.item);
        let after_all = save.generation.map_or(Generation::FIRST, Generation::next);
        let generation = item.generation.unwrap_or(after_all);
        let free = (!save.newest.is_closed).then_some(save.newest.free);
        Self {
            tail: Some(Tail {
                page,
                generation,
                free,
            }),
        }
    }

    /// Adds an item. `copies` is how many of it are to come, this one included.
    pub async fn append<F: NorFlash>(
        &mut self,
        chip: &mut Chip<F>,
        image: &[u8],
        copies: u8,
    ) -> Outcome<(), F> {
        let together = if chip.page_count() > 2 {
            1
        } else {
            u32::from(copies)
        };
        let room = self
            .take_room(chip, Chip::<F>::item_size(image.len()) * together)
            .await;
        let mut written = match room {
            Ok(Some(room)) => self.write(chip, room, image).await,
            _ => self.write_in_next_page(chip, image, Blank::Trusted).await,
        };
        for _ in 1..MOST_WRITES {
            if written.is_err() {
                written = self.write_in_next_page(chip, image, Blank::Doubted).await;
            }
        }
        // The format keeps the page after the newest blank.
        let next = chip.page_after(written?);
        let is_blank = matches!(
            (chip.is_open(next).await, chip.is_closed(next).await),
            (Ok(false), Ok(false))
        );
        if is_blank {
            Ok(())
        } else {
            chip.erase(next).await
        }
    }

    /// Adds an item in a page of its own, and erases every other page.
    pub async fn replace_all<F: NorFlash>(
        &mut self,
        chip: &mut Chip<F>,
        image: &[u8],
    ) -> Outcome<(), F> {
        if let Some(tail) = &mut self.tail {
            tail.free = None;
        }
        self.append(chip, image, 1).await?;
        let mut page = self.tail.map_or(chip.first_page(), |tail| tail.page);
        for _ in 1..chip.page_count() {
            page = chip.page_after(page);
            chip.clear(page).await?;
        }
        Ok(())
    }

    /// Blank room in the newest page. Unless what is written there proves whole, the page takes no more.
    async fn take_room<F: NorFlash>(
        &mut self,
        chip: &mut Chip<F>,
        size: u32,
    ) -> Outcome<Option<(Tail, u32)>, F> {
        let Some(tail) = &mut self.tail else {
            return Ok(None);
        };
        let end = Chip::<F>::body(tail.page).end;
        let Some(place) = tail.free.take().filter(|place| place + size <= end) else {
            return Ok(None);
        };
        Ok(chip
            .is_blank(place..place + size)
            .await?
            .then_some((*tail, place)))
    }

    async fn write_in_next_page<F: NorFlash>(
        &mut self,
        chip: &mut Chip<F>,
        image: &[u8],
        blank: Blank,
    ) -> Outcome<u32, F> {
        let (mut page, generation) = match self.tail {
            Some(tail) => (chip.page_after(tail.page), tail.generation.next()),
            None => (chip.first_page(), Generation::FIRST),
        };
        match blank {
            Blank::Trusted => chip.clear(page).await?,
            Blank::Doubted => chip.erase(page).await?,
        }
        if let Some(tail) = self.tail {
            // The generations give the order without this, so a word that has had a cut write must not stop the save.
            let _ = chip.close(tail.page).await;
        } else {
            for _ in 1..chip.page_count() {
                page = chip.page_after(page);
                chip.clear(page).await?;
            }
            page = chip.first_page();
        }
        chip.open(page).await?;
        self.write(
            chip,
            (
                Tail {
                    page,
                    generation,
                    free: None,
                },
                Chip::<F>::body(page).start,
            ),
            image,
        )
        .await
    }

    /// Returns the page.
    async fn write<F: NorFlash>(
        &mut self,
        chip: &mut Chip<F>,
        (tail, place): (Tail, u32),
        image: &[u8],
    ) -> Outcome<u32, F> {
        if !chip.write_item(place, image, tail.generation).await? {
            return Err(StoreError::Worn);
        }
        self.tail = Some(Tail {
            free: Some(place + Chip::<F>::item_size(image.len())),
            ..tail
        });
        Ok(tail.page)
    }
}
