//! One copy of the settings, in a stretch of bytes. The manual describes the format.

use super::key::Sum;
use super::record::{END, Head, Record, Records, same};
use super::{Found, StoreError};
use crate::menu::clamp::clamp;
use crate::menu::item::Page;
use core::ops::Range;
use embedded_storage::Storage;

/// The name of the format, and its version.
pub(super) const START: [u8; 5] = *b"LCDS\x01";
pub(super) const ERASED: u8 = 0xFF;

/// How an image is gone through.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Compare,
    /// Writes the bytes that differ.
    Write,
}

/// What ends the work on an image early.
#[derive(Clone, Copy)]
pub(super) enum Stop<E> {
    Medium(E),
    End,
}

impl<E> From<Stop<E>> for StoreError<E> {
    fn from(stop: Stop<E>) -> Self {
        match stop {
            Stop::Medium(error) => Self::Medium(error),
            Stop::End => Self::Full,
        }
    }
}

pub(super) struct Image<'a, M> {
    medium: &'a mut M,
    range: Range<usize>,
    /// Where the next byte is.
    offset: usize,
    /// Of the bytes that have been read or put.
    sum: Sum,
    differs: bool,
}

impl<'a, M: Storage> Image<'a, M> {
    #[inline(always)]
    pub fn new(medium: &'a mut M, range: Range<usize>) -> Self {
        Self {
            medium,
            offset: range.start,
            range,
            sum: Sum::EMPTY,
            differs: false,
        }
    }

    #[inline(never)]
    fn rewind(&mut self) {
        (self.offset, self.sum, self.differs) = (self.range.start, Sum::EMPTY, false);
    }

    #[inline(never)]
    fn add_to_sum(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.sum.add(byte));
    }

    #[inline(never)]
    fn read(&mut self, bytes: &mut [u8]) -> Result<(), Stop<M::Error>> {
        if bytes.len() > self.range.end.saturating_sub(self.offset) {
            return Err(Stop::End);
        }
        // Some drivers refuse an empty read.
        if !bytes.is_empty() {
            let offset = self.offset as u32;
            self.medium.read(offset, bytes).map_err(Stop::Medium)?;
        }
        self.offset += bytes.len();
        Ok(())
    }

    #[inline(never)]
    fn read_record(&mut self, record: &mut Record) -> Result<(), Stop<M::Error>> {
        *record = Record::EMPTY;
        let Record { head, value } = record;
        self.read(&mut head.0)?;
        let value = value.get_mut(..head.length()).ok_or(Stop::End)?;
        self.read(value)?;
        if head.kind() != END {
            self.add_to_sum(&head.0);
            self.add_to_sum(value);
        }
        Ok(())
    }

    /// What it holds.
    #[inline(never)]
    pub fn examine(&mut self) -> Result<Found, M::Error> {
        match self.examine_whole() {
            Ok(found) => Ok(found),
            Err(Stop::End) => Ok(Found::Damaged),
            Err(Stop::Medium(error)) => Err(error),
        }
    }

    fn examine_whole(&mut self) -> Result<Found, Stop<M::Error>> {
        let (mut start, mut record) = ([0; START.len()], Record::EMPTY);
        self.rewind();
        self.read(&mut start)?;
        if !same(&start, &START) {
            // A new FRAM holds zeros.
            let is_blank = matches!(start[0], 0 | ERASED) && same(&start, &start[1..]);
            return Ok(if is_blank {
                Found::Erased
            } else {
                Found::Foreign
            });
        }
        self.add_to_sum(&start);
        loop {
            self.read_record(&mut record)?;
            if record.head.kind() == END {
                let is_whole = record.head.key() == self.sum.finish();
                return Ok(if is_whole {
                    Found::Settings
                } else {
                    Found::Damaged
                });
            }
        }
    }

    /// Loads an image that has just been found whole.
    pub fn load<S, C>(&mut self, page: Page<S, C>, state: &mut S) -> Result<(), Stop<M::Error>> {
        let result = self.restore(page, state);
        clamp(page, state);
        result
    }

    #[inline(never)]
    fn restore<S, C>(&mut self, page: Page<S, C>, state: &mut S) -> Result<(), Stop<M::Error>> {
        let (mut records, mut record) = (Records::new(page), Record::EMPTY);
        self.offset = self.range.start + START.len();
        while records.advance(state) {
            if self.find(&records.head, &mut record)? {
                records.restore(state, &record);
            }
        }
        Ok(())
    }

    /// The search goes round from the last find, so an unchanged table is read only once.
    #[inline(never)]
    fn find(&mut self, wanted: &Head, record: &mut Record) -> Result<bool, Stop<M::Error>> {
        let mut ends = 0u8;
        while ends < 2 {
            self.read_record(record)?;
            if record.head.is_for(wanted) {
                return Ok(true);
            } else if record.head.kind() == END {
                (self.offset, ends) = (self.range.start + START.len(), ends + 1);
            }
        }
        Ok(false)
    }

    /// Goes through the bytes that the settings make. Returns whether any differed.
    #[inline(never)]
    pub fn put_settings<S, C>(
        &mut self,
        page: Page<S, C>,
        state: &S,
        pass: Pass,
    ) -> Result<bool, Stop<M::Error>> {
        let mut records = Records::new(page);
        self.rewind();
        self.put(&START, pass)?;
        while records.advance(state) {
            self.put(&records.head.0, pass)?;
            self.put(records.value(), pass)?;
        }
        records.head = Head::end(self.sum.finish());
        self.put(&records.head.0, pass)?;
        Ok(self.differs)
    }

    /// Goes through it as if it were erased. Returns whether any byte differed.
    pub fn put_erased(&mut self, pass: Pass) -> Result<bool, Stop<M::Error>> {
        self.rewind();
        while self.offset < self.range.end {
            let erased = [ERASED; 8];
            let left = self.range.end - self.offset;
            self.put(erased.get(..left).unwrap_or(&erased), pass)?;
        }
        Ok(self.differs)
    }

    /// How many bytes have been gone through.
    #[cfg(feature = "flash")]
    pub fn length(&self) -> usize {
        self.offset - self.range.start
    }

    #[inline(never)]
    fn put(&mut self, mut bytes: &[u8], pass: Pass) -> Result<(), Stop<M::Error>> {
        self.add_to_sum(bytes);
        let mut room = [0; 8];
        while let Some(new) = bytes.split_off(..bytes.len().min(room.len()))
            && let Some(old @ [_, ..]) = room.get_mut(..new.len())
        {
            let offset = self.offset as u32;
            self.read(old)?;
            if !same(old, new) {
                self.differs = true;
                if pass == Pass::Write {
                    self.medium.write(offset, new).map_err(Stop::Medium)?;
                }
            }
        }
        Ok(())
    }
}
