//! What should be on a display, which every `lcd` that uses it has a part in.

use crate::values::RomName;
use lcd_backpack::{Frame, Glyph, Region};
use lcd_backpack_ui::{Bar, Marquee};
use serde::{Deserialize, Serialize};
use std::time::{Duration, SystemTime};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// As `--size` has it.
    pub size: String,
    pub rom: Option<RomName>,
    /// `None` for one that nobody is known to have written, which is left alone.
    pub rows: Vec<Option<Row>>,
    /// The last one shows.
    pub covers: Vec<Cover>,
    /// Whether `lcd backlight` has switched the light off, and whether it is off now.
    pub held_dark: bool,
    pub dark: bool,
    pub color: Option<[u8; 3]>,
    /// What the last turn left in the controller, and whether that was a cover.
    pub glass: Glass,
    pub glass_is_cover: bool,
    /// Set for the length of a turn, so that the next can tell if it was killed in the middle of a byte.
    pub unsettled: bool,
    /// New with each turn, so that the others can tell that there was one.
    pub turn: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub content: Content,
    /// Tells one process from another.
    pub writer: u64,
    /// Higher for a row that was written later.
    pub order: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    Text(String),
    /// With the time for which it has scrolled.
    Marquee(String, u32),
    /// A label, and thousandths.
    Bar(String, u16),
    /// As it was found on the glass.
    Cells(Vec<Cell>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Code(u8),
    Dots([u8; 8]),
}

/// A notification. It names its end, since its process may be stopped before that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cover {
    pub rows: Vec<String>,
    pub writer: u64,
    pub since: SystemTime,
    pub lasts: Duration,
    /// In place of the scene's, while it shows.
    pub dark: Option<bool>,
    pub color: Option<[u8; 3]>,
}

/// The controller's memory, as far as it is known.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Glass {
    pub rows: Vec<Option<Vec<u8>>>,
    pub glyphs: [Option<[u8; 8]>; 8],
}

impl Glass {
    pub fn row(&self, row: usize) -> Option<&[u8]> {
        self.rows.get(row)?.as_deref()
    }

    pub fn cells(&self, row: usize) -> Option<Vec<Cell>> {
        let cell = |&code: &u8| match self.glyphs.get(usize::from(code)) {
            Some(dots) => dots.map(Cell::Dots),
            None => Some(Cell::Code(code)),
        };
        self.row(row)?.iter().map(cell).collect()
    }
}

impl Scene {
    /// Rows past the last are dropped.
    pub fn put(&mut self, index: usize, content: Content, writer: u64) {
        let newest = self.rows.iter().flatten().map(|row| row.order).max();
        let order = newest.unwrap_or(0).saturating_add(1);
        if let Some(row) = self.rows.get_mut(index) {
            *row = Some(Row {
                content,
                writer,
                order,
            });
        }
    }

    /// Changes a row that is still this writer's, which makes it no newer.
    pub fn amend(&mut self, index: usize, content: Content, writer: u64) {
        if let Some(Some(row)) = self.rows.get_mut(index)
            && row.writer == writer
        {
            row.content = content;
        }
    }

    /// Makes blank rows of those that nobody is known to have written.
    pub fn blank_unknown_rows(&mut self) {
        for index in 0..self.rows.len() {
            if self.rows[index].is_none() {
                self.put(index, Content::Text(String::new()), 0);
            }
        }
    }

    pub fn is_dark(&self) -> bool {
        self.covers
            .last()
            .and_then(|cover| cover.dark)
            .unwrap_or(self.dark)
    }

    pub fn shown_color(&self) -> Option<[u8; 3]> {
        self.covers
            .last()
            .and_then(|cover| cover.color)
            .or(self.color)
    }

    fn is_by(&self, index: usize, writer: u64) -> bool {
        matches!(self.rows.get(index), Some(Some(row)) if row.writer == writer)
    }

    /// Takes in the rows that were found to be other than the last turn left them.
    ///
    /// That is not done if that turn was broken off, nor for a blank row, which is what a display shows
    /// after losing power.
    pub fn adopt(&mut self, found: &Glass, except_those_of: u64, broken_off: bool) {
        for index in 0..self.rows.len() {
            let (Some(cells), false) = (found.cells(index), self.is_by(index, except_those_of))
            else {
                continue;
            };
            let is_blank = cells.iter().all(|&cell| cell == Cell::Code(b' '));
            let is_foreign = !broken_off
                && !is_blank
                && self.glass.cells(index).is_some_and(|ours| ours != cells);
            if self.rows[index].is_none() || is_foreign {
                self.put(index, Content::Cells(cells), 0);
            }
        }
        for (ours, found) in self.glass.glyphs.iter_mut().zip(found.glyphs) {
            *ours = found.or(*ours);
        }
    }

    pub fn end_covers(&mut self) {
        self.covers
            .retain(|cover| cover.since.elapsed().is_ok_and(|time| time < cover.lasts));
    }

    /// How many of the eight slots the rows outside `ours` leave.
    pub fn free_slots(&self, ours: std::ops::Range<usize>) -> usize {
        let theirs = (0..self.rows.len()).filter(|row| !ours.contains(row) && !self.glass_is_cover);
        let codes: Vec<_> = theirs
            .filter_map(|row| self.glass.row(row))
            .flatten()
            .collect();
        (0..8).filter(|slot| !codes.contains(&slot)).count()
    }

    /// Draws a cover, or else the `count` oldest rows.
    pub fn draw(&self, frame: &Frame, count: usize) {
        frame.clear();
        if let Some(cover) = self.covers.last() {
            return (0..4)
                .zip(&cover.rows)
                .for_each(|(index, text)| write_marked(frame.row(index), text));
        }
        // A frame remembers only so many glyphs, and those of the older rows must not be crowded out.
        let mut rows: Vec<_> = (0..4)
            .zip(&self.rows)
            .filter_map(|(index, row)| Some((index, row.as_ref()?)))
            .collect();
        rows.sort_by_key(|(_, row)| row.order);
        rows.iter()
            .take(count)
            .for_each(|(index, row)| row.content.draw(frame.row(*index)));
    }
}

impl Content {
    fn draw(&self, mut row: Region<'_>) {
        match self {
            Self::Text(text) => write_marked(row, text),
            Self::Marquee(text, elapsed) => row.draw(Marquee::new(text, *elapsed)),
            Self::Bar(label, fill) => {
                // The bar keeps at least a quarter of the row.
                let wanted = row.measure(label) + usize::from(!label.is_empty());
                let (left, right) =
                    row.split_left(wanted.min((row.width() - row.width() / 4).into()) as u8);
                write_marked(left.left(left.width().saturating_sub(1)), label);
                right.draw(Bar::new(*fill, 0..=1000));
            }
            Self::Cells(cells) => cells.iter().for_each(|cell| match *cell {
                Cell::Code(code) => row.put_code(code),
                Cell::Dots(dots) => row.put_glyph(&Glyph::from_rows(dots), '?'),
            }),
        }
    }
}

/// Ends the row with `…` if more than spaces is cut off.
fn write_marked(mut row: Region<'_>, text: &str) {
    row.write_line(text.trim_end()).mark_cut();
}
