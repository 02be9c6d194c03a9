//! One copy of the settings: `START`, the records, and an end record with the checksum.

use super::error::{Fault, Found, StoreError};
use super::record::{DETAIL, END, HEAD, KEPT, KIND, LENGTH, RUN, Record, SIGNED};
use crate::table::{index::Current, key::Sum};
use crate::value::data::Data;
use crate::value::datum::same;
use embedded_storage::Storage;

/// The name of the format, and its version.
pub const START: [u8; 5] = *b"LCDS\x01";
pub const ERASED: u8 = 0xFF;

/// A byte is written this often before the memory counts as worn.
const MOST_WRITES: u8 = 3;

/// A memory, and the error that its driver last gave.
pub struct Io<'a, M: Storage> {
    medium: &'a mut M,
    error: Option<M::Error>,
}

impl<'a, M: Storage> Io<'a, M> {
    /// Does some work on a memory, and explains any fault.
    pub fn on<T>(
        medium: &'a mut M,
        work: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, StoreError<M::Error>> {
        let mut io = Self {
            medium,
            error: None,
        };
        work(&mut io).map_err(|fault| match (fault, io.error) {
            (Fault::Full, _) => StoreError::Full,
            (Fault::Worn, _) => StoreError::Worn,
            (_, Some(error)) => StoreError::Medium(error),
            _ => StoreError::Unsteady,
        })
    }

    fn note(&mut self, result: Result<(), M::Error>) -> Result<(), Fault> {
        result.map_err(|error| {
            self.error = Some(error);
            Fault::Medium
        })
    }

    pub fn read(&mut self, offset: usize, bytes: &mut [u8]) -> Result<(), Fault> {
        // Some drivers refuse an empty read.
        let result = if bytes.is_empty() {
            Ok(())
        } else {
            self.medium.read(offset as u32, bytes)
        };
        self.note(result)
    }

    pub fn write(&mut self, offset: usize, bytes: &[u8]) -> Result<(), Fault> {
        let result = self.medium.write(offset as u32, bytes);
        self.note(result)
    }
}

/// A place in a copy, and the checksum of the bytes before it.
#[derive(Debug)]
pub struct Cursor {
    pub offset: usize,
    pub left: usize,
    pub sum: Sum,
}

impl Cursor {
    pub const fn new(offset: usize, left: usize) -> Self {
        Self {
            offset,
            left,
            sum: Sum::EMPTY,
        }
    }

    /// Moves past these bytes.
    pub fn pass(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.left = self.left.checked_sub(bytes.len()).ok_or(Fault::Full)?;
        self.offset = self.offset.wrapping_add(bytes.len());
        self.sum = self.sum.with_all(bytes);
        Ok(())
    }

    fn read<M: Storage>(&mut self, io: &mut Io<'_, M>, bytes: &mut [u8]) -> Result<(), Fault> {
        if bytes.len() <= self.left {
            io.read(self.offset, bytes)?;
        }
        self.pass(bytes)
    }
}

/// Reads a copy, a record at a time.
#[derive(Debug)]
pub struct Reader {
    pub cursor: Cursor,
    has_begun: bool,
    /// In a run: the element that was read last, and how many bytes are left.
    element: u8,
    run_bytes: u8,
}

impl Reader {
    pub const fn new(offset: usize, length: usize) -> Self {
        Self {
            cursor: Cursor::new(offset, length),
            has_begun: false,
            element: 0,
            run_bytes: 0,
        }
    }

    /// Reads the next record, or at the end says what the copy is. A run that is for a setting of
    /// `index` comes as a record for each element.
    pub fn next<M: Storage, S, C>(
        &mut self,
        io: &mut Io<'_, M>,
        record: &mut Record,
        index: Option<&mut Current<S, C>>,
    ) -> Result<Option<Found>, Fault> {
        match self.read(io, record, index) {
            Err(Fault::Full) => Ok(Some(Found::Damaged)),
            other => other,
        }
    }

