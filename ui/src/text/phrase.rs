//! Text in RAM or in program memory.

use super::flash::{self, Flash};
use super::packer::END;
use core::fmt::{self, Write};
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// Text that, unlike a `&str`, can stay in an AVR's flash. [`phrase!`](crate::phrase) makes one.
///
/// It is a widget, and formats through ufmt and `core::fmt`.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| frame.row(0).draw(phrase!("Kept in flash")));
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["Kept in flash"]);
/// ```
#[derive(Clone, Copy)]
pub struct Phrase<'a> {
    source: Source<'a>,
    /// The text runs from here to the next [`END`], or to the end of the source.
    start: usize,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Ram(&'a [u8]),
    Flash(Flash<[u8]>),
}

impl<'a> Phrase<'a> {
    /// Ordinary text.
    pub const fn new(text: &'a str) -> Self {
        Self::utf8(text.as_bytes())
    }

    pub(crate) const fn utf8(bytes: &'a [u8]) -> Self {
        Self {
            source: Source::Ram(bytes),
            start: 0,
        }
    }

    #[doc(hidden)]
    pub const fn packed(bytes: Flash<[u8]>, start: usize) -> Self {
        Self {
            source: Source::Flash(bytes),
            start,
        }
    }

    /// Goes on to the text so many places further, among those that were packed together.
    #[inline(never)]
    pub(crate) fn skip(&mut self, mut places: usize) {
        while places > 0 {
            if self.is_empty() {
                places -= 1;
            }
            self.start = self.start.wrapping_add(1);
        }
    }

    /// Its characters.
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
    #[inline(always)]
    pub(crate) fn byte(&self, offset: usize) -> Option<u8> {
        Some(self.byte_or_end(offset)).filter(|&byte| byte != END)
    }

    #[inline(never)]
    fn byte_or_end(&self, offset: usize) -> u8 {
        let index = self.start.wrapping_add(offset);
        match self.source {
            Source::Ram(bytes) => bytes.get(index).map_or(END, |byte| *byte),
            Source::Flash(bytes) => flash::get(bytes, index).unwrap_or(END),
        }
    }

    /// The character of several bytes that begins at `offset`, which moves to the last of them.
    /// Bytes in flash cannot be lent as a `&str`.
    #[inline(always)]
    fn decode(&self, offset: &mut usize, first: u8) -> Option<char> {
        if first < 0xC0 {
            return None;
        }
        // The first byte has a leading one for each byte of the character, and then a zero.
        let (mut code, mut lead) = (
            u32::from(first & if first < 0xF0 { 0x1F } else { 0x07 }),
            first << 1,
        );
        while lead >= 0x80 {
            (*offset, lead) = (offset.wrapping_add(1), lead << 1);
            code = code << 6 | u32::from(self.byte(*offset)? & 0x3F);
        }
        char::from_u32(code)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.byte(0).is_none()
    }

    /// Writes it at the pen, all on one row.
    #[inline(never)]
    pub(crate) fn write(&self, out: &mut Region<'_>) {
        // Going through `chars` would cost an Uno 150 bytes of flash, more stack, and time.
        let mut offset = 0usize;
        while let Some(byte) = self.byte(offset) {
            if byte < 0x80 {
                out.put(byte.into());
            } else if let Some(c) = self.decode(&mut offset, byte) {
                out.put(c);
            }
            offset = offset.wrapping_add(1);
        }
    }

    /// How many cells it takes.
    pub(crate) fn cells(&self, area: &Region<'_>) -> usize {
        let mut ruler = area.ruler();
        self.write(&mut ruler);
        ruler.pen().cast_unsigned()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Chars<'a> {
    text: Phrase<'a>,
    /// Of the next character, in bytes.
    pub offset: usize,
}

impl Chars<'_> {
    /// As `next`, for the loops that wrap long text, where a call for each character would show.
    #[inline(always)]
    pub fn next_quickly(&mut self) -> Option<char> {
        match self.text.byte(self.offset)? {
            ascii @ ..0x80 => {
                self.offset = self.offset.wrapping_add(1);
                Some(ascii.into())
            }
            _ => self.next(),
        }
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline(never)]
    fn next(&mut self) -> Option<char> {
        let first = self.text.byte(self.offset)?;
        let c = match first {
            ..0x80 => Some(first.into()),
            _ => self.text.decode(&mut self.offset, first),
        };
        self.offset = self.offset.wrapping_add(1);
        c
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
        for c in self.chars() {
            match c {
                '\n' => _ = area.write("\n"),
                _ => area.put(c),
            }
            // The edge may fall before a digit, or before the point in front of one.
            if c.is_ascii_digit() && area.pen() <= isize::from(area.width()) + 2 {
                area.mark_cut();
            }
        }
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
