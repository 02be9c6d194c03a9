//! A type of value, and its limits.

use super::context::Context;
use super::data::Data;
use super::schema::Schema;
use crate::text::sentence::Sentence;

/// A type of value, and its limits: all that the store and the console need of a row.
///
/// With [`Editor`](crate::menu::Editor) it makes a kind of row.
pub trait Kind<S>: Copy + Sync + 'static {
    /// What the row holds. It may take up to 64 bytes.
    type Value: Data + PartialEq;

    /// The nearest value that is allowed. No other is committed, loaded or taken from the console.
    fn limit(&self, value: Self::Value, _row: Context<'_, S>) -> Self::Value {
        value
    }

    /// How the value is stored, and how the console writes it. That follows from its type.
    fn schema(&self) -> Schema {
        Self::Value::SCHEMA
    }

    /// For a value of several integers, how many digits the console pads one of them to, as in `07:30`.
    fn padding(&self, _part: usize) -> u8 {
        0
    }

    /// Writes a value for the console. Where this writes nothing, the schema's form is used.
    fn spell(&self, _value: &Self::Value, _out: &mut Sentence) {}

    /// Reads what [`spell`](Self::spell) writes. For `None`, the text is read in the schema's form.
    fn parse(&self, _text: &str) -> Option<Self::Value> {
        None
    }
}