    fn read<M: Storage, S, C>(
        &mut self,
        io: &mut Io<'_, M>,
        record: &mut Record,
        index: Option<&mut Current<S, C>>,
    ) -> Result<Option<Found>, Fault> {
        if !core::mem::replace(&mut self.has_begun, true) {
            let start = &mut record.head[..START.len()];
            self.cursor.read(io, start)?;
            if !same(start, &START) {
                // A new FRAM holds zeros.
                let is_blank = matches!(start[0], 0 | ERASED) && same(start, &start[1..]);
                return Ok(Some(if is_blank {
                    Found::Erased
                } else {
                    Found::Foreign
                }));
            }
        }
        record.marker[KIND] = END;
        if self.run_bytes > 0 {
            self.element = self.element.wrapping_add(1);
            Sum::next_in_run(record.key(), self.element).encode(&mut record.head);
        } else {
            let checksum = self.cursor.sum.finish();
            self.cursor.read(io, &mut record.head)?;
            if record.head[KIND] == END {
                return Ok(Some(if record.key() == checksum {
                    Found::Settings
                } else {
                    Found::Damaged
                }));
            } else if record.head[KIND] == KEPT {
                record.marker = record.head;
                self.cursor.read(io, &mut record.head)?;
            }
            if record.head[KIND] & RUN != 0
                && index.is_some_and(|index| {
                    index.seek(record.key());
                    index.next_with(record.key())
                })
            {
                let head = &mut record.head;
                (self.element, self.run_bytes) = (0, head[LENGTH]);
                (head[KIND], head[LENGTH]) = (head[KIND] & !RUN, (head[DETAIL] & !SIGNED).max(1));
            }
        }
        let length = record.head[LENGTH];
        self.run_bytes = self.run_bytes.saturating_sub(length);
        self.cursor
            .read(io, record.room.get_mut(..length.into()).ok_or(Fault::Full)?)?;
        Ok(None)
    }
}

/// How much one step of a [`Writer`] may write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Burst {
    /// An AVR's EEPROM takes 3.4 ms for each byte, and only the first goes on in the background.
    OneByte = 1,
    Chunk = HEAD as isize,
}

/// Writes a copy. It writes only what differs, and reads that back.
#[derive(Debug)]
pub struct Writer {
    pub cursor: Cursor,
    /// How many bytes of the piece that is being written are in the memory.
    done: u8,
    /// How often the next has been written.
    writes: u8,
}

/// What a step of a [`Writer`] did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrote {
    Nothing,
    /// The memory may now be busy.
    Bytes,
    /// Nothing, and the whole piece is in the memory.
    All,
}

impl Writer {
    pub const fn new(offset: usize, length: usize) -> Self {
        Self {
            cursor: Cursor::new(offset, length),
            done: 0,
            writes: 0,
        }
    }

    /// Takes a step toward having `piece` next in the memory. Give it the same piece until it is done.
    pub fn step<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        piece: &[u8],
        burst: Burst,
    ) -> Result<Wrote, Fault> {
        let rest = piece.get(self.done.into()..).unwrap_or(&[]);
        if rest.len() > self.cursor.left {
            return Err(Fault::Full);
        }
        let old = &mut [0; HEAD][..rest.len().min(HEAD)];
        io.read(self.cursor.offset, old)?;
        let alike = old
            .iter()
            .zip(rest)
            .take_while(|(old, new)| old == new)
            .count();
        let (good, new) = rest.split_at_checked(alike).unwrap_or((rest, &[]));
        self.cursor.pass(good)?;
        if alike > 0 {
            (self.done, self.writes) = (self.done.wrapping_add(alike as u8), 0);
        }
        if new.is_empty() {
            self.done = 0;
            return Ok(Wrote::All);
        } else if alike == HEAD {
            return Ok(Wrote::Nothing);
        } else if self.writes == MOST_WRITES {
            return Err(Fault::Worn);
        }
        self.writes += 1;
        io.write(self.cursor.offset, new.get(..burst as usize).unwrap_or(new))?;
        Ok(Wrote::Bytes)
    }
}
