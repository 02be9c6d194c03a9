//! Pictures for the characters that a ROM lacks.
//!
//! No fallback is a digit, a point or a minus, since it would change a number that it stood beside.
//! Each icon is worked out in a `const` block, since an AVR would otherwise keep its picture in RAM.

mod blocks;
mod cyrillic;
mod greek;
mod icons;
mod latin;
mod symbols;

use super::base::base_letter;
use super::glyph::Icon;
use super::rom::alike::look_alike;

/// Pictures that a [`Screen`](crate::Screen) draws in CGRAM when its ROM lacks a character.
///
/// Opt in with [`Config::packs`](crate::Config::packs). Only the packs that a program names are linked.
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_16X2).packs(&[Pack::LATIN, Pack::ICONS]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pack {
    icon: fn(char) -> Option<Icon>,
    /// The ASCII letter for a character that it has no picture of.
    pub(crate) stand_in: fn(char) -> Option<u8>,
}

impl Pack {
    /// `\`, `~`, `€`, `£`, `°`, `µ`, `±`, `…` and other signs of plain text.
    pub const SYMBOLS: Self = Self::new(symbols::find);
    /// The letters of Western and Central European languages. Any other Latin letter loses its marks.
    pub const LATIN: Self = Self {
        icon: latin::find,
        stand_in: base_letter,
    };
    /// Arrows, and the characters of the [`Icon`] constants.
    pub const ICONS: Self = Self::new(icons::find);
    /// Russian, Ukrainian, Belarusian, Bulgarian, Serbian, Macedonian, Kazakh, Kyrgyz and Mongolian.
    pub const CYRILLIC: Self = Self {
        icon: cyrillic::find,
        stand_in: look_alike,
    };
    /// Modern Greek, with its accents.
    pub const GREEK: Self = Self {
        icon: greek::find,
        stand_in: look_alike,
    };
    /// The block elements that bars and sparklines are typed with, such as `▂▄▆▌░`.
    pub const BLOCKS: Self = Self::new(blocks::find);
    /// `SYMBOLS`, `LATIN` and `ICONS`. Other packs are named one by one, so that this never grows.
    pub const ALL: &'static [Self] = &[Self::SYMBOLS, Self::LATIN, Self::ICONS];

    /// A pack of your own.
    ///
    /// ```
    /// # use lcd_backpack::*;
    /// const DELTA: Pack = Pack::new(|c| match c {
    ///     'Δ' => Some(glyph!["..#..", "..#..", ".#.#.", ".#.#.", "#...#", "#...#", "#####"].or('D')),
    ///     _ => None,
    /// });
    /// ```
    pub const fn new(find: fn(char) -> Option<Icon>) -> Self {
        Self {
            icon: find,
            stand_in: |_| None,
        }
    }

    /// Looks a character up.
    pub fn icon(&self, c: char) -> Option<Icon> {
        (self.icon)(c)
    }
}
