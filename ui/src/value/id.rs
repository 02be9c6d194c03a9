//! What a row is called, wherever it stands.

use super::at::{At, Indices};
use crate::number::print::Format;
use crate::text::{display::display, phrase::Phrase};
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// A row's id, with the elements of any repeated pages above it.
///
/// As text those count from 1: `temp.3.4` is the row `temp` in step 4 of profile 3. It equals such
/// text in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Id {
    pub(crate) name: Phrase<'static>,
    pub(crate) at: At,
}

impl Id {
    /// What was given to the row's `id`.
    pub fn name(&self) -> Phrase<'static> {
        self.name
    }

    /// The elements, counted from 0.
    pub fn indices(&self) -> Indices {
        self.at.indices()
    }

    /// Whether both are the same, in any letter case.
    pub(crate) fn matches(&self, other: &Self) -> bool {
        self.at == other.at && self.is_named(other.name)
    }

    /// Whether it begins with this text, in any letter case. Any elements will do.
    pub(crate) fn starts_with(&self, text: &str) -> bool {
        let (name, elements) = text.split_once(['.']).unwrap_or((text, ""));
        let mut own = self.name.bytes();
        name.bytes().all(|byte| {
            own.next()
                .is_some_and(|own| own.eq_ignore_ascii_case(&byte))
        }) && elements
            .bytes()
            .all(|byte| byte == b'.' || (byte.is_ascii_digit() && !self.at.used().is_empty()))
    }

    fn is_named(&self, name: Phrase<'_>) -> bool {
        let lower = |byte: u8| byte.to_ascii_lowercase();
        self.name.bytes().map(lower).eq(name.bytes().map(lower))
    }
}

impl PartialEq<&str> for Id {
    fn eq(&self, text: &&str) -> bool {
        let mut parts = text.as_bytes().split(|&byte| byte == b'.');
        let index = |digits: &[u8]| {
            let add = |number: u8, digit: &u8| {
                let digit = digit.is_ascii_digit().then(|| digit - b'0')?;
                number.checked_mul(10)?.checked_add(digit)
            };
            digits.iter().try_fold(0, add)?.checked_sub(1)
        };
        self.is_named(Phrase::utf8(parts.next().unwrap_or(&[])))
            && parts
                .map(index)
                .eq(self.at.used().iter().copied().map(Some))
    }
}

impl uDisplay for Id {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        uDisplay::fmt(&self.name, f)?;
        self.at.used().iter().try_for_each(|index| {
            f.write_char('.')?;
            Format::PLAIN.write(index.saturating_add(1), 0, f)
        })
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

/// What tells whether two rows hold one value.
#[derive(Clone, Copy, Debug)]
pub struct Identity {
    /// That of a field. A getter has none.
    pub address: Option<usize>,
    pub id: Option<Id>,
}

impl Identity {
    pub fn matches(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Self {
                    address: Some(ours),
                    ..
                },
                Self {
                    address: Some(theirs),
                    ..
                },
            ) => ours == theirs,
            (
                Self { id: Some(ours), .. },
                Self {
                    id: Some(theirs), ..
                },
            ) => ours.matches(theirs),
            _ => false,
        }
    }
}
