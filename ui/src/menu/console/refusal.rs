//! Why a command changed nothing.

use super::setting::Words;
use crate::{Phrase, phrase};
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// The kind of a [`Refusal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause {
    /// The line is no command.
    Usage,
    /// The line is longer than [`Console::LONGEST_LINE`](super::Console::LONGEST_LINE).
    LineTooLong,
    /// The line is not UTF-8.
    NotText,
    /// No row has that id.
    UnknownId,
    /// The row holds no value, or is an item from outside the crate.
    NotASetting,
    /// The row is behind a PIN that has not been given.
    Locked,
    /// The row, or one on the way to it, is hidden.
    Hidden,
    /// The row, or one on the way to it, is disabled.
    Disabled,
    /// The value is not of the row's kind, or has too many decimals.
    WrongKind,
    /// The number is out of its range, or the text too long.
    OutOfRange,
    /// The text has a character that is not in the row's alphabet.
    Character,
    /// No row has that PIN.
    WrongPin,
    /// Too many PINs were wrong, so this one was not looked at.
    TooSoon,
}

impl Cause {
    fn words(self) -> Phrase<'static> {
        match self {
            Self::Usage => {
                phrase!("unknown command; use list, get ID, set ID VALUE, unlock PIN or lock")
            }
            Self::LineTooLong => phrase!("line too long: over 128 bytes"),
            Self::NotText => phrase!("the line is not UTF-8"),
            Self::UnknownId => phrase!("unknown id"),
            Self::NotASetting => phrase!("not a setting"),
            Self::Locked => phrase!("locked: unlock it with its PIN"),
            Self::Hidden => phrase!("the row is hidden"),
            Self::Disabled => phrase!("the row is disabled"),
            Self::WrongKind => phrase!("wrong kind of value"),
            Self::OutOfRange => phrase!("out of range"),
            Self::Character => phrase!("a character is not in the row's alphabet"),
            Self::WrongPin => phrase!("wrong PIN"),
            Self::TooSoon => phrase!("too many wrong PINs"),
        }
    }
}

/// Why a command changed nothing. As text it names the cause, and what would be allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    cause: Cause,
    hint: Hint,
}

/// What is longer ends in `...`.
pub(super) type Hint = Words<96>;

impl Refusal {
    pub(super) fn new(cause: Cause, write_hint: impl FnOnce(&mut Hint)) -> Self {
        let mut hint = Hint::default();
        write_hint(&mut hint);
        Self { cause, hint }
    }

    /// Its kind.
    pub fn cause(&self) -> Cause {
        self.cause
    }
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self::new(cause, |_| {})
    }
}

impl uDisplay for Refusal {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        uDisplay::fmt(&self.cause.words(), f)?;
        if !self.hint.as_str().is_empty() {
            f.write_str(": ")?;
        }
        f.write_str(self.hint.as_str())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::display(self, f)
    }
}

impl core::error::Error for Refusal {}
