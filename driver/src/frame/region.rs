//! Clipped rectangles of a frame, and what can be drawn in them.

use super::bounds::Print;
use super::cells::{Frame, Region, Start, Unvoice};
use super::cuts::Piece;
use crate::config::module::Module;
use crate::font::glyph::{Glyph, Icon};
use crate::font::marks::is_mark;
use crate::font::rom::alike::is_invisible;
use crate::font::rom::mapping::Mapping;
use crate::font::{compose::compose, pack::Pack};
use crate::protocol::instruction::Cursor;
use core::{cell::Cell, convert::Infallible, fmt};

/// Anything that can draw itself into a [`Region`]. It knows no bus, and cannot fail.
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// struct Lives(u8);
///
/// impl Widget for Lives {
///     fn render(self, mut area: Region<'_>) {
///         for _ in 0..self.0 {
///             area.put('*');
///         }
///     }
/// }
///
/// screen.draw(|frame| frame.row(0).draw(Lives(3)));
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["***"]);
/// ```
pub trait Widget {
    /// Draws into `area`. [`Region::draw`] has blanked it, and put its pen at the top left.
    fn render(self, area: Region<'_>);
}

impl Widget for &str {
    fn render(self, mut area: Region<'_>) {
        area.write(self);
    }
}

impl Widget for Icon {
    fn render(self, mut area: Region<'_>) {
        area.put_icon(self);
    }
}

impl<const CELLS: usize> Frame<[Cell<u8>; CELLS]> {
    #[inline(always)]
    pub(crate) const fn new(module: &Module, packs: &'static [Pack]) -> Self {
        let put_other: fn(&mut Region<'_>, char) =
            if !packs.is_empty() || module.rom.compose.is_some() {
                |pen, c| pen.put_or_accent(c)
            } else if module.rom.is_basic() {
                |pen, c| pen.look_up_and_put(c)
            } else {
                |pen, c| pen.put_whole(c)
            };
        let unvoice: Unvoice = |row, column| row.unvoice(column);
        Self::with(
            module,
            packs,
            put_other,
            if module.rom.is_basic() {
                None
            } else {
                Some(unvoice)
            },
        )
    }
}

impl Frame {
    /// The whole display.
    pub fn area(&self) -> Region<'_> {
        Region::whole(self)
    }

    /// One row. A row that does not exist is an empty region.
    #[inline(always)]
    pub fn row(&self, row: u8) -> Region<'_> {
        self.area().row(row)
    }
}

impl<'a> Region<'a> {
    #[inline(never)]
    fn whole(frame: &'a Frame) -> Self {
        let (width, height) = (frame.layout.columns, frame.layout.rows);
        Self {
            frame,
            left: 0,
            top: 0,
            width,
            height,
            column: 0,
            row: 0,
            start: Start::Fixed,
        }
    }

    /// Its width in cells.
    pub fn width(&self) -> u8 {
        self.width
    }

    /// Its height in cells.
    pub fn height(&self) -> u8 {
        self.height
    }

    /// `count` columns, from `first`.
    #[must_use]
    #[inline(never)]
    pub fn columns(&self, first: u8, count: u8) -> Self {
        let first = first.min(self.width);
        self.part(
            self.left + first,
            self.top,
            count.min(self.width - first),
            self.height,
        )
    }

    /// `count` rows, from `first`.
    #[must_use]
    #[inline(never)]
    pub fn rows(&self, first: u8, count: u8) -> Self {
        let first = first.min(self.height);
        self.part(
            self.left,
            self.top + first,
            self.width,
            count.min(self.height - first),
        )
    }

    #[inline(never)]
    fn part(&self, left: u8, top: u8, width: u8, height: u8) -> Self {
        Self {
            frame: self.frame,
            left,
            top,
            width,
            height,
            column: 0,
            row: 0,
            start: Start::Fixed,
        }
    }

    /// One row.
    #[must_use]
    #[inline(never)]
    pub fn row(&self, row: u8) -> Self {
        self.rows(row, 1)
    }

    /// The first `count` columns.
    #[must_use]
    pub fn left(&self, count: u8) -> Self {
        self.columns(0, count)
    }

    /// The last `count` columns.
    #[must_use]
    #[inline(never)]
    pub fn right(&self, count: u8) -> Self {
        self.columns(self.width.saturating_sub(count), count)
    }

    /// The first `count` columns, and the rest.
    pub fn split_left(&self, count: u8) -> (Self, Self) {
        (self.left(count), self.columns(count, u8::MAX))
    }

    /// All but the last `count` columns, and those.
    pub fn split_right(&self, count: u8) -> (Self, Self) {
        self.split_left(self.width.saturating_sub(count))
    }

    /// The first `count` rows, and the rest.
    pub fn split_top(&self, count: u8) -> (Self, Self) {
        (self.rows(0, count), self.rows(count, u8::MAX))
    }

