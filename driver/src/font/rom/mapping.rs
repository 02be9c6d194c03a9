//! What a ROM shows for a character.

/// Codes below this select a custom glyph, which text must never do.
pub(crate) const FIRST_ROM_CODE: u8 = 0x10;

/// What a ROM shows for a character: nothing it has, one cell, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mapping(pub(super) u16);

impl Mapping {
    /// The ROM has no such character.
    pub const MISSING: Self = Self(0);
    /// The character takes no cell.
    pub(super) const INVISIBLE: Self = Self(1);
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

/// Whether all ROMs agree on a code.
pub fn is_common(code: u8) -> bool {
    matches!(code, b' '..=b'}') && code != b'\\'
}

pub fn ascii(c: char) -> Mapping {
    match u8::try_from(c) {
        Ok(code) if is_common(code) => Mapping(code.into()),
        _ => Mapping::MISSING,
    }
}

/// The code of `c` in a run of codes from `first`. A NUL in `run` marks a code to leave out.
pub fn find(run: &str, first: u8, c: char) -> Option<Mapping> {
    let found = run.chars().position(|entry| entry == c && c != '\0');
    found.map(|offset| Mapping::code(first.wrapping_add(offset as u8)))
}
