//! A row that holds text.

use super::common::{EditedBy, declare_value, row_options};
use super::literal::{Constructor, Literal, serve_item, way_of};
use crate::edit::editor::Editing;
use crate::edit::text::TextKind;
use crate::table::entry::Limits;
use crate::table::{
    page::{Declaration, Form},
    row::Row,
};
use crate::text::packer::Packer;
use crate::value::binding::Binding;
use derive_where::derive_where;
use heapless::String;

/// A `heapless::String` of up to 64 bytes, edited a character at a time. More do not compile.
///
/// Turning runs through the alphabet and three marks. Enter on a character moves on, on `←` steps
/// back, on `⌫` deletes the character before, and on `↵` commits the text before it. Characters
/// outside the alphabet are kept until they are changed.
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// struct Radio { name: heapless::String<12> }
/// pages! {
///     static TOP: Page<Radio> = [
///         TextInput::<12>::new("Name", field!(Radio.name)),
///     ];
/// }
/// ```
#[derive_where(Debug)]
#[must_use]
pub struct TextInput<S: 'static, const N: usize> {
    row: Row<S>,
    binding: Binding<S, String<N>>,
    alphabet: &'static str,
    kind: TextKind,
}

impl<S, const N: usize> TextInput<S, N> {
    /// Its alphabet is letters, digits, space, `-`, `.` and `_`.
    pub const fn new(label: &'static str, binding: Binding<S, String<N>>) -> Self {
        Self {
            row: Row::new(label),
            binding,
            alphabet: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._ ",
            kind: TextKind {
                capacity: N as u8,
                is_masked: false,
            },
        }
    }

    /// Sets the characters to choose from, which are also those that can be typed.
    pub const fn alphabet(self, alphabet: &'static str) -> Self {
        Self { alphabet, ..self }
    }

    /// Makes the alphabet all of printable ASCII.
    pub const fn ascii(self) -> Self {
        self.alphabet(
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789\
             !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ",
        )
    }

    /// Shows `*` for every character but the one that is being chosen. A turn never starts from the stored one.
    pub const fn masked(mut self) -> Self {
        self.kind.is_masked = true;
        self
    }

    row_options!(with an editor);
}

impl<S, const N: usize> Constructor for TextInput<S, N> {
    type Item = Editing<TextKind>;
}

#[doc(hidden)]
impl<S, const N: usize> TextInput<S, N> {
    pub const fn declare<C, L: Literal<Row = Self>>(&self) -> Declaration<S, C> {
        declare_value(
            self.row,
            (self.binding.access(), way_of!(L)),
            EditedBy::Own(serve_item::<S, C, L>()),
            N,
            Limits::None,
        )
        .saved_as(Form::Text)
    }

    pub const fn pack(&self, packer: &mut Packer<'_>) {
        packer.add(self.alphabet);
    }

    pub const fn item<L: Literal<Row = Self>>(&self) -> <Self as Constructor>::Item {
        Editing(self.kind)
    }
}
