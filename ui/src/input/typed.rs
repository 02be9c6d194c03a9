//! Keys that type.

use super::key::Key;

/// What was typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Typed {
    /// A character.
    Char(char),
    /// The key that takes the last character back.
    Delete,
}

/// What a keypad or a keyboard sends to [`Menu::input`](crate::menu::Menu::input): something typed,
/// a [`Key`], or one with the other to fall back on.
///
/// ```
/// # use lcd_backpack_ui::{Input, Key};
/// // A digit in a number, and otherwise a move up.
/// const TWO: Input = Input::char('2').or(Key::Up);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Input {
    pub(crate) typed: Option<Typed>,
    pub(crate) key: Option<Key>,
}

impl Input {
    /// Takes back the last character.
    pub const DELETE: Self = Self {
        typed: Some(Typed::Delete),
        key: None,
    };

    /// A character. Numbers take digits, `-`, and `.` or `,`.
    pub const fn char(c: char) -> Self {
        Self {
            typed: Some(Typed::Char(c)),
            key: None,
        }
    }

    /// A key that types nothing.
    pub const fn key(key: Key) -> Self {
        Self {
            typed: None,
            key: Some(key),
        }
    }

    /// Acts as `key` where nothing can be typed, or nothing is left to delete. A character does so in
    /// text too, so that it can still turn the wheel.
    #[must_use]
    pub const fn or(self, key: Key) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }
}

impl From<Key> for Input {
    fn from(key: Key) -> Self {
        Self::key(key)
    }
}
