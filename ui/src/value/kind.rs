//! A type of value, and its limits.

use super::context::Context;
use super::data::Data;
use super::schema::Schema;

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
}
