//! A row that only shows something.

use super::common::row_options;
use super::literal::{Constructor, Literal, serve_item};
use crate::edit::plain::Writer;
use crate::table::{entry::Role, page::Declaration, row::Row};
use crate::text::packer::Packer;
use crate::value::at::Indices;
use derive_where::derive_where;
use lcd_backpack::Region;

/// Anything live that cannot be edited. For a value that the console can read too, give an editor
/// [`Binding::computed`](crate::menu::Binding::computed).
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// struct Pump { hours: u32 }
/// pages! {
///     static TOP: Page<Pump> = [
///         Value::new("Run time", |pump, out| _ = out.print(pump.hours).write(" h")),
///     ];
/// }
/// ```
#[derive_where(Debug)]
#[must_use]
pub struct Value<S> {
    row: Row<S>,
    write: Writer<S>,
}

impl<S> Value<S> {
    /// `write` writes it: `|s, out| { out.print(s.hours); }`. If it is too long, it slides while it has the focus.
    pub const fn new(label: &'static str, write: fn(&S, &mut Region<'_>)) -> Self {
        Self {
            row: Row::new(label),
            write: Writer::Plain(write),
        }
    }

    /// As [`new`](Self::new), in a repeated page.
    pub const fn at(label: &'static str, write: fn(&S, Indices, &mut Region<'_>)) -> Self {
        Self {
            row: Row::new(label),
            write: Writer::Indexed(write),
        }
    }

    row_options!();
}

impl<S: 'static> Constructor for Value<S> {
    type Item = Writer<S>;
}

#[doc(hidden)]
impl<S> Value<S> {
    pub const fn declare<C, L: Literal<Row = Self>>(&self) -> Declaration<S, C> {
        Declaration::new(self.row, Role::Reading).served_by(serve_item::<S, C, L>())
    }

    pub const fn pack(&self, _: &mut Packer<'_>) {}

    pub const fn item<L: Literal<Row = Self>>(&self) -> Writer<S> {
        self.write
    }
}
