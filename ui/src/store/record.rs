//! One setting, between the state and the bytes that are saved.

use super::error::StoreError;
use crate::number::decimal::resize;
use crate::table::clamp::clamp_all;
use crate::table::entry::{Entry, Rows};
use crate::table::{index::Index, key::Sum, page::Page, setting::Setting};
use crate::value::data::Data;
use crate::value::datum::{MOST_BYTES, copy};
use crate::value::schema::{IntegerType, Schema};
use derive_where::derive_where;

// The kinds of record. They are stored, and so never change.
pub(super) const END: u8 = 0;
const TOGGLE: u8 = 1;
const CHOICE: u8 = 2;
const TEXT: u8 = 3;
const FLOAT: u8 = 4;
const OWN: u8 = 5;
const INTEGERS: u8 = 6;

/// Set in the width of a signed integer.
const SIGNED: u8 = 0x80;

/// What stands before each value.
#[derive(Clone, Copy, Default)]
pub(super) struct Head(pub [u8; 8]);

// The places in a head, after its key.
const KIND: usize = 4;
const DECIMALS: usize = 5;
/// The width of an integer, or the cursor of an item from outside the crate.
const DETAIL: usize = 6;
const LENGTH: usize = 7;

impl Head {
    /// With nothing but a key, it is that of the last record, whose key is the checksum.
    pub fn new(key: u32) -> Self {
        let [a, b, c, d] = key.to_le_bytes();
        Self([a, b, c, d, END, 0, 0, 0])
    }

    #[inline(always)]
    pub fn key(&self) -> u32 {
        let [a, b, c, d, ..] = self.0;
        u32::from_le_bytes([a, b, c, d])
    }

    pub fn kind(&self) -> u8 {
        self.0[KIND]
    }

    /// That of the value, in bytes.
    pub fn length(&self) -> usize {
        self.0[LENGTH].into()
    }

    fn width(&self) -> usize {
        (self.0[DETAIL] & !SIGNED).into()
    }

    fn is_signed(&self) -> bool {
        self.0[DETAIL] & SIGNED != 0
    }
}

/// A setting as it was saved. What is left of `value` is zero.
#[repr(C)]
pub(super) struct Record {
    pub head: Head,
    pub value: [u8; MOST_BYTES],
}

impl Record {
    pub const EMPTY: Self = Self {
        head: Head([0; 8]),
        value: [0; MOST_BYTES],
    };
}

/// What a store keeps of a page.
#[derive_where(Clone, Copy, Debug)]
pub(super) struct Table<S: 'static, C: 'static> {
    rows: Rows<S, C>,
    index: Index<S, C>,
}

impl<S, C> Table<S, C> {
    #[inline(always)] // See `Page`.
    pub const fn of(page: Page<S, C>) -> Self {
        Self {
            rows: page.rows,
            index: page.index,
        }
    }
}

/// Goes through the stored settings of a table.
pub(super) struct Records<S: 'static, C: 'static> {
    pub head: Head,
    table: Table<S, C>,
    next: u16,
    row: Entry<S, C>,
    value: [u8; MOST_BYTES],
}

impl<S, C> Records<S, C> {
    pub fn new(table: Table<S, C>) -> Self {
        Self {
            head: Head::default(),
            table,
            next: 0,
            row: Entry::none(),
            value: [0; MOST_BYTES],
        }
    }

