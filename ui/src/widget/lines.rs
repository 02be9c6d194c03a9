//! Breaks text into rows.

use crate::text::phrase::Phrase;
use core::ops::Range;
use lcd_backpack::Region;

/// The bytes of each row of a text, wrapped at spaces to the width of a region. Longer words are broken.
#[derive(Clone, Debug)]
pub(crate) struct Lines<'a> {
    text: Phrase<'a>,
    offset: usize,
    area: Region<'a>,
}

impl<'a> Lines<'a> {
    /// Starts at the byte `offset`, where a row begins.
    pub fn new(text: Phrase<'a>, offset: usize, area: &Region<'a>) -> Self {
        Self {
            text,
            offset,
            area: *area,
        }
    }

    /// Where the next row begins.
    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn is_finished(&self) -> bool {
        self.text.byte(self.offset).is_none()
    }

    /// Where the next row ends.
    fn end(&self) -> usize {
        let (mut cells, mut chars) = (0usize, self.text.chars_from(self.offset));
        let (mut after_word, mut letter) = (None, self.offset);
        loop {
            let here = chars.offset;
            let Some(c) = chars.next_quickly().filter(|&c| c != '\n') else {
                return here;
            };
            cells += self.area.measure_char(c);
            // The marks that voice a kana have a cell of their own, and stay with it.
            if c.is_ascii() || !matches!(c, '\u{3099}'..='\u{309C}' | 'ﾞ' | 'ﾟ') {
                letter = here;
            }
            if letter == self.offset {
                continue;
            }
            if c == ' ' {
                after_word = Some(here);
            }
            if cells > self.area.width().into() {
                return after_word.unwrap_or(letter);
            }
        }
    }
}

impl Iterator for Lines<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        if self.is_finished() {
            return None;
        }
        let mut line = self.offset..self.end();
        self.offset = line.end;
        while matches!(self.text.byte(self.offset), Some(b' ' | b'\r')) {
            self.offset += 1;
        }
        self.offset += usize::from(self.text.byte(self.offset) == Some(b'\n'));
        while !line.is_empty() && self.text.byte(line.end - 1) == Some(b' ') {
            line.end -= 1;
        }
        Some(line)
    }
}
