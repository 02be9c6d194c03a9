//! Reads an image, a record at a time.

use super::error::{Found, Halt};
use super::record::{END, ERASED, HEAD_SPAN, KEPT, KIND, Record, START, START_SPAN};
use crate::table::key::Sum;
use crate::value::datum::same;
use core::ops::Range;

/// A memory that holds an image.
pub trait Source {
    /// Reads 1 to 64 bytes. After [`Halt::Pause`], ask for the same bytes again.
    fn read(&mut self, offset: usize, bytes: &mut [u8]) -> Result<(), Halt>;
}

/// What one call has read or made of an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Record,
    /// There is no more, and this is what the image has proved to be.
    End(Found),
}

#[derive(Debug)]
pub struct Reader {
    /// Which bytes of the record are read next.
    span: Range<u8>,
    has_marker: bool,
    /// What has not been read of the room for the image.
    offset: usize,
    left: usize,
    /// The checksum of what has been read.
    pub sum: Sum,
}

impl Reader {
    pub const fn new(offset: usize, left: usize) -> Self {
        Self {
            span: START_SPAN,
            has_marker: false,
            offset,
            left,
            sum: Sum::EMPTY,
        }
    }

    /// Reads the next record, with its marker if it has one.
    pub fn next(&mut self, source: &mut impl Source, record: &mut Record) -> Result<Piece, Halt> {
        loop {
            let bytes = record.bytes(self.span.clone());
            let Some(left) = self.left.checked_sub(bytes.len()) else {
                return Ok(Piece::End(Found::Damaged));
            };
            if !bytes.is_empty() {
                source.read(self.offset, bytes)?;
            }
            (self.offset, self.left) = (self.offset.wrapping_add(bytes.len()), left);
            let is_sum = self.sum.starts(bytes);
            self.sum.add_all(bytes);
            let part = core::mem::replace(&mut self.span, HEAD_SPAN).start;
            if part == START_SPAN.start {
                if !same(bytes, &START) {
                    return Ok(Piece::End(instead_of_start(record)));
                }
            } else if part != HEAD_SPAN.start {
                if !core::mem::take(&mut self.has_marker) {
                    record.unmark();
                }
                return Ok(Piece::Record);
            } else {
                match record.head()[KIND] {
                    END if is_sum => return Ok(Piece::End(Found::Settings)),
                    END => return Ok(Piece::End(Found::Damaged)),
                    KEPT => {
                        record.take_head_as_marker();
                        self.has_marker = true;
                    }
                    _ => self.span = HEAD_SPAN.end..record.span().end,
                }
            }
        }
    }
}

/// What a memory holds that begins with other bytes. A new FRAM holds zeros.
fn instead_of_start(record: &Record) -> Found {
    let start = &record.marker()[..START.len()];
    if matches!(start[0], 0 | ERASED) && same(start, &start[1..]) {
        Found::Erased
    } else {
        Found::Foreign
    }
}
