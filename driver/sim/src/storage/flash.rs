//! Memory that is erased by the page.

use super::cells::{Cells, ERASED, MemoryError};
use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
use embedded_storage_async::nor_flash as asynchronous;
use std::ops::{Deref, DerefMut, Range};

const STEPS_PER_ERASE: usize = 16;

/// NOR flash with pages of `PAGE` bytes and words of `WORD`, blocking and async. [`Cells`] has its faults.
///
/// As in flash with ECC, a word takes one write between erases. One that was cut short counts, and an
/// erase that was does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flash<const PAGE: usize, const WORD: usize> {
    cells: Cells,
    is_written: Vec<bool>,
}

/// Flash with small pages, as on an STM32F1.
pub type PagedFlash = Flash<1024, 4>;

/// Flash with sectors of 128 KiB, as on an STM32H7.
pub type SectorFlash = Flash<{ 128 * 1024 }, 32>;

impl<const PAGE: usize, const WORD: usize> Flash<PAGE, WORD> {
    /// An erased one of this many pages.
    pub fn new(pages: usize) -> Self {
        Self {
            cells: Cells::new(pages * PAGE, pages),
            is_written: vec![false; pages * PAGE / WORD],
        }
    }

    /// All of it, as a store's range.
    pub fn range(&self) -> Range<u32> {
        0..self.bytes.len() as u32
    }

    fn aligned(
        &self,
        offset: u32,
        length: usize,
        unit: usize,
    ) -> Result<Range<usize>, MemoryError> {
        let is_aligned = (offset as usize).is_multiple_of(unit) && length.is_multiple_of(unit);
        if is_aligned {
            self.span(offset, length)
        } else {
            Err(MemoryError::NotAligned)
        }
    }

    /// Leaves a page as an erase does that is cut at this step.
    fn tear(&mut self, page: Range<usize>, step: usize) {
        let Cells { bytes, random, .. } = &mut self.cells;
        let bytes = &mut bytes[page];
        let edge = if step < STEPS_PER_ERASE / 2 {
            random.usize(..=PAGE)
        } else {
            random.usize(..=2 * WORD)
        };
        match step % 4 {
            0 => bytes[..edge].fill(ERASED),
            1 => bytes[PAGE - edge..].fill(ERASED),
            2 => bytes[edge..].fill(ERASED),
            _ => (0..edge).for_each(|_| bytes[random.usize(..PAGE)] |= random.u8(..)),
        }
    }
}

impl<const PAGE: usize, const WORD: usize> Deref for Flash<PAGE, WORD> {
    type Target = Cells;

    fn deref(&self) -> &Cells {
        &self.cells
    }
}

impl<const PAGE: usize, const WORD: usize> DerefMut for Flash<PAGE, WORD> {
    fn deref_mut(&mut self) -> &mut Cells {
        &mut self.cells
    }
}

impl<const PAGE: usize, const WORD: usize> ErrorType for Flash<PAGE, WORD> {
    type Error = MemoryError;
}

impl<const PAGE: usize, const WORD: usize> ReadNorFlash for Flash<PAGE, WORD> {
    const READ_SIZE: usize = if WORD < 4 { WORD } else { 4 };

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), MemoryError> {
        self.aligned(offset, bytes.len(), <Self as ReadNorFlash>::READ_SIZE)?;
        self.read_span(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl<const PAGE: usize, const WORD: usize> NorFlash for Flash<PAGE, WORD> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), MemoryError> {
        let length = to.checked_sub(from).ok_or(MemoryError::PastTheEnd)?;
        for start in self.aligned(from, length as usize, PAGE)?.step_by(PAGE) {
            self.wear[start / PAGE] += 1;
            self.usage.erases += 1;
            for step in 0..STEPS_PER_ERASE {
                self.step()
                    .inspect_err(|_| self.tear(start..start + PAGE, step))?;
            }
            self.bytes[start..start + PAGE].fill(ERASED);
            self.is_written[start / WORD..(start + PAGE) / WORD].fill(false);
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), MemoryError> {
        for (place, &byte) in self.aligned(offset, bytes.len(), WORD)?.zip(bytes) {
            if place.is_multiple_of(WORD)
                && std::mem::replace(&mut self.is_written[place / WORD], true)
            {
                return Err(MemoryError::WrittenTwice);
            }
            let cells = &mut self.cells;
            cells.usage.bytes_written += 1;
            cells
                .step()
                .inspect_err(|_| cells.bytes[place] &= byte | cells.random.u8(..))?;
            if !cells.worn.contains(&place) {
                cells.bytes[place] &= byte;
            }
        }
        Ok(())
    }
}

impl<const PAGE: usize, const WORD: usize> asynchronous::ReadNorFlash for Flash<PAGE, WORD> {
    const READ_SIZE: usize = <Self as ReadNorFlash>::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), MemoryError> {
        ReadNorFlash::read(self, offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl<const PAGE: usize, const WORD: usize> asynchronous::NorFlash for Flash<PAGE, WORD> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), MemoryError> {
        NorFlash::erase(self, from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), MemoryError> {
        NorFlash::write(self, offset, bytes)
    }
}
