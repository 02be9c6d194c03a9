//! From Unicode to the codes of a character ROM.

mod a00;
mod a02;
mod alike;
mod cyrillic;
mod western;

pub(crate) use alike::{is_invisible, look_alike};

use super::base::base_letter;
use super::compose::{Compose, with_next};

/// Codes below this select a custom glyph, which text must never do.
pub(crate) const FIRST_ROM_CODE: u8 = 0x10;

/// What a ROM shows for a character: nothing it has, one cell, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mapping(u16);

impl Mapping {
    /// The ROM has no such character.
    pub const MISSING: Self = Self(0);
    /// The character takes no cell.
    const INVISIBLE: Self = Self(1);
    pub(crate) const QUESTION: Self = Self::code(b'?');

    /// One cell. A code below 0x10 belongs to CGRAM, and counts as missing.
    pub const fn code(code: u8) -> Self {
        if code < FIRST_ROM_CODE {
            Self::MISSING
        } else {
            Self(code as u16)
        }
    }

    /// Two cells. If either code is below 0x10, the character counts as missing.
    pub const fn pair(first: u8, second: u8) -> Self {
        if first < FIRST_ROM_CODE || second < FIRST_ROM_CODE {
            return Self::MISSING;
        }
        Self(u16::from_le_bytes([first, second]))
    }

    pub(crate) fn first(self) -> Option<u8> {
        Some(self.0 as u8).filter(|&code| code >= FIRST_ROM_CODE)
    }

    pub(crate) fn rest(self) -> Self {
        Self(self.0 >> 8)
    }

    pub(crate) fn or_question_mark(self) -> Self {
        if self == Self::MISSING {
            Self::QUESTION
        } else {
            self
        }
    }
}

/// A character ROM. Only the ROMs that a program names are linked into it.
#[derive(Clone, Copy, Debug)]
pub struct Rom {
    map: fn(char) -> Mapping,
    /// As `map`, with a plain letter in place of one with a mark.
    pub(crate) nearest: fn(char) -> Mapping,
    /// A pointer, so that only a ROM that has accents links it.
    pub(crate) compose: Option<Compose>,
    /// Whether it is known to hold what all ROMs agree on, so that most text needs no look-up.
    has_ascii: bool,
}

/// A ROM with look-alikes, and plain letters to stand in.
macro_rules! full {
    ($table:path) => {
        Rom {
            map: |c| alike::widen($table, c),
            nearest: |c| match alike::widen($table, c) {
                Mapping::MISSING => base_letter(c).map_or(Mapping::MISSING, Mapping::code),
                found => found,
            },
            compose: Some(with_next),
            has_ascii: true,
        }
    };
}

impl Rom {
    /// The Japanese ROM of most modules: katakana in both widths, some Greek, and look-alikes.
    pub const A00: Self = full!(a00::full);
    /// The least of A00 that most programs need: ASCII without `\` and `~`, and `°`, `µ` and `█`.
    pub const A00_BASIC: Self = Self {
        has_ascii: true,
        ..Self::new(a00::basic)
    };
    /// The European ROM: Latin-1, Cyrillic capitals, arrows, and look-alikes.
    pub const A02: Self = full!(a02::full);
    /// The Western ROM, sold as 0B or 003A: Western European letters, Greek, arrows, and look-alikes.
    pub const WESTERN: Self = full!(western::full);
    /// The Cyrillic ROM, sold as 002: all of Russian, and look-alikes. It lacks `\ { | } ~` and `°`.
    pub const CYRILLIC: Self = Self {
        has_ascii: false,
        ..full!(cyrillic::full)
    };
    /// The usual ROM of the ST7032: katakana, Western European letters, Greek capitals, and look-alikes.
    pub const ST7032: Self = full!(western::st7032);
    /// What most ROMs agree on, which is ASCII without `\` and `~`, and look-alikes.
    pub const ASCII: Self = full!(ascii);

    /// A table of your own.
    ///
    /// ```
    /// # use lcd_backpack::*;
    /// const CYRILLIC: Rom = Rom::new(|c| match c {
    ///     'Б' => Mapping::code(0xA0),
    ///     'Г' => Mapping::code(0xA1),
    ///     _ => Rom::ASCII.map(c),
    /// });
    /// ```
    pub const fn new(map: fn(char) -> Mapping) -> Self {
        Self {
            map,
            nearest: map,
            compose: None,
            has_ascii: false,
        }
    }

    /// A copy that is made field by field. A plain one keeps a whole `const` configuration in an AVR's RAM.
    #[inline(always)]
    pub(crate) const fn copied(&self) -> Self {
        let mut copy = Self::new(self.map);
        (copy.nearest, copy.compose, copy.has_ascii) = (self.nearest, self.compose, self.has_ascii);
        copy
    }

    /// The code of a character that needs no look-up.
    #[inline(always)]
    pub(crate) fn plain(&self, c: char) -> Option<u8> {
        u8::try_from(c)
            .ok()
            .filter(|&code| self.has_ascii && is_common(code))
    }

    /// Looks a character up.
    pub fn map(&self, c: char) -> Mapping {
        (self.map)(c)
    }
}

/// Whether all ROMs agree on a code.
fn is_common(code: u8) -> bool {
    matches!(code, b' '..=b'}') && code != b'\\'
}

fn ascii(c: char) -> Mapping {
    match u8::try_from(c) {
        Ok(code) if is_common(code) => Mapping(code.into()),
        _ => Mapping::MISSING,
    }
}

/// The code of `c` in a run of codes from `first`. A NUL in `run` marks a code to leave out.
fn find(run: &str, first: u8, c: char) -> Option<Mapping> {
    let found = run.chars().position(|entry| entry == c && c != '\0');
    found.map(|offset| Mapping::code(first.wrapping_add(offset as u8)))
}
