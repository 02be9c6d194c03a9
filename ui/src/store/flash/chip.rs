//! The pages of flash that a store has been given.

use crate::store::error::StoreError;
use crate::store::image::ERASED;
use core::ops::Range;
use embedded_storage_async::nor_flash::{ErrorType, NorFlash};

pub type Outcome<T, F> = Result<T, StoreError<<F as ErrorType>::Error>>;

/// How much is read or written at once. Every flash's word divides it.
pub const CHUNK: usize = 64;

/// A marker counts as written if it has this many zero bits, so a flipped bit does not.
const MARKED_BITS: u32 = 4;

/// Some flash is read and written by DMA, a word at a time.
#[derive(Debug)]
#[repr(align(4))]
struct Chunk([u8; CHUNK]);

/// Places are offsets in the flash, and a page is known by its first.
#[derive(Debug)]
pub struct Chip<F> {
    pub flash: F,
    range: Range<u32>,
    chunk: Chunk,
    /// A digest of all that has been read, to tell whether two scans saw the same.
    pub trace: u32,
}

impl<F: NorFlash> Chip<F> {
    pub const PAGE: u32 = F::ERASE_SIZE as u32;
    pub const WORD: u32 = {
        let word = if F::READ_SIZE > F::WRITE_SIZE {
            F::READ_SIZE
        } else {
            F::WRITE_SIZE
        };
        assert!(
            CHUNK.is_multiple_of(word),
            "the flash's words must be of 1, 2, 4, 8, 16, 32 or 64 bytes"
        );
        word as u32
    };

    pub const fn new(flash: F, range: Range<u32>) -> Self {
        Self {
            flash,
            range,
            chunk: Chunk([0; CHUNK]),
            trace: 0,
        }
    }

    pub fn check_range(&self) -> Outcome<(), F> {
        let Range { start, end } = self.range;
        let is_whole_pages = start.is_multiple_of(Self::PAGE) && end.is_multiple_of(Self::PAGE);
        let has_room = self.page_count() >= 2 && Self::PAGE > 2 * Self::WORD;
        (is_whole_pages && has_room && end as usize <= self.flash.capacity())
            .then_some(())
            .ok_or(StoreError::Range)
    }

    pub fn page_count(&self) -> u32 {
        self.range.end.saturating_sub(self.range.start) / Self::PAGE
    }

    pub fn first_page(&self) -> u32 {
        self.range.start
    }

    /// The pages form a ring.
    pub fn page_after(&self, page: u32) -> u32 {
        if page + Self::PAGE < self.range.end {
            page + Self::PAGE
        } else {
            self.range.start
        }
    }

    pub fn page_before(&self, page: u32) -> u32 {
        (if page > self.range.start {
            page
        } else {
            self.range.end
        }) - Self::PAGE
    }

    /// What lies between the word that opens a page and the word that closes it.
    pub fn body(page: u32) -> Range<u32> {
        page + Self::WORD..page + Self::PAGE - Self::WORD
    }

    /// Reads the first chunk of `span`.
    pub async fn read(&mut self, span: Range<u32>) -> Outcome<&[u8], F> {
        let length = span.len().min(CHUNK);
        let words = &mut self.chunk.0[..length.next_multiple_of(Self::WORD as usize)];
        self.flash
            .read(span.start, words)
            .await
            .map_err(StoreError::Medium)?;
        let mix = |trace: u32, &byte| trace.wrapping_mul(31).wrapping_add(u32::from(byte));
        self.trace = words.iter().fold(self.trace, mix);
        Ok(&words[..length])
    }

    /// Fills `span`, which is whole words, with `bytes` and then zeros.
    pub async fn write(
        &mut self,
        span: Range<u32>,
        mut bytes: impl Iterator<Item = u8>,
    ) -> Outcome<(), F> {
        for start in span.clone().step_by(CHUNK) {
            let words = &mut self.chunk.0[..(start..span.end).len().min(CHUNK)];
            words.fill_with(|| bytes.next().unwrap_or(0));
            self.flash
                .write(start, words)
                .await
                .map_err(StoreError::Medium)?;
        }
        Ok(())
    }

    pub async fn is_blank(&mut self, span: Range<u32>) -> Outcome<bool, F> {
        for start in span.clone().step_by(CHUNK) {
            if self
                .read(start..span.end)
                .await?
                .iter()
                .any(|&byte| byte != ERASED)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Erases a page, unless all of it reads as blank.
    pub async fn clear(&mut self, page: u32) -> Outcome<(), F> {
        if self.is_blank(page..page + Self::PAGE).await? {
            Ok(())
        } else {
            self.erase(page).await
        }
    }

    pub async fn erase(&mut self, page: u32) -> Outcome<(), F> {
        self.flash
            .erase(page, page + Self::PAGE)
            .await
            .map_err(StoreError::Medium)
    }

    pub async fn is_open(&mut self, page: u32) -> Outcome<bool, F> {
        self.is_marked(page).await
    }

    pub async fn is_closed(&mut self, page: u32) -> Outcome<bool, F> {
        self.is_marked(Self::body(page).end).await
    }

    pub async fn open(&mut self, page: u32) -> Outcome<(), F> {
        self.mark(page).await
    }

    pub async fn close(&mut self, page: u32) -> Outcome<(), F> {
        self.mark(Self::body(page).end).await
    }

    async fn is_marked(&mut self, place: u32) -> Outcome<bool, F> {
        let word = self.read(place..place + Self::WORD).await?;
        Ok(word.iter().map(|byte| byte.count_zeros()).sum::<u32>() >= MARKED_BITS)
    }

    /// Some flash takes only one write to a word, so half a marker stays as it is.
    async fn mark(&mut self, place: u32) -> Outcome<(), F> {
        let word = place..place + Self::WORD;
        if self.is_blank(word.clone()).await? {
            self.write(word, core::iter::empty()).await
        } else {
            Ok(())
        }
    }
}
