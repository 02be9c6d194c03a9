//! What a console says.

use super::reading::Setting;
use super::refusal::Refusal;
use crate::text::{display::display, phrase::Phrase};
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// One line from a [`Console`](crate::menu::console::Console), without its ending. It formats through ufmt and `core::fmt`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// `ok`
    Ok,
    /// `id=value`
    Setting(Setting),
    /// `error: ` and the cause
    Error(Refusal),
    /// `# ` and a remark. Sent back, it does nothing.
    Note(Phrase<'static>),
    /// `restore`, which begins a list
    Begin,
    /// `end`, which ends one
    End,
}

impl uDisplay for Answer {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        match self {
            Self::Ok => f.write_str("ok"),
            Self::Begin => f.write_str("restore"),
            Self::End => f.write_str("end"),
            Self::Setting(setting) => uDisplay::fmt(setting, f),
            Self::Note(note) => {
                f.write_str("# ")?;
                uDisplay::fmt(note, f)
            }
            Self::Error(refusal) => {
                f.write_str("error: ")?;
                uDisplay::fmt(refusal, f)
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
