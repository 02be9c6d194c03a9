//! What `get` gives.

use super::line::{LONGEST_VALUE, Line};
use super::locks::Client;
use super::quotes::unquote;
use crate::number::{big::BigInt, decimal::is_zero};
use crate::table;
use crate::text::display::display;
use crate::text::phrase::Phrase;
use crate::value::{
    data::{Data, text_in},
    id::Id,
    schema::Schema,
};
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// A row's id and its value. It formats as `id=value`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    id: Id,
    text: Line<LONGEST_VALUE>,
    number: Option<i64>,
    has_value: bool,
    schema: Schema,
}

impl Setting {
    /// `value` is `None` if the row has none.
    pub(super) fn new<S, C>(
        id: Id,
        row: table::setting::Setting<'_, S, C>,
        state: &S,
        value: Option<&[u8]>,
        client: Client,
    ) -> Self {
        let (mut text, schema) = (Line::default(), row.schema(state));
        match value {
            Some(value) if client == Client::Console => text.present(row, state, value),
            Some(value) if schema == Schema::Secret => text.word(text_in(value)),
            Some(value) => _ = text.value(row, state, value),
            None => text.put('?'),
        }
        if let Some(plain) = unquote(text.as_str()).filter(|_| client == Client::Store) {
            text = Line::default();
            text.write(Phrase::new(&plain));
        }
        let number = value
            .filter(|_| !row.entry.options().is_pin)
            .and_then(|value| register(schema, value));
        Self {
            id,
            text,
            number,
            has_value: value.is_some(),
            schema,
        }
    }

    pub(super) fn has_value(&self) -> bool {
        self.has_value
    }

    /// What kind of value it is.
    pub fn schema(&self) -> Schema {
        self.schema
    }

    /// The row's id.
    pub fn id(&self) -> Id {
        self.id
    }

    /// The value as [`Remote::set`](crate::menu::console::Remote::set) takes it: untranslated, and
    /// with no unit. Text is in quotes if it is empty or has a space at an end. Masked text and a PIN are `***`, and a getter with no value gives `?`.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The value for a register: a number without its point, a choice's place from 0, or 1 for on.
    ///
    /// Text, fields and what does not fit have none.
    pub fn number(&self) -> Option<i64> {
        self.number
    }
}

pub fn register(schema: Schema, value: &[u8]) -> Option<i64> {
    let mut number = match schema {
        Schema::Toggle | Schema::Choice { .. } => BigInt::new(value, false),
        Schema::Integer { integer, .. } => {
            // What follows an optional number is zero, unless it is `None`.
            let (number, rest) = value.split_at_checked(integer.bytes.into())?;
            is_zero(rest).then(|| BigInt::new(number, integer.signed))?
        }
        Schema::Float { decimals } if is_zero(value.get(4..)?) => {
            BigInt::from_float(u32::decode(value), decimals)?
        }
        _ => return None,
    };
    let mut bytes = [0; size_of::<i64>()];
    number
        .write(&mut bytes, true)
        .then(|| i64::from_le_bytes(bytes))
}

impl uDisplay for Setting {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        uDisplay::fmt(&self.id, f)?;
        f.write_char('=')?;
        f.write_str(self.text())
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