    /// The same region with its pen moved. A negative column scrolls text off to the left.
    #[must_use]
    #[inline(never)]
    pub fn at(&self, column: isize, row: u8) -> Self {
        let mut moved = *self;
        (moved.column, moved.row) = (column, row);
        moved
    }

    /// The pen's column. It counts on past the right edge.
    pub fn pen(&self) -> isize {
        self.column
    }

    /// A region as wide as this that draws nothing. Write to it, and its [`pen`](Self::pen) is the width.
    #[must_use]
    pub fn ruler(&self) -> Self {
        self.rows(0, 0)
    }

    /// How many cells `text` takes on one row with this module's ROM.
    pub fn measure(&self, text: &str) -> usize {
        self.ruler().write_line(text).column.unsigned_abs()
    }

    /// How many cells a character takes with this module's ROM.
    #[inline]
    pub fn measure_char(&self, c: char) -> usize {
        if self.frame.rom.plain(c).is_some() {
            return 1;
        }
        let mut ruler = self.ruler();
        ruler.put(c);
        ruler.column.unsigned_abs()
    }

    /// Blanks the region, and draws a widget in it.
    #[inline(always)]
    pub fn draw(&self, widget: impl Widget) {
        widget.render(self.blanked());
    }

    #[inline(never)]
    fn blanked(&self) -> Self {
        self.clear();
        self.at(0, 0)
    }

    /// Moves what has been written on the pen's row to the right edge, which saves measuring it first.
    ///
    /// Returns the column at which it now begins. If it did not fit, nothing moves, and that is `None`.
    #[inline(never)]
    pub fn push_right(&self) -> Option<u8> {
        let used = u8::try_from(self.column).ok()?;
        let indent = self.width.checked_sub(used)?;
        if let Some(first) = self.cell_in(0) {
            self.frame.shift(first, used, indent);
        }
        Some(indent)
    }

    /// Puts one character in every cell.
    pub fn fill(&self, c: char) {
        for row in 0..self.height {
            (0..self.width).for_each(|column| self.at(column.into(), row).put(c));
        }
    }

    /// Blanks every cell.
    #[inline(never)]
    pub fn clear(&self) {
        for row in self.top..self.top + self.height {
            self.frame
                .blank(self.frame.layout.index(self.left, row), self.width);
        }
    }

    /// Writes text at the pen, as [`put`](Self::put) does, except that `\n` starts the next row.
    ///
    /// If the right edge cuts a word with digits in it, the row ends in `…`.
    pub fn write(&mut self, text: &str) -> &mut Self {
        self.write_with(text, Piece::Text, Self::put_or_break)
    }

    /// Writes text at the pen, as [`put`](Self::put) does, and so all on one row.
    pub fn write_line(&mut self, text: &str) -> &mut Self {
        self.write_with(text, Piece::Text, Self::put)
    }

    // Not generic, so that there is one copy of the UTF-8 decoder.
    fn write_with(&mut self, text: &str, piece: Piece, put: fn(&mut Self, char)) -> &mut Self {
        let mut chars = text.chars();
        // A point by itself stands between two numbers.
        let piece = if matches!(text, "." | ",") {
            Piece::Number
        } else {
            piece
        };
        loop {
            self.mark_cut_digits(chars.as_str().as_bytes(), piece);
            let Some(c) = chars.next() else { return self };
            put(self, c);
        }
    }

    fn put_or_break(&mut self, c: char) {
        match c {
            '\n' => (self.column, self.row) = (0, self.row.saturating_add(1)),
            _ => self.put(c),
        }
    }

    /// Writes a number, or any other [`Print`], at the pen. A number that the right edge would cut shows
    /// as `#`s, here and in all that formats.
    pub fn print(&mut self, value: impl Print) -> &mut Self {
        let Ok(()) = value.print_to(self);
        self
    }

    /// Writes a character at the pen: from the ROM, else from a pack, else without its marks, else as `?`.
    ///
    /// A tab is a space. A combining accent joins the letter before it. Control characters and
    /// the BOM take no cell, and nor do other marks if there is a full ROM or a pack.
    pub fn put(&mut self, c: char) {
        match u8::try_from(c) {
            Ok(latin) => self.put_latin(latin),
            Err(_) => (self.frame.put_other)(self, c),
        }
    }

    /// By itself, because an 8-bit chip compares a byte in a fifth of the code.
    #[inline(never)]
    fn put_latin(&mut self, latin: u8) {
        let latin = if latin == b'\t' { b' ' } else { latin };
        match self.frame.rom.plain(latin.into()) {
            Some(code) => self.put_code(code),
            None => (self.frame.put_other)(self, latin.into()),
        }
    }

