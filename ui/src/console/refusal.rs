//! Why a command changed nothing.

use super::line::Line;
use crate::phrase;
use crate::text::{display::display, phrase::Phrase};
use crate::value::binding::Rejected;
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// The kind of a [`Refusal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause {
    /// The line is no command.
    Usage,
    /// The line is longer than [`Console::LONGEST_LINE`](crate::menu::console::Console::LONGEST_LINE).
    LineTooLong,
    /// The line is not UTF-8.
    NotText,
    /// No row has that id.
    UnknownId,
    /// The row holds no value.
    NotASetting,
    /// The row is behind a PIN that has not been given.
    Locked,
    /// The row, or one on the way to it, is hidden, and the value is not stored.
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
    /// The value is computed, or its row says `read_only`.
    ReadOnly,
    /// The row's setter refused the value. The refusal has its text.
    Rejected,
    /// A `set` has no value.
    NoValue,
    /// The line was left unfinished for a minute.
    Stale,
    /// A text without quotes has an `=` or a `#` that may not be a part of it.
    Ambiguous,
    /// The list is too short to have that element.
    NoElement,
    /// A restore has a row that no store would keep.
    NotStored,
    /// A restore is too large for the console's RAM.
    RestoreTooLarge,
    /// A restore has ended, and changed nothing. The refusal says why.
    NotRestored,
    /// A restore has failed, and a setter could not be undone.
    PartlyRestored,
    /// An `end` has come with no `restore` before it.
    NoRestore,
}

impl Cause {
    fn words(self) -> Phrase<'static> {
        match self {
            Self::Usage => {
                phrase!("unknown command; use list, get ID, set ID VALUE, unlock PIN, lock or help")
            }
            Self::LineTooLong => phrase!("line too long: over 200 bytes"),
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
            Self::ReadOnly => phrase!("the value can only be read"),
            Self::NoValue => phrase!("no value; for an empty text write \"\""),
            Self::Stale => phrase!("the line was begun over a minute ago; send it again"),
            Self::Ambiguous => {
                phrase!("the = or # may be a part of the text; put the text in quotes")
            }
            Self::NoElement => phrase!("the list has no such element; set its length first"),
            Self::NotStored => phrase!("not a stored setting; use set after the restore"),
            Self::RestoreTooLarge => {
                phrase!("the restore is too large for the console's RAM; send it in parts")
            }
            Self::NotRestored => phrase!("nothing was restored"),
            Self::PartlyRestored => phrase!("the restore failed, and could not be undone in full"),
            Self::NoRestore => phrase!("no restore has begun"),
            Self::Rejected => phrase!(""),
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
pub type Hint = Line<96>;

impl Refusal {
    pub(super) fn new(cause: Cause, write_hint: impl FnOnce(&mut Hint)) -> Self {
        let mut hint = Hint::default();
        write_hint(&mut hint);
        Self { cause, hint }
    }

    /// The refusal of a restore, for the sake of one of its settings.
    pub(super) fn of_restore(cause: Cause, id: &impl uDisplay, why: &Self) -> Self {
        Self::new(cause, |hint| {
            let Ok(()) = ufmt::uwrite!(hint, "{}: {}", id, why);
        })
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

impl From<Rejected> for Refusal {
    fn from(rejected: Rejected) -> Self {
        Self::new(Cause::Rejected, |hint| _ = hint.write(rejected.text()))
    }
}

impl uDisplay for Refusal {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        uDisplay::fmt(&self.cause.words(), f)?;
        if self.cause != Cause::Rejected && !self.hint.as_str().is_empty() {
            f.write_str(": ")?;
        }
        f.write_str(self.hint.as_str())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

impl core::error::Error for Refusal {}
