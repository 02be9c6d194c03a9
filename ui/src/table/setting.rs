//! The one door to a row's value, for the menu, the store and the console alike.

use super::entry::{Entry, Role, ValueInfo};
use super::request::Request;
use crate::panel::press::Reply;
use crate::text::phrase::Phrase;
use crate::value::binding::{Access, Change, Rejected};
use crate::value::data::Data;
use crate::value::datum::{Datum, same};
use crate::value::id::Identity;
use crate::value::schema::Schema;
use derive_where::derive_where;

/// The PIN of a locked row. `None` for any other.
pub fn pin_of<S, C>(row: &Entry<S, C>, state: &S) -> Option<u32> {
    matches!(row.role(), Role::Locked(_)).then(|| {
        let mut bytes = [0; u32::SIZE];
        row.call(Request::Read(state, &mut bytes));
        u32::decode(&bytes)
    })
}

/// A row that holds a value. The value goes in and out as `info.size` bytes.
#[derive_where(Clone, Copy, Debug)]
pub struct Setting<S: 'static, C: 'static> {
    pub(crate) entry: Entry<S, C>,
    pub(crate) info: ValueInfo,
}

impl<S, C> Setting<S, C> {
    /// `None` if the row holds no value.
    pub(crate) fn of(entry: &Entry<S, C>) -> Option<Self> {
        let Role::Value(info, _) = entry.role() else {
            return None;
        };
        Some(Self {
            entry: *entry,
            info,
        })
    }

    /// Whether it is a plain field, which can be written and put back with no other effect.
    pub(crate) fn is_field(&self) -> bool {
        self.info.access == Access::Field
    }

    pub(crate) fn schema(&self) -> Schema {
        let mut schema = Schema::Bytes;
        self.entry.call(Request::Schema(&mut schema));
        schema
    }

    /// One of the row's own texts, untranslated: the name of an option, for one.
    pub(crate) fn text(&self, number: usize) -> Phrase<'static> {
        self.entry.texts().own(number)
    }

    pub(crate) fn address(&self, state: &S) -> Option<usize> {
        let mut address = None;
        self.entry.call(Request::Address(state, &mut address));
        address
    }

    pub(crate) fn identity(&self, state: &S) -> Identity {
        Identity {
            address: self.address(state),
            id: self.entry.id(),
        }
    }

    /// Room for its value.
    pub(crate) fn datum(&self) -> Datum {
        Datum::zeros(self.info.size)
    }

    /// `None` if a getter has no value, or a choice's is not among its options. `value` is then zeros.
    pub(crate) fn read(&self, state: &S, value: &mut [u8]) -> Option<()> {
        value.fill(0);
        (self.entry.call(Request::Read(state, value)) != Reply::Refuse).then_some(())
    }

    /// Whether the state holds just this value.
    pub(crate) fn holds(&self, state: &S, value: &[u8]) -> bool {
        let current = &mut *self.datum();
        self.read(state, current).is_some() && same(current, value)
    }

    /// Brings a value to the nearest that the row allows.
    pub(crate) fn limit(&self, state: &S, value: &mut [u8]) {
        self.entry.call(Request::Limit(state, value));
    }

    /// Whether the row allows a value as it is.
    pub(crate) fn allows(&self, state: &S, value: &[u8]) -> bool {
        let nearest = &mut *Datum::copy_of(value);
        self.limit(state, nearest);
        same(nearest, value)
    }

    /// Writes a value that the row [allows](Self::allows), unless the state holds it already.
    pub(crate) fn write(&self, state: &mut S, value: &[u8]) -> Result<Change, Rejected> {
        if self.holds(state, value) {
            return Ok(Change::Unchanged);
        }
        let mut result = Ok(());
        self.entry.call(Request::Write(state, value, &mut result));
        result.map(|()| Change::Changed)
    }
}
