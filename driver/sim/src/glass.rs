//! A snapshot of what the module shows.

use std::fmt;

#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Cell {
    pub text: char,
    pub dots: [u8; 11],
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.dots == other.dots
    }
}

/// A visible cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub(crate) column: u8,
    pub(crate) row: u8,
    pub(crate) underline: bool,
    pub(crate) blink: bool,
}

impl Cursor {
    /// Its column and row.
    pub fn position(&self) -> (u8, u8) {
        (self.column, self.row)
    }

    /// Whether it underlines its cell.
    pub fn underlines(&self) -> bool {
        self.underline
    }

    /// Whether its cell blinks.
    pub fn blinks(&self) -> bool {
        self.blink
    }
}

/// What the module shows at one moment. Two are equal if their dots, cursors and light are.
///
/// `Display` prints the text in a box.
#[derive(Clone, PartialEq, Eq)]
pub struct Glass {
    pub(crate) columns: u8,
    pub(crate) height: usize,
    pub(crate) cells: Vec<Cell>,
    pub(crate) cursor: Option<Cursor>,
    pub(crate) lit: bool,
    pub(crate) color: Option<[u8; 3]>,
}

impl Glass {
    /// The text of each row, one `char` a cell.
    ///
    /// A custom glyph reads as the name given to [`Module::name_glyph`](crate::Module::name_glyph),
    /// as a block element if it is a piece of a bar, or else as `▒`.
    pub fn text(&self) -> Vec<String> {
        let rows = self.cells.chunks(self.columns.into());
        rows.map(|row| row.iter().map(|cell| cell.text).collect())
            .collect()
    }

    /// Asserts the text of every row. Blanks at the end of a row, and blank last rows, may be left out.
    #[track_caller]
    pub fn assert_text(&self, rows: &[&str]) {
        let (shown, width) = (self.text(), usize::from(self.columns));
        let mut wanted: Vec<String> = rows.iter().map(|row| format!("{row:width$}")).collect();
        wanted.resize(wanted.len().max(shown.len()), " ".repeat(width));
        assert!(
            shown == wanted,
            "the glass differs\n{}",
            compare(&shown, &wanted)
        );
    }

    /// The dot rows of a cell, top first, the leftmost dot in bit 4, without the cursor.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn dots(&self, column: u8, row: u8) -> &[u8] {
        assert!(column < self.columns, "no column {column}");
        let index = usize::from(row) * usize::from(self.columns) + usize::from(column);
        &self.cells[index].dots[..self.height]
    }

    /// The cursor, if it can be seen.
    pub fn cursor(&self) -> Option<Cursor> {
        self.cursor
    }

    /// Whether any light is on.
    pub fn is_lit(&self) -> bool {
        self.lit && self.color != Some([0; 3])
    }

    /// The brightness of red, green and blue, if the module has cathodes wired.
    pub fn color(&self) -> Option<[u8; 3]> {
        self.color
    }

    /// Width and height in dots, with a gap of one between cells.
    pub(crate) fn extent(&self) -> (usize, usize) {
        let columns = usize::from(self.columns);
        (
            columns * 6 - 1,
            self.cells.len() / columns * (self.height + 1) - 1,
        )
    }

    /// Whether a dot is dark, or `None` in a gap. A blinking cursor is caught while it is dark.
    pub(crate) fn dot(&self, x: usize, y: usize) -> Option<bool> {
        let ((width, height), pitch) = (self.extent(), self.height + 1);
        if x >= width || y >= height || x % 6 == 5 || y % pitch == self.height {
            return None;
        }
        let (cell, line) = (((x / 6) as u8, (y / pitch) as u8), y % pitch);
        let covers = |c: Cursor| c.position() == cell && (c.blink || line == self.height - 1);
        Some(
            self.cursor.is_some_and(covers)
                || self.dots(cell.0, cell.1)[line] >> (4 - x % 6) & 1 == 1,
        )
    }

    /// The colours of the background and of a dark dot.
    pub(crate) fn shades(&self) -> ([u8; 3], [u8; 3]) {
        let paper = match self.color {
            _ if !self.is_lit() => [88, 98, 76],
            Some(color) => color.map(|level| 124 + (u16::from(level) * 124 / 255) as u8),
            None => [166, 208, 58],
        };
        (paper, paper.map(|level| level / 7))
    }
}

/// The two side by side, with the first column that differs in each row.
fn compare(shown: &[String], wanted: &[String]) -> String {
    let width = shown[0].chars().count();
    let mut table = format!(" {:width$}    expected\n", "shown");
    for (row, wanted) in wanted.iter().enumerate() {
        let shown = shown.get(row).map_or("", String::as_str);
        table += &format!("|{shown:width$}|  |{wanted}|");
        if shown != wanted {
            let alike = shown
                .chars()
                .zip(wanted.chars())
                .take_while(|(one, other)| one == other);
            table += &format!("  <- row {row}, column {}", alike.count());
        }
        table += "\n";
    }
    table
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edge = "-".repeat(self.columns.into());
        writeln!(f, "+{edge}+")?;
        self.text()
            .iter()
            .try_for_each(|row| writeln!(f, "|{row}|"))?;
        write!(f, "+{edge}+")
    }
}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "\n{self}\n{:?}, lit: {}, colour: {:?}",
            self.cursor, self.lit, self.color
        )
    }
}
