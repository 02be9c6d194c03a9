//! What a row is called, wherever it stands.

use super::at::{At, Indices};
use crate::text::phrase::Phrase;
use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// A row's id, with the elements of any repeated pages above it.
///
/// As text those count from 1: `temp.3.4` is the row `temp` in step 4 of profile 3. It equals such
/// text in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Id {
    pub(super) name: Phrase<'static>,
    pub(super) at: At,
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

    pub(super) fn chars(&self) -> impl Iterator<Item = char> {
        let numbers = self.at.used().iter().flat_map(|index| {
            let number = index.saturating_add(1);
            let digit = |digit: u8| char::from(b'0' + digit % 10);
            let (hundreds, tens) = (
                (number >= 100).then(|| digit(number / 100)),
                (number >= 10).then(|| digit(number / 10)),
            );
            [Some('.'), hundreds, tens, Some(digit(number))]
                .into_iter()
                .flatten()
        });
        self.name.chars().chain(numbers)
    }
}

impl PartialEq<&str> for Id {
    fn eq(&self, text: &&str) -> bool {
        let lower = |c: char| c.to_ascii_lowercase();
        self.chars()
            .map(lower)
            .eq(Phrase::new(text).chars().map(lower))
    }
}

impl uDisplay for Id {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| fmt::Write::write_char(f, c))
    }
}
