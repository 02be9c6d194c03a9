//! What a kind of row is told about the row that it serves.

use super::at::{At, Indices};
use crate::number::{bounds::Span, quantity::Quantity};
use crate::text::{dictionary::Dictionary, flash::Flash, phrase::Phrase};

use core::ops::RangeInclusive;
use derive_where::derive_where;
use lcd_backpack::Region;

/// A number's one text of its own.
pub const UNIT: usize = 0;
/// A `TextInput`'s one text of its own.
pub const ALPHABET: usize = 0;

/// The texts of a row, packed in flash: its label, its id, and then its own, such as a unit.
#[derive(Clone, Copy, Debug)]
pub struct Texts(pub Flash<[u8]>);

impl Texts {
    pub fn label(self) -> Phrase<'static> {
        Phrase::packed(self.0, 0)
    }

    /// Empty if the row has none.
    pub fn id(self) -> Phrase<'static> {
        self.nth(1)
    }

    /// One of its own, counted from 0.
    #[inline(always)]
    pub fn own(self, number: usize) -> Phrase<'static> {
        self.nth(number.wrapping_add(2))
    }

    #[inline(always)]
    fn nth(self, place: usize) -> Phrase<'static> {
        let mut text = self.label();
        text.skip(place);
        text
    }
}

/// The row that is being served.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub(crate) texts: Texts,
    pub(crate) at: At,
    /// The language that it is drawn in.
    pub(crate) words: Dictionary,
    pub(crate) ranges: Ranges,
}

/// How far the state narrows a row's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranges {
    Present,
    /// The program has only just started, and so may not have measured anything yet.
    AtStart,
    /// Not at all.
    Whole,
}

impl Site {
    /// One of the row's own texts, translated.
    pub(crate) fn word(&self, number: usize) -> Phrase<'static> {
        let mut word = self.texts.own(number);
        self.words.translate(&mut word);
        word
    }

    /// Writes such a text at the pen.
    pub(crate) fn write_word(&self, number: usize, out: &mut Region<'_>) {
        let word = &mut self.texts.own(number);
        self.words.translate(word);
        word.write(out);
    }
}

/// What a [`Kind`](crate::menu::Kind) can know besides its value.
#[derive_where(Clone, Copy, Debug)]
pub struct Context<'a, S> {
    #[derive_where(skip(Debug))]
    pub(crate) state: &'a S,
    pub(crate) site: &'a Site,
}

impl<'a, S> Context<'a, S> {
    /// What is left of a row's whole range, given the one that the state allows.
    pub(crate) fn narrow<T: Quantity>(
        self,
        whole: Span<T>,
        allowed: &RangeInclusive<T>,
    ) -> Span<T> {
        let narrowed = whole.narrow(allowed);
        match self.site.ranges {
            // A range that leaves no choice at the start waits for a measurement.
            Ranges::AtStart if narrowed.low == narrowed.high => whole,
            Ranges::Whole => whole,
            _ => narrowed,
        }
    }

    /// The program's state.
    pub fn state(self) -> &'a S {
        self.state
    }

    /// Which element the row stands for, in a repeated page.
    pub fn indices(self) -> Indices {
        self.site.at.indices()
    }

    /// The language that the row is being drawn in.
    pub fn dictionary(self) -> Dictionary {
        self.site.words
    }
}