    /// Goes to the next setting, and takes its value. Returns whether there was one.
    /// After the last it starts over.
    pub fn advance(&mut self, state: &S) -> bool {
        let keyed = self.table.index.get(self.next);
        keyed.inspect(|keyed| self.row.load(&keyed.row));
        let (Some(keyed), Some(setting)) = (keyed, Setting::of(&self.row)) else {
            self.next = 0;
            return false;
        };
        (self.head, self.value, self.next) = (Head::new(keyed.key), [0; MOST_BYTES], self.next + 1);
        let (head, size) = (&mut self.head.0, setting.info.size);
        let has_value = setting
            .read(state, &mut self.value[..usize::from(size).min(MOST_BYTES)])
            .is_some();
        let used = self
            .value
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last as u8 + 1);
        let mut integers = |IntegerType { bytes, signed }, decimals| {
            head[DECIMALS] = decimals;
            head[DETAIL] = if signed { bytes | SIGNED } else { bytes };
            (INTEGERS, size)
        };
        (head[KIND], head[LENGTH]) = match setting.schema(state) {
            _ if !has_value => (CHOICE, 0),
            Schema::Toggle => (TOGGLE, 1),
            Schema::Choice { .. } => {
                option_key(setting, u16::decode(&self.value)).encode(&mut self.value);
                (CHOICE, 4)
            }
            Schema::Text | Schema::Secret => (TEXT, used),
            Schema::Float { .. } => (FLOAT, 4),
            Schema::Integer { integer, decimals } => integers(integer, decimals),
            Schema::Parts(integer) => integers(integer, 0),
            Schema::Bytes => (OWN, used),
        };
        true
    }

    pub fn value(&self) -> &[u8] {
        self.value.get(..self.head.length()).unwrap_or(&[])
    }

    pub fn is_field(&self) -> bool {
        Setting::of(&self.row).is_some_and(|setting| setting.is_field())
    }

    /// Whether a record with this head is for the setting.
    pub fn is_for(&self, saved: &Head) -> bool {
        saved.key() == self.head.key() && saved.kind() != END
    }

    /// Puts a value that was saved into the state, as far as it applies. A field's may be out of range.
    pub fn restore(&mut self, state: &mut S, record: &Record) -> Option<()> {
        let (
            Record {
                head: saved,
                value: old,
            },
            setting,
        ) = (record, Setting::of(&self.row)?);
        let value = &mut *setting.datum();
        let mut integers = |integer: IntegerType, decimals| {
            (saved.0[DECIMALS] == decimals).then_some(())?;
            // Where the row now has more parts, those stay as they are.
            setting.read(state, value);
            let (mut old, mut new) = (old.get(..saved.length())?, &mut *value);
            while let Some(old) = old.split_off(..saved.width())
                && let Some(new) = new.split_off_mut(..usize::from(integer.bytes))
            {
                resize(old, saved.is_signed(), new, integer.signed);
            }
            Some(())
        };
        match (saved.kind(), setting.schema(state)) {
            (INTEGERS, Schema::Integer { integer, decimals }) => integers(integer, decimals)?,
            (INTEGERS, Schema::Parts(integer)) => integers(integer, 0)?,
            (CHOICE, Schema::Choice { count }) if saved.length() > 0 => {
                let is_named = |&place: &u16| option_key(setting, place) == u32::decode(old);
                (0..count).find(is_named)?.encode(value);
            }
            (TOGGLE, Schema::Toggle) | (FLOAT, Schema::Float { .. }) => copy(value, old),
            (TEXT, Schema::Text | Schema::Secret) | (OWN, _) => copy(value, old),
            _ => return None,
        }
        if !setting.is_field() {
            setting.limit(state, value);
        }
        setting.write(state, value).ok().map(drop)
    }

    /// Brings every field into its range.
    pub fn clamp(&mut self, state: &mut S) {
        clamp_all(self.table.rows, state);
    }

    /// Gives each setting the value that it has in `defaults`.
    pub fn copy(&mut self, state: &mut S, defaults: &S) {
        while self.advance(defaults) {
            let (head, value) = (self.head, self.value);
            self.restore(state, &Record { head, value });
        }
    }
}

/// Refuses a table in which two fields share a key. One that has been `checked` is not gone through again.
pub(super) fn check_ids<S, C, E>(
    table: Table<S, C>,
    state: &S,
    checked: &mut bool,
) -> Result<(), StoreError<E>> {
    let mut rank = 0;
    while let (false, Some(one), Some(other)) = (
        *checked,
        table.index.ranked(rank),
        table.index.ranked(rank + 1),
    ) {
        let address = |row| Setting::of(&Entry::of(row))?.address(state);
        if one.key == other.key
            && let (Some(ours), Some(theirs), Some(id)) = (
                address(&one.row),
                address(&other.row),
                Entry::of(&other.row).id(),
            )
            && ours != theirs
        {
            return Err(StoreError::Clash(id));
        }
        rank += 1;
    }
    *checked = true;
    Ok(())
}

/// What stands for one of a choice's options.
fn option_key<S, C>(setting: Setting<'_, S, C>, place: u16) -> u32 {
    let name = setting.text(place.into()).bytes();
    name.fold(Sum::EMPTY, |sum, byte| sum.with(byte.to_ascii_lowercase()))
        .finish()
}
