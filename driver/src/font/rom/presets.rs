//! The ROMs that are known.

use super::mapping::{Mapping, ascii, is_common};
use super::{a00, a02, alike, cyrillic, western};
use crate::font::base::base_letter;
use crate::font::compose::{Compose, with_next};

/// A character ROM. Only the ROMs that a program names are linked into it.
///
/// Combining marks take no cell. Knowing them all needs a table of 1.4 KB. An AVR lacks that table, and so does a program with no pack
/// whose ROM is `A00_BASIC` or its own. There, marks other than the usual accents (U+0300 to U+036F) show as `?`.
///
/// ```
/// # use lcd_backpack::*;
/// const EUROPEAN: Module = Module::LCD_16X2.with_rom(Rom::A02);
/// ```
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

    /// Whether it is [`A00_BASIC`](Self::A00_BASIC), in which every character takes one cell.
    pub(crate) const fn is_basic(&self) -> bool {
        self.has_ascii && self.compose.is_none()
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
