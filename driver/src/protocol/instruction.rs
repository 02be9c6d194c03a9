//! The controller's instruction codes, and the types of their arguments.

use crate::hardware::address::ConfigError;

pub(crate) const CLEAR: u8 = 0x01;
/// Bit 0 is free, and is set because a low nibble of 2 can hide a slip. See `screen::seek`.
pub(crate) const HOME: u8 = 0x03;
pub(crate) const ENTRY_MODE: u8 = 0x04;
pub(crate) const INCREMENT: u8 = 0x02;
pub(crate) const SHIFT_ON_WRITE: u8 = 0x01;
pub(crate) const CONTROL: u8 = 0x08;
pub(crate) const DISPLAY_ON: u8 = 0x04;
pub(crate) const CURSOR_BITS: u8 = 0x03;
pub(crate) const SHIFT_CURSOR: u8 = 0x10;
pub(crate) const SHIFT_DISPLAY: u8 = 0x18;
pub(crate) const RIGHTWARD: u8 = 0x04;
pub(crate) const FUNCTION_4_BIT: u8 = 0x20;
pub(crate) const FUNCTION_8_BIT: u8 = 0x30;
pub(crate) const TWO_LINES: u8 = 0x08;
pub(crate) const TALL_FONT: u8 = 0x04;
pub(crate) const SET_CGRAM: u8 = 0x40;
pub(crate) const SET_DDRAM: u8 = 0x80;
pub(crate) const BUSY_FLAG: u8 = 0x80;

/// How the cursor looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// Not shown.
    Hidden = 0,
    /// The whole cell blinks.
    Blink = 1,
    /// A line under the cell.
    Underline = 2,
    /// Both.
    UnderlineAndBlink = 3,
}

/// Whether the glass shows the text. RAM keeps it either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Visibility {
    /// The display is on.
    Shown,
    /// The display is blank.
    Hidden,
}

/// A direction along a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// To the left.
    Left,
    /// To the right.
    Right,
}

impl Direction {
    pub(crate) fn shift(self, what: u8) -> u8 {
        if self == Self::Right {
            what | RIGHTWARD
        } else {
            what
        }
    }

    /// What to add, wrapping, to move one column.
    pub(crate) fn step(self) -> u8 {
        if self == Self::Right { 1 } else { u8::MAX }
    }
}

/// What seems to move when a character is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Shift {
    /// The cursor, as usual.
    Cursor,
    /// The whole display, while the cursor stands still.
    Display,
}

/// The height of the controller's font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// 5x8 dots, with eight custom glyphs.
    Dots5x8,
    /// 5x10 dots, with four custom glyphs, on one-line modules only.
    Dots5x10,
}

/// One of the controller's memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ram {
    /// DDRAM, a character code for each cell: 0x00 to 0x4F on one line, or 0x00 to 0x27 and 0x40 to 0x67 on two.
    Display,
    /// CGRAM, the dot rows of custom glyphs: 0 to 63.
    Glyph,
}

/// A place for a custom glyph, for [`Lcd`](crate::Lcd).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Slot(pub(crate) u8);

impl Slot {
    /// Slot 0 to 7.
    pub const fn new(number: u8) -> Result<Self, ConfigError> {
        if number < 8 {
            Ok(Self(number))
        } else {
            Err(ConfigError::Slot)
        }
    }
}

/// The busy flag and the address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the controller is still at work.
    pub const fn is_busy(self) -> bool {
        self.0 & BUSY_FLAG != 0
    }

    /// The address counter.
    pub const fn address(self) -> u8 {
        self.0 & !BUSY_FLAG
    }
}
