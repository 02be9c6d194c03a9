//! One copy of the settings: `START`, the records, and an end record with the checksum.

use super::error::{Fault, Found, StoreError};
use super::record::{END, HEAD, KEPT, KIND, Record};
use super::run::Run;
use crate::table::key::Sum;
use crate::value::datum::same;
use core::ops::Range;
use embedded_storage::Storage;

/// The name of the format, and its version.
pub const START: [u8; 5] = *b"LCDS\x01";
pub const ERASED: u8 = 0xFF;

/// A line gets a write for each byte and two to spare, before the memory counts as worn.
const MOST_WRITES: u8 = HEAD as u8 + 2;

/// A memory, and the error that its driver last gave.
pub struct Io<'a, M: Storage> {
    medium: &'a mut M,
    error: Option<M::Error>,
    /// If so, the memory may now be busy.
    pub has_written: bool,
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
            has_written: false,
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
        self.has_written = true;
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
        self.sum.add_all(bytes);
        Ok(())
    }

    fn peek<M: Storage>(&self, io: &mut Io<'_, M>, bytes: &mut [u8]) -> Result<(), Fault> {
        if bytes.len() <= self.left {
            io.read(self.offset, bytes)
        } else {
            Err(Fault::Full)
        }
    }

    fn read<M: Storage>(&mut self, io: &mut Io<'_, M>, bytes: &mut [u8]) -> Result<(), Stop> {
        self.peek(io, bytes)
            .and_then(|()| self.pass(bytes))
            .map_err(|fault| match fault {
                Fault::Full => Stop::End(Found::Damaged),
                _ => Stop::Failed,
            })
    }
}

/// Why a copy gives no further record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// This is what it has proved to be.
    End(Found),
    Failed,
}

/// Reads a copy, a record at a time.
#[derive(Debug)]
pub struct Reader {
    pub cursor: Cursor,
    has_begun: bool,
    pub run: Run,
}

impl Reader {
    pub const fn new(offset: usize, length: usize) -> Self {
        Self {
            cursor: Cursor::new(offset, length),
            has_begun: false,
            run: Run::NONE,
        }
    }

    /// Reads the next record.
    #[inline(never)]
    pub fn next<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        record: &mut Record,
    ) -> Result<(), Stop> {
        if !core::mem::replace(&mut self.has_begun, true) {
            let start = &mut record.head_mut()[..START.len()];
            self.cursor.read(io, start)?;
            if !same(start, &START) {
                // A new FRAM holds zeros.
                let is_blank =
                    matches!(start[0], 0 | ERASED) && start.iter().all(|&byte| byte == start[0]);
                return Err(Stop::End(if is_blank {
                    Found::Erased
                } else {
                    Found::Foreign
                }));
            }
        }
        let checksum = self.cursor.sum;
        record.unmark();
        self.cursor.read(io, record.head_mut())?;
        if record.head()[KIND] == END {
            return Err(Stop::End(if checksum.0 == *record.key() {
                Found::Settings
            } else {
                Found::Damaged
            }));
        } else if record.head()[KIND] == KEPT {
            *record.marker_mut() = *record.head();
            self.cursor.read(io, record.head_mut())?;
        }
        let length = record.length();
        self.cursor.read(
            io,
            record.room().get_mut(..length.into()).unwrap_or(&mut []),
        )
    }
}

/// How much one step of a [`Writer`] may write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Burst {
    /// An AVR's EEPROM takes 3.4 ms for each byte, and only the first goes on in the background.
    OneByte = 1,
    Line = HEAD as isize,
}

/// Writes a copy. It writes only what differs, and reads that back.
#[derive(Debug)]
pub struct Writer {
    pub cursor: Cursor,
    /// The bytes of the record that are still to be written.
    pub owed: Range<u8>,
    /// How many writes the next line has had.
    writes: u8,
    /// What the memory has there.
    old: [u8; HEAD],
}

impl Writer {
    pub const fn new() -> Self {
        Self {
            cursor: Cursor::new(0, 0),
            owed: 0..0,
            writes: 0,
            old: [0; HEAD],
        }
    }

    pub fn start(&mut self, offset: usize, length: usize) {
        (self.cursor, self.writes) = (Cursor::new(offset, length), 0);
    }

    /// Takes a step toward having the next line of what it owes in the memory.
    pub fn step<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        record: &Record,
        burst: Burst,
    ) -> Result<(), Fault> {
        let Range { start, end } = self.owed;
        let length = end.wrapping_sub(start).min(HEAD as u8);
        let (end, old) = (
            start.wrapping_add(length),
            self.old.get_mut(..length.into()).unwrap_or(&mut []),
        );
        self.cursor.peek(io, old)?;
        let mut alike = 0u8;
        for (old, new) in old.iter().zip(record.bytes(start..end)) {
            if old != new {
                if self.writes == MOST_WRITES {
                    return Err(Fault::Worn);
                }
                self.writes += 1;
                let first = start.wrapping_add(alike);
                let new = record.bytes(first..end.min(first.wrapping_add(burst as u8)));
                return io.write(self.cursor.offset.wrapping_add(alike.into()), new);
            }
            alike = alike.wrapping_add(1);
        }
        (self.owed.start, self.writes) = (end, 0);
        self.cursor.pass(old)
    }
}
