//! The marks for what an edge cuts off.

use super::cells::{Region, Start};
use crate::font::glyph::Icon;
use crate::glyph;

const ELLIPSIS: Icon = glyph![
    ".....", ".....", ".....", ".....", ".....", ".....", "#.#.#"
]
.or('>');

/// What is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Text,
    /// A number, or a part of one, as a formatter gives it.
    Number,
}

impl Piece {
    pub fn of(formatted: &[u8]) -> Self {
        let is_in_number =
            |&byte: &u8| byte.is_ascii_digit() || is_point(byte) || byte == b'-' || byte == b'+';
        let has_inner_sign = formatted.iter().skip(1).any(|&byte| byte == b'-');
        let points = formatted.iter().filter(|&&byte| is_point(byte)).count();
        if formatted.iter().all(is_in_number) && !has_inner_sign && points < 2 {
            Self::Number
        } else {
            Self::Text
        }
    }
}

fn is_point(byte: u8) -> bool {
    matches!(byte, b'.' | b',')
}

impl Region<'_> {
    /// Puts the pen so many cells to the left of the first column, for a row that slides. The edges
    /// then cut digits as they do letters, and only [`mark_cut`](Self::mark_cut) marks that.
    #[inline(never)]
    pub fn slide(&mut self, cells: usize) {
        self.column = 0isize.wrapping_sub_unsigned(cells);
        self.start = if cells == 0 {
            Start::Showing
        } else {
            Start::Cut
        };
    }

    /// Ends the pen's row with `…` if the pen has run past it. A row that has been given a [`slide`](Self::slide)
    /// also begins with one.
    #[inline(never)]
    pub fn mark_cut(&self) {
        if self.start == Start::Cut {
            self.put_ellipsis(0);
        }
        if self.column > self.width.into() {
            self.put_ellipsis(isize::from(self.width) - 1);
        }
    }

    #[inline(never)]
    pub(super) fn put_ellipsis(&self, column: isize) {
        if let Some(index) = self.cell_in(column) {
            let index = self
                .frame
                .unvoice
                .and_then(|unvoice| unvoice(self, column))
                .unwrap_or(index);
            self.frame
                .set_glyph(index, &ELLIPSIS.glyph(), ELLIPSIS.fallback());
        }
    }

    /// If this cell is a voicing mark, blanks it and returns its kana's cell, so that both are cut.
    pub(super) fn unvoice(&self, column: isize) -> Option<u8> {
        let marks = ['ﾞ', 'ﾟ'].map(|mark| self.frame.rom.map(mark).first());
        let is_kana = self
            .frame
            .rom
            .map('ｦ')
            .first()
            .is_some_and(|first| self.shown(column - 1) >= first);
        (is_kana && marks.contains(&Some(self.shown(column)))).then_some(())?;
        self.frame.set(self.cell_in(column)?, b' ');
        self.cell_in(column - 1)
    }

    fn shown(&self, column: isize) -> u8 {
        self.cell_in(column)
            .map_or(b' ', |index| self.frame.cell(index))
    }

    /// If the pen has just left the row, and `rest` begins with a word that has digits, shows that they are cut.
    pub(super) fn mark_cut_digits(&self, rest: &[u8], piece: Piece) {
        if self.column != self.width.into() || self.start != Start::Fixed {
            return;
        }
        let last = self.column - 1;
        let mut word = rest.iter().take_while(|byte| !byte.is_ascii_whitespace());
        let is_point = rest.first().is_some_and(|&byte| is_point(byte));
        if piece == Piece::Number && is_point {
            if self.shown(last).is_ascii_digit() {
                self.strike_number(1);
            }
        } else if word.any(u8::is_ascii_digit) {
            match piece {
                Piece::Number if rest.first().is_some_and(u8::is_ascii_digit) => {
                    self.strike_number(0)
                }
                _ => self.put_ellipsis(last),
            }
        }
    }

    /// Turns what shows of a number into `#`s. With a second point it is none, but an address or a date.
    fn strike_number(&self, mut points: u8) {
        let mut first = self.column;
        while self.shown(first - 1).is_ascii_digit()
            || (is_point(self.shown(first - 1)) && self.shown(first - 2).is_ascii_digit())
        {
            first -= 1;
            points += u8::from(is_point(self.shown(first)));
        }
        if points > 1 || first == self.column {
            return self.put_ellipsis(self.column - 1);
        }
        first -= isize::from(self.shown(first - 1) == b'-');
        (first..self.column)
            .filter_map(|column| self.cell_in(column))
            .for_each(|index| self.frame.set(index, b'#'));
    }
}
