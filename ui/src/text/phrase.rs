//! Text in RAM or in program memory.

use super::flash::{self, Flash};
use super::packer::END;
use core::fmt::{self, Write};
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// Text that, unlike a `&str`, can stay in an AVR's flash. [`phrase!`](crate::phrase) makes one.
///
/// It is a widget, and formats through ufmt and `core::fmt`.
#[derive(Clone, Copy)]
pub struct Phrase<'a>(Source<'a>);

#[derive(Clone, Copy)]
enum Source<'a> {
    Ram(&'a [u8]),
    /// From this offset to the next [`END`].
    Flash(Flash<[u8]>, usize),
}

impl<'a> Phrase<'a> {
    /// Ordinary text.
    pub const fn new(text: &'a str) -> Self {
        Self::utf8(text.as_bytes())
    }

    pub(crate) const fn utf8(bytes: &'a [u8]) -> Self {
        Self(Source::Ram(bytes))
    }

    #[doc(hidden)]
    pub const fn packed(bytes: Flash<[u8]>, start: usize) -> Self {
        Self(Source::Flash(bytes, start))
    }

    /// Its characters.
    #[inline(never)]
    pub fn chars(self) -> impl Iterator<Item = char> + Clone {
        self.chars_from(0)
    }

    pub(crate) fn chars_from(self, offset: usize) -> Chars<'a> {
        Chars { text: self, offset }
    }

    pub(crate) fn bytes(self) -> impl Iterator<Item = u8> {
        (0..usize::MAX).map_while(move |offset| self.byte(offset))
    }

    /// The byte at `offset`, which must not lie past the first `None`.
    #[inline(never)]
    pub(crate) fn byte(&self, offset: usize) -> Option<u8> {
        match self.0 {
            Source::Ram(bytes) => bytes.get(offset).copied(),
            Source::Flash(bytes, start) => {
                flash::get(bytes, start.wrapping_add(offset)).filter(|&byte| byte != END)
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.byte(0).is_none()
    }

    /// Writes it at the pen, all on one row.
    #[inline(never)]
    pub(crate) fn write(&self, out: &mut Region<'_>) {
        self.chars().for_each(|c| out.put(c));
    }

    /// How many cells it takes.
    pub(crate) fn cells(&self, area: &Region<'_>) -> usize {
        let mut ruler = area.ruler();
        self.write(&mut ruler);
        ruler.pen().unsigned_abs()
    }
}

/// Decodes UTF-8 itself, because bytes in flash cannot be lent as a `&str`.
#[derive(Clone, Debug)]
pub(crate) struct Chars<'a> {
    text: Phrase<'a>,
    /// Of the next character, in bytes.
    pub offset: usize,
}

impl Chars<'_> {
    #[inline(always)]
    fn next_byte(&mut self) -> Option<u8> {
        let byte = self.text.byte(self.offset)?;
        self.offset = self.offset.wrapping_add(1);
        Some(byte)
    }

    /// A character of several bytes.
    #[inline(never)]
    fn finish(&mut self, first: u8) -> Option<char> {
        let (bits, more) = match first {
            ..0xE0 => (first & 0x1F, 1u8),
            0xE0..0xF0 => (first & 0x0F, 2),
            _ => (first & 0x07, 3),
        };
        let mut code = u32::from(bits);
        for _ in 0..more {
            code = code << 6 | u32::from(self.next_byte()? & 0x3F);
        }
        char::from_u32(code)
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        match self.next_byte()? {
            ascii @ ..0x80 => Some(ascii.into()),
            first => self.finish(first),
        }
    }
}

impl<'a> From<&'a str> for Phrase<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text)
    }
}

impl PartialEq for Phrase<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes().eq(other.bytes())
    }
}

impl Eq for Phrase<'_> {}

impl PartialEq<&str> for Phrase<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.bytes().eq(other.bytes())
    }
}

impl Widget for Phrase<'_> {
    fn render(self, mut area: Region<'_>) {
        area.print(self);
    }
}

impl uDisplay for Phrase<'_> {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

impl fmt::Display for Phrase<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

impl fmt::Debug for Phrase<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// Makes a [`Phrase`] of constant text, which on an AVR takes no RAM.
///
/// ```
/// assert_eq!(lcd_backpack_ui::phrase!("Grüße"), "Grüße");
/// ```
#[macro_export]
macro_rules! phrase {
    ($text:expr) => {{
        $crate::__packed!(__TEXT, |packer| packer.add($text));
        $crate::Phrase::packed(__TEXT, 0)
    }};
}
