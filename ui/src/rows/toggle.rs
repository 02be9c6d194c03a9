//! A row that is on or off.

use super::common::{EditedBy, declare_value, row_options};
use super::literal::{Constructor, Literal, way_of};
use crate::table::entry::Limits;
use crate::table::entry::OnEnter;
use crate::table::scale::Scale;
use crate::table::{page::Declaration, row::Row};
use crate::text::packer::Packer;
use crate::value::binding::Binding;
use crate::value::{schema::Schema, way::Way};
use derive_where::derive_where;

/// A `bool`, which Enter flips and commits at once.
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// struct Lamp { is_on: bool }
/// pages! {
///     static TOP: Page<Lamp> = [
///         Toggle::new("Lamp", field!(Lamp.is_on)).words(&["No", "Yes"]),
///     ];
/// }
/// ```
#[derive_where(Debug)]
#[must_use]
pub struct Toggle<S: 'static> {
    row: Row<S>,
    binding: Binding<S, bool>,
    words: &'static [&'static str; 2],
}

impl<S> Toggle<S> {
    /// It shows `Off` or `On`.
    pub const fn new(label: &'static str, binding: Binding<S, bool>) -> Self {
        Self {
            row: Row::new(label),
            binding,
            words: &["Off", "On"],
        }
    }

    /// Sets your own words for off and on.
    pub const fn words(mut self, off_and_on: &'static [&'static str; 2]) -> Self {
        self.words = off_and_on;
        self
    }

    row_options!(with a value);
}

impl<S> Constructor for Toggle<S> {
    type Item = Scale;
}

#[doc(hidden)]
impl<S> Toggle<S> {
    pub const fn declare<C, L: Literal<Row = Self>>(&self) -> Declaration<S, C> {
        let way = match self.binding.borrows() {
            Some(field) => Way::Bool(field),
            None => way_of!(L),
        };
        let (access, editor) = (self.binding.access(), EditedBy::Integer(L::ITEM));
        declare_value(self.row, (access, way), editor, 1, Limits::None).on_enter(OnEnter::Flip)
    }

    pub const fn pack(&self, packer: &mut Packer<'_>) {
        packer.add_all(self.words);
    }

    pub const fn item<L: Literal<Row = Self>>(&self) -> <Self as Constructor>::Item {
        Scale::of_options(2, Schema::Toggle)
    }
}
