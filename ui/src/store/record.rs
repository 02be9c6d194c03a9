//! One setting as it is saved. The manual describes the format.
//!
//! ```text
//! 0       4      5          6        7        8
//! | key   | kind | decimals | detail | length | value ...
//! ```

use crate::table::host::Committed;
use crate::table::index::Current;
use crate::table::{key::Sum, setting::Setting};
use crate::value::data::Data;
use crate::value::datum::{Datum, MOST_BYTES, ZEROS, copy};
use crate::value::schema::{IntegerType, Schema};

// The kinds of record. They are stored, and so never change.
pub const END: u8 = 0;
pub const TOGGLE: u8 = 1;
pub const CHOICE: u8 = 2;
pub const TEXT: u8 = 3;
pub const FLOAT: u8 = 4;
pub const BYTES: u8 = 5;
pub const INTEGERS: u8 = 6;
/// The record after it is kept for other firmware. Its key is the checksum of the value that
/// the setting had then, so that a change of the setting ends that.
pub const KEPT: u8 = 7;
/// Added to `INTEGERS` or `FLOAT`: the value is that of several elements of a repeated row.
pub const RUN: u8 = 0x10;

/// Set in the width of a signed integer.
pub const SIGNED: u8 = 0x80;

/// What stands before each value.
pub type Head = [u8; HEAD];
pub const HEAD: usize = 8;

// The places in a head, after its key.
pub const KIND: usize = 4;
pub const DECIMALS: usize = 5;
pub const DETAIL: usize = 6;
pub const LENGTH: usize = 7;

/// A record, and the `KEPT` one that may stand before it.
#[derive(Debug)]
#[repr(C)]
pub struct Record {
    pub marker: Head,
    pub head: Head,
    pub room: Datum,
}

impl Record {
    pub const fn new() -> Self {
        Self {
            marker: [0; HEAD],
            head: [0; HEAD],
            room: ZEROS,
        }
    }

    /// With nothing but a key, it is the last record, whose key is the checksum.
    pub fn clear(&mut self, key: u32) {
        self.marker[KIND] = END;
        copy(&mut self.head, &key.to_le_bytes());
    }

    pub fn is_kept(&self) -> bool {
        self.marker[KIND] == KEPT
    }

    pub fn key(&self) -> u32 {
        u32::decode(&self.head)
    }

    pub fn value(&self) -> &[u8] {
        &self.room[..usize::from(self.head[LENGTH]).min(MOST_BYTES)]
    }

    /// Becomes the record of the current setting, and of the next ones too if `count` is over one.
    /// `None` if there is no value.
    pub fn take<S, C>(
        &mut self,
        current: &mut Current<S, C>,
        count: u8,
        state: &Committed<'_, S, C>,
    ) -> Option<()> {
        self.clear(current.key);
        let size = current.info().size;
        for member in 0..count {
            if member > 0 {
                current.advance();
            }
            let (setting, value) = current.split();
            state.read(setting, value)?;
            copy(self.room.get_mut(self.head[LENGTH].into()..)?, value);
            self.head[LENGTH] = self.head[LENGTH].wrapping_add(size);
        }
        self.describe(current.split().0, state.state);
        if count > 1 {
            self.head[KIND] |= RUN;
            self.head[DETAIL] |= size;
        }
        Some(())
    }

    /// Fills in the head for the value that it has.
    fn describe<S, C>(&mut self, setting: Setting<'_, S, C>, state: &S) {
        let width = |IntegerType { bytes, signed }| if signed { bytes | SIGNED } else { bytes };
        let (kind, decimals, detail) = match setting.schema(state) {
            Schema::Toggle => (TOGGLE, 0, 0),
            Schema::Choice { .. } => {
                let (sum, case) = name_of(setting, u16::decode(&self.room).into());
                sum.encode(&mut self.room);
                self.head[LENGTH] = 4;
                (CHOICE, 0, case)
            }
            Schema::Text | Schema::Secret => (TEXT, 0, 0),
            Schema::Float { .. } => (FLOAT, 0, 0),
            Schema::Integer { integer, decimals } => (INTEGERS, decimals, width(integer)),
            Schema::Parts(integer) => (INTEGERS, 0, width(integer)),
            Schema::Bytes => (BYTES, 0, 0),
        };
        while matches!(kind, TEXT | BYTES) && self.value().last() == Some(&0) {
            self.head[LENGTH] -= 1;
        }
        let head = &mut self.head;
        (head[KIND], head[DECIMALS], head[DETAIL]) = (kind, decimals, detail);
    }
}

/// What stands for an option: the checksum of its name in lower case, and a bit for each capital.
pub fn name_of<S, C>(setting: Setting<'_, S, C>, text: usize) -> (u32, u8) {
    let (mut sum, mut case) = (Sum::EMPTY, 0u8);
    for byte in setting.text(text).bytes() {
        sum = sum.with(byte.to_ascii_lowercase());
        case = case.rotate_left(1) ^ u8::from(byte.is_ascii_uppercase());
    }
    (sum.finish(), case)
}
