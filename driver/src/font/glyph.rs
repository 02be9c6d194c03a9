//! Pictures of one cell.

use crate::hardware::address::ConfigError;

/// A picture of 5x8 dots. [`glyph!`](crate::glyph!) makes one from ASCII art.
///
/// ```
/// # use lcd_backpack::*;
/// const BOX: Glyph = Glyph::from_rows([0b11111, 0b10001, 0b10001, 0b10001, 0b10001, 0b10001, 0b11111, 0]);
/// ```
#[derive(Clone, Copy, Debug, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph([u8; 5]);

impl PartialEq for Glyph {
    // Spelled out, because comparing arrays links `memcmp`.
    fn eq(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .all(|(ours, theirs)| ours == theirs)
    }
}

impl Glyph {
    /// No dots.
    pub const BLANK: Self = Self([0; 5]);
    /// All dots.
    pub const SOLID: Self = Self([0xFF; 5]);

    /// From five columns, left to right, each with its top dot in bit 0.
    pub const fn from_columns(columns: [u8; 5]) -> Self {
        Self(columns)
    }

    /// From eight rows, top to bottom, each with its leftmost dot in bit 4. Higher bits are ignored.
    pub const fn from_rows(rows: [u8; 8]) -> Self {
        let (mut columns, mut dot) = ([0; 5], 0);
        while dot < 40 {
            let (x, y) = (dot / 8, dot % 8);
            columns[x] |= (rows[y] >> (4 - x) & 1) << y;
            dot += 1;
        }
        Self(columns)
    }

    /// From one to eight rows of five characters: `#` for a dot, and `.` or a space for none.
    pub const fn from_art(art: &[&str]) -> Result<Self, ConfigError> {
        if art.is_empty() || art.len() > 8 {
            return Err(ConfigError::Art);
        }
        let (mut columns, mut y) = ([0; 5], 0);
        while y < art.len() {
            let (row, mut x) = (art[y].as_bytes(), 0);
            while x < 5 {
                match if row.len() == 5 { row[x] } else { 0 } {
                    b'#' => columns[x] |= 1 << y,
                    b'.' | b' ' => {}
                    _ => return Err(ConfigError::Art),
                }
                x += 1;
            }
            y += 1;
        }
        Ok(Self(columns))
    }

    /// Its rows, as [`from_rows`](Self::from_rows) takes them.
    pub fn rows(&self) -> [u8; 8] {
        core::array::from_fn(|y| self.row(y as u8))
    }

    /// Pairs it with the character to show when all eight slots are taken.
    pub const fn or(self, fallback: char) -> Icon {
        let ([a, b, c, d, e], [low, high, plane, _]) = (self.0, (fallback as u32).to_le_bytes());
        Icon(u64::from_le_bytes([a, b, c, d, e, low, high, plane]))
    }

    pub(crate) fn columns(&self) -> &[u8; 5] {
        &self.0
    }

    /// The column that it repeats, if all five are the same.
    pub(crate) fn uniform(&self) -> Option<u8> {
        let [first, rest @ ..] = &self.0;
        rest.iter().all(|column| column == first).then_some(*first)
    }

    pub(crate) fn row(&self, y: u8) -> u8 {
        let mask = 1u8.checked_shl(y.into()).unwrap_or(0);
        self.0
            .iter()
            .fold(0, |row, column| row << 1 | u8::from(column & mask != 0))
    }
}

/// Makes a [`Glyph`] from ASCII art, checked at compile time. Rows left out at the bottom are blank.
///
/// ```
/// # use lcd_backpack::*;
/// const FLAG: Glyph = glyph![
///     "####.",
///     "#..##",
///     "####.",
///     "#....",
///     "#....",
/// ];
/// assert_eq!(FLAG.rows()[1], 0b10011);
/// ```
///
/// ```compile_fail,E0080
/// # use lcd_backpack::*;
/// const WIDE: Glyph = glyph!["######"];
/// ```
#[macro_export]
macro_rules! glyph {
    ($($row:expr),+ $(,)?) => {
        $crate::checked!($crate::Glyph::from_art(&[$($row),+]))
    };
}

/// A glyph, and the character that stands in for it when no slot is free. See [`Glyph::or`].
///
/// ```
/// # use lcd_backpack::*;
/// const CUP: Icon = glyph![".#.#.", ".....", "####.", "#..##", "#..##", "####."].or('U');
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon(
    // Columns and then the character. As one integer, a constant lives in an AVR's flash and not its RAM.
    u64,
);

impl Icon {
    /// Its picture.
    pub const fn glyph(self) -> Glyph {
        let [a, b, c, d, e, ..] = self.0.to_le_bytes();
        Glyph([a, b, c, d, e])
    }

    /// Its stand-in.
    pub const fn fallback(self) -> char {
        let [.., low, high, plane] = self.0.to_le_bytes();
        match char::from_u32(u32::from_le_bytes([low, high, plane, 0])) {
            Some(c) => c,
            None => '?',
        }
    }
}
