//! One copy of the settings, in a stretch of bytes. The manual describes the format.

use super::error::Found;
use super::record::{END, Head, Record, Records};
use super::stream::{Stop, Stream};
use crate::value::datum::same;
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
    /// Compares, after a write.
    Verify,
}

#[repr(C)]
pub(super) struct Image<'a, M> {
    pub stream: Stream<'a, M>,
    pass: Pass,
    differs: bool,
    /// What was read last: a record, or in its head the start or some bytes to compare.
    record: Record,
}

impl<'a, M: Storage> Image<'a, M> {
    #[inline(always)]
    pub fn new(medium: &'a mut M, start: usize, length: usize) -> Self {
        Self {
            stream: Stream::new(medium, start, length),
            pass: Pass::Compare,
            differs: false,
            record: Record::EMPTY,
        }
    }

    /// Reads the bytes that should be [`START`] into the record.
    #[inline(never)]
    fn read_start(&mut self) -> Result<(), Stop<M::Error>> {
        self.stream.rewind();
        self.stream.read(&mut self.record.head.0[..START.len()])
    }

    #[inline(never)]
    fn read_record(&mut self) -> Result<(), Stop<M::Error>> {
        let Record { head, value } = &mut self.record;
        value.fill(0);
        self.stream.read(&mut head.0)?;
        self.stream
            .read(value.get_mut(..head.length()).ok_or(Stop::End)?)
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
        self.read_start()?;
        let start = &self.record.head.0[..START.len()];
        if !same(start, &START) {
            // A new FRAM holds zeros.
            let is_blank = matches!(start[0], 0 | ERASED) && same(start, &start[1..]);
            return Ok(if is_blank {
                Found::Erased
            } else {
                Found::Foreign
            });
        }
        loop {
            let checksum = self.stream.checksum();
            self.read_record()?;
            if self.record.head.kind() == END {
                let is_whole = self.record.head.key() == checksum;
                return Ok(if is_whole {
                    Found::Settings
                } else {
                    Found::Damaged
                });
            }
        }
    }

    /// Loads an image that has just been found whole, and so has been read to its last record.
    pub fn load<S, C>(
        &mut self,
        records: &mut Records<S, C>,
        state: &mut S,
    ) -> Result<(), Stop<M::Error>> {
        // A setter sees its value only once the fields that its range depends on are in theirs.
        let mut result = Ok(());
        for is_field in [true, false] {
            while records.advance(state) {
                if records.is_field() == is_field {
                    result = result.and_then(|()| self.restore(records, state));
                }
            }
            records.clamp(state);
        }
        result
    }

    /// The search goes round from the last find, so an unchanged table is read only once.
    #[inline(never)]
    fn restore<S, C>(
        &mut self,
        records: &mut Records<S, C>,
        state: &mut S,
    ) -> Result<(), Stop<M::Error>> {
        let mut ends = 0u8;
        while ends < 2 {
            if self.record.head.kind() == END {
                self.read_start()?;
            }
            self.read_record()?;
            if records.is_for(&self.record.head) {
                records.restore(state, &self.record);
                break;
            }
            ends += u8::from(self.record.head.kind() == END);
        }
        Ok(())
    }

    /// Goes through the bytes that the settings make. Returns whether any differed.
    pub fn put_settings<S, C>(
        &mut self,
        records: &mut Records<S, C>,
        state: &S,
        pass: Pass,
    ) -> Result<bool, Stop<M::Error>> {
        self.begin(pass);
        self.put(&START)?;
        while records.advance(state) {
            self.put(&records.head.0)?;
            self.put(records.value())?;
        }
        records.head = Head::new(self.stream.checksum());
        self.put(&records.head.0)?;
        Ok(self.differs)
    }

    /// Goes through it as if it were erased. Returns whether any byte differed.
    pub fn put_erased(&mut self, pass: Pass) -> Result<bool, Stop<M::Error>> {
        self.begin(pass);
        while let left @ 1.. = self.stream.left() {
            let erased = [ERASED; 8];
            self.put(erased.get(..left).unwrap_or(&erased))?;
        }
        Ok(self.differs)
    }

    fn begin(&mut self, pass: Pass) {
        self.stream.rewind();
        (self.pass, self.differs) = (pass, false);
    }

    #[inline(never)]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Stop<M::Error>> {
        let room = &mut self.record.head.0;
        for new in bytes.chunks(room.len()) {
            let old = &mut room[..new.len()];
            self.stream.peek(old)?;
            if !same(old, new) {
                self.differs = true;
                if self.pass == Pass::Write {
                    self.stream.replace(new)?;
                }
            }
            self.stream.pass(new);
        }
        Ok(())
    }
}
