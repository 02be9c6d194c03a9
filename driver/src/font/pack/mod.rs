//! Pictures for the characters that a ROM lacks.

mod cyrillic;
mod icons;
mod latin;
mod symbols;

use crate::font::glyph::Icon;

/// Pictures that a [`Screen`](crate::Screen) draws in CGRAM when its ROM lacks a character.
///
/// Opt in with [`Config::packs`](crate::Config::packs). Only the packs that a program names are linked.
#[derive(Clone, Copy, Debug)]
pub struct Pack(fn(char) -> Option<Icon>);

impl Pack {
    /// `\`, `~`, `€`, `£`, `°`, `µ`, `±`, `…` and other signs of plain text.
    pub const SYMBOLS: Self = Self(symbols::find);
    /// The letters of Western and Central European languages.
    pub const LATIN: Self = Self(latin::find);
    /// Arrows, and the characters of the [`Icon`] constants.
    pub const ICONS: Self = Self(icons::find);
    /// The Russian letters that look like no Latin one. The others need a ROM that maps look-alikes.
    pub const CYRILLIC: Self = Self(cyrillic::find);
    /// `SYMBOLS`, `LATIN` and `ICONS`. Other packs are named one by one, so that this never grows.
    pub const ALL: &'static [Self] = &[Self::SYMBOLS, Self::LATIN, Self::ICONS];

    /// A pack of your own.
    ///
    /// ```
    /// # use lcd_backpack::*;
    /// const GREEK: Pack = Pack::new(|c| match c {
    ///     'Δ' => Some(glyph!["..#..", "..#..", ".#.#.", ".#.#.", "#...#", "#...#", "#####"].or('D')),
    ///     _ => None,
    /// });
    /// ```
    pub const fn new(find: fn(char) -> Option<Icon>) -> Self {
        Self(find)
    }

    /// Looks a character up.
    pub fn icon(&self, c: char) -> Option<Icon> {
        self.0(c)
    }
}