    fn look_up_and_put(&mut self, c: char) {
        if is_invisible(c) {
            return;
        }
        let mut codes = self.frame.rom.map(c);
        // Only what can be seen is looked for in the packs.
        if codes == Mapping::MISSING
            && let Some(index) = self.advance()
        {
            (self.frame.set_missing)(self.frame, index, c);
        }
        while let Some(code) = codes.first() {
            self.put_code(code);
            codes = codes.rest();
        }
    }

    /// As [`look_up_and_put`](Self::look_up_and_put), but leaves no half of a letter that takes two cells.
    fn put_whole(&mut self, c: char) {
        let (start, edge) = (self.column, isize::from(self.width));
        self.look_up_and_put(c);
        let is_voicing = matches!(c, '\u{3099}'..='\u{309C}' | 'ﾞ' | 'ﾟ');
        if self.column > edge && (start < edge || (start == edge && is_voicing)) {
            match self.start {
                Start::Fixed => self.put_ellipsis(edge - 1),
                _ => self.at(edge - 1, self.row).put_code(b' '),
            }
        }
    }

    /// As [`put_whole`](Self::put_whole), but an accent writes the letter before it again.
    fn put_or_accent(&mut self, mut c: char) {
        let cell_before = |pen: &Self| {
            pen.cell_in(pen.column.wrapping_sub(1))
                .map(|index| (index, pen.frame.cell(index)))
        };
        if let Some((index, shown)) = cell_before(self) {
            let (last_index, last_shown, last) = self.frame.last.get();
            let is_looked_up = (index, shown) == (last_index, last_shown);
            let letter = char::from_u32(if is_looked_up {
                last.into()
            } else {
                shown.into()
            });
            if let Some(accented) = letter
                .filter(|letter| is_looked_up || letter.is_ascii())
                .and_then(|letter| compose(letter, c))
            {
                (self.column, c) = (self.column.wrapping_sub(1), accented);
            }
        }
        if is_mark(c) && self.frame.rom.map(c) == Mapping::MISSING {
            return;
        }
        let start = self.column;
        self.put_whole(c);
        if let Some((index, shown)) = cell_before(self).filter(|_| self.column != start) {
            self.frame
                .last
                .set((index, shown, u16::try_from(c).unwrap_or(0)));
        }
    }

    /// Writes a raw ROM code at the pen. Codes below 0x10 belong to CGRAM, and show as `?`.
    #[inline(never)]
    pub fn put_code(&mut self, code: u8) {
        if let Some(index) = self.advance() {
            self.frame
                .set(index, Mapping::code(code).first().unwrap_or(b'?'));
        }
    }

    /// Writes a glyph at the pen. A blank one needs no slot, nor does a solid one if the ROM has it.
    pub fn put_icon(&mut self, icon: Icon) {
        self.put_glyph(&icon.glyph(), icon.fallback());
    }

    /// As [`put_icon`](Self::put_icon), for a glyph that is made at run time.
    #[inline(never)]
    pub fn put_glyph(&mut self, glyph: &Glyph, fallback: char) {
        if let Some(index) = self.advance() {
            self.frame.set_glyph(index, glyph, fallback);
        }
    }

    /// Writes `c` if the ROM has it, which saves a slot, and otherwise `icon`.
    pub fn put_or(&mut self, c: char, icon: Icon) {
        match self.frame.code_of(c) {
            Some(code) => self.put_code(code.get()),
            None => self.put_icon(icon),
        }
    }

    /// Shows the display's one cursor at the pen. If the pen is outside the region, nothing changes.
    pub fn show_cursor(&self, style: Cursor) {
        if let Some(index) = self.cell_in(self.column) {
            self.frame.cursor.set((style, index));
            self.frame.changed.set(true);
        }
    }

    /// Moves the pen on, and returns the cell that it left unless that is clipped.
    #[inline(never)]
    fn advance(&mut self) -> Option<u8> {
        let column = self.column;
        // On an AVR, `saturating_add` is longer and slower.
        if column != isize::MAX {
            self.column = column + 1;
        }
        self.cell_in(column)
    }

    /// The cell in this column of the pen's row, unless that is clipped.
    #[inline(never)]
    pub(super) fn cell_in(&self, column: isize) -> Option<u8> {
        // A negative column is a very large one here.
        let inside = column.cast_unsigned() < self.width.into() && self.row < self.height;
        inside.then(|| {
            self.frame.layout.index(
                self.left.wrapping_add(column as u8),
                self.top.wrapping_add(self.row),
            )
        })
    }
}

impl ufmt::uWrite for Region<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        self.write_with(text, Piece::of(text.as_bytes()), Self::put_or_break);
        Ok(())
    }

    fn write_char(&mut self, c: char) -> Result<(), Infallible> {
        if let Ok(byte) = u8::try_from(c) {
            self.mark_cut_digits(&[byte], Piece::of(&[byte]));
        }
        self.put_or_break(c);
        Ok(())
    }
}

impl fmt::Write for Region<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let Ok(()) = ufmt::uWrite::write_str(self, text);
        Ok(())
    }
}
