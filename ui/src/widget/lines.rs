//! Breaks text into rows.

use lcd_backpack::Region;

/// The rows of a text, wrapped at spaces to the width of a region. Longer words are broken.
#[derive(Clone, Debug)]
pub(crate) struct Lines<'a> {
    rest: &'a str,
    ruler: Region<'a>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, area: Region<'a>) -> Self {
        Self {
            rest: text,
            ruler: area.ruler(),
        }
    }

    /// Where the next row ends.
    fn end(&self) -> usize {
        let (mut ruler, mut after_word) = (self.ruler, 0);
        for (index, c) in self.rest.char_indices() {
            if c == '\n' {
                return index;
            }
            if c == ' ' {
                after_word = index;
            }
            ruler.put(c);
            if ruler.pen() > ruler.width().into() && index > 0 {
                return if after_word > 0 { after_word } else { index };
            }
        }
        self.rest.len()
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let (line, rest) = self.rest.split_at_checked(self.end())?;
        let rest = rest.trim_start_matches([' ', '\r']);
        self.rest = rest.strip_prefix('\n').unwrap_or(rest);
        Some(line.trim_end_matches(' '))
    }
}
