//! One setting, between the state and the bytes that are saved.

use super::StoreError;
use super::key::key;
use crate::menu::at::At;
use crate::menu::clamp::clamp_along;
use crate::menu::draft::{Draft, OFF, ON, Purpose, Shape, WHOLE, Width};
use crate::menu::id::Id;
use crate::menu::item::{Nature, Page, Reply};
use crate::menu::table::Entry;
use crate::menu::walk::Walk;
use crate::number::decimal::resize;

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

    /// Whether its value means the same as that of `other`.
    pub fn is_for(&self, other: &Self) -> bool {
        same(&self.0[..=DECIMALS], &other.0)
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
    pub value: [u8; WHOLE],
}

impl Record {
    pub const EMPTY: Self = Self {
        head: Head([0; 8]),
        value: [0; WHOLE],
    };
}

/// Compares as far as the shorter one goes.
#[inline(never)]
pub(super) fn same(ours: &[u8], theirs: &[u8]) -> bool {
    ours.iter().zip(theirs).all(|(a, b)| a == b)
}

/// Goes through the settings of a table: the rows that have an id and hold a value.
#[repr(C)]
pub(super) struct Records<S: 'static, C: 'static> {
    pub head: Head,
    /// A snapshot of the value, rewritten as it is saved.
    draft: Draft,
    walk: Walk<S, C>,
}

impl<S, C> Records<S, C> {
    #[inline(never)]
    pub fn new(page: Page<S, C>) -> Self {
        Self {
            head: Head::default(),
            draft: Draft::default(),
            walk: Walk::new(page),
        }
    }

    /// Goes to the next setting, and takes its value. Returns whether there was one.
    /// After the last it starts over.
    #[inline(never)]
    pub fn advance(&mut self, state: &S) -> bool {
        while self.walk.advance() {
            if self.take(state).is_some() {
                return true;
            }
        }
        false
    }

    /// Takes the value of the row that the walk has come to. `None` if that is no setting.
    #[inline(never)]
    fn take(&mut self, state: &S) -> Option<()> {
        let (entry, draft) = (&self.walk.entry, &mut self.draft);
        let name = entry.row.texts.id();
        name.byte(0)?;
        self.head = Head::new(key(&name, &entry.at));
        let head = &mut self.head.0;
        let reply = entry.begin(state, draft, Purpose::Snapshot);
        let used = draft.bytes.iter().rposition(|&byte| byte != 0);
        let used = used.map_or(0, |last| last as u8 + 1);
        let mut integers = |Width { bytes, signed }, decimals, count| {
            head[DECIMALS] = decimals;
            head[DETAIL] = if signed { bytes | SIGNED } else { bytes };
            (INTEGERS, bytes * count)
        };
        (head[KIND], head[LENGTH]) = match (&entry.nature, draft.shape) {
            (Nature::Foreign(_), _) if matches!(reply, Reply::Edit) => {
                head[DETAIL] = draft.cursor();
                (OWN, used)
            }
            (Nature::Foreign(_) | Nature::Steps, _) => return None,
            (_, Shape::Toggle) => {
                draft.bytes[0] -= OFF;
                (TOGGLE, 1)
            }
            // A value that is not among the options has no name.
            (_, Shape::Choice { .. }) if !draft.fits => (CHOICE, 0),
            (_, Shape::Choice { .. }) => {
                draft.set(0, option_key(entry, draft.get(0)));
                (CHOICE, 4)
            }
            (_, Shape::Text { .. }) => (TEXT, used),
            (_, Shape::Float) => (FLOAT, 4),
            (_, Shape::Number { integer, decimals }) => integers(integer, decimals, 1),
            (_, Shape::Parts { integer, count, .. }) => integers(integer, 0, count),
            _ => return None,
        };
        Some(())
    }

    pub fn value(&self) -> &[u8] {
        self.draft.bytes.get(..self.head.length()).unwrap_or(&[])
    }

    /// Puts a value that was saved into the state, as far as it applies. It may be out of its range.
    #[inline(never)]
    pub fn restore(&mut self, state: &mut S, record: &Record) -> Option<()> {
        let Record { head: saved, value } = record;
        let (entry, draft) = (&self.walk.entry, &mut self.draft);
        // An item from outside the crate may act when it is stored, so none is stored without need.
        if same(&self.head.0, &saved.0) && same(&draft.bytes, value) {
            return None;
        }
        match (saved.kind(), draft.shape) {
            (TOGGLE, _) => draft.bytes[0] = if value[0] == 0 { OFF } else { ON },
            (CHOICE, Shape::Choice { count }) if saved.length() > 0 => {
                let name = u32::from_le_bytes(*value.first_chunk()?);
                let is_named = |&index: &usize| option_key(entry, index) == name;
                draft.set(0, (0..count.into()).find(is_named)?);
            }
            (CHOICE, _) => return None,
            // Where the row now has more parts, those stay as they are.
            (INTEGERS, _) => {
                let mut old = value.get(..saved.length())?;
                let mut new = draft.bytes.get_mut(..self.head.length())?;
                while let Some(old) = old.split_off(..saved.width())
                    && let Some(new) = new.split_off_mut(..self.head.width())
                {
                    resize(old, saved.is_signed(), new, self.head.is_signed());
                }
            }
            _ => {
                draft.bytes = *value;
                draft.set_cursor(saved.0[DETAIL]);
            }
        }
        entry.item.store(state, draft);
        Some(())
    }

    /// Brings every value into its range.
    pub fn clamp(&mut self, state: &mut S) {
        clamp_along(&mut self.walk, &mut self.draft, state);
    }

    /// By itself, because an AVR reaches only the first 64 bytes of a stack frame cheaply.
    #[inline(never)]
    fn find_clash(&mut self, state: &S) -> Option<Id> {
        while self.advance(state) {
            let (place, key, address) = (self.walk.place(), self.head.key(), self.draft.address);
            // Going round brings the walk back here. Earlier rows have had their turn.
            while self.walk.go_round(place) {
                if self.walk.place() > place
                    && self.take(state).is_some()
                    && self.head.key() == key
                    && self.draft.address != address
                {
                    return self.walk.entry.id();
                }
            }
        }
        None
    }

    /// Gives each setting the value that it has in `defaults`.
    pub fn copy(&mut self, state: &mut S, defaults: &S) {
        while self.advance(defaults) {
            let (head, value) = (self.head, self.draft.bytes);
            if self.take(state).is_some() {
                self.restore(state, &Record { head, value });
            }
        }
    }
}

/// Refuses a table whose ids clash. One that has been `checked` is not gone through again.
#[inline(always)]
pub(super) fn check_ids<S, C, E>(
    page: Page<S, C>,
    state: &S,
    checked: &mut bool,
) -> Result<(), StoreError<E>> {
    if !*checked && let Some(id) = find_clash(page, state) {
        return Err(StoreError::Clash(id));
    }
    *checked = true;
    Ok(())
}

/// The id of a row that would be saved under the key of an earlier one, and has another field.
#[inline(never)]
fn find_clash<S, C>(page: Page<S, C>, state: &S) -> Option<Id> {
    Records::new(page).find_clash(state)
}

/// What stands for one of a choice's options.
#[inline(never)]
fn option_key<S, C>(entry: &Entry<S, C>, index: usize) -> u32 {
    key(&entry.text(index), &At::TOP)
}
