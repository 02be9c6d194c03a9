//! Still text.

use super::lines::Lines;
use super::marks::slack;
use crate::number::time::divide;
use lcd_backpack::{Region, Widget};

const BLINK_MS: usize = 500;

/// Where text sits in its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Align {
    /// At the left edge.
    Left,
    /// In the middle, or half a cell to the left of it.
    Center,
    /// At the right edge.
    Right,
}

/// Text, with `\n` between rows. A row that is too long shows its start, and ends in `…`.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| frame.row(0).draw(Text::new("Tank").align(Align::Center)));
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["      Tank"]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Text<'a> {
    text: &'a str,
    align: Align,
    ellipsis: bool,
    wrap: bool,
}

impl<'a> Text<'a> {
    /// Left-aligned.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            align: Align::Left,
            ellipsis: false,
            wrap: false,
        }
    }

    /// Sets the alignment.
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Also ends the last row with `…`, if more rows are left out.
    pub const fn ellipsis(self) -> Self {
        Self {
            ellipsis: true,
            ..self
        }
    }

    /// Breaks rows at spaces.
    pub const fn wrap(self) -> Self {
        Self { wrap: true, ..self }
    }

    /// Hides the text during the second half of each second.
    pub fn blink(self, now_ms: u32) -> Self {
        if divide(now_ms, 2 * BLINK_MS).1 < BLINK_MS {
            self
        } else {
            Self { text: "", ..self }
        }
    }

    fn rows(self, area: Region<'_>, mut lines: impl Iterator<Item = &'a str>) {
        let mut after_last = 0;
        for (number, line) in (0..area.height()).zip(&mut lines) {
            let (row, slack) = (area.row(number), slack(&area, area.measure(line)));
            let indent = match self.align {
                Align::Left => 0,
                Align::Center => slack.unwrap_or(0) / 2,
                Align::Right => slack.unwrap_or(0),
            };
            let mut pen = row.at(indent.into(), 0);
            after_last = pen.write(line).pen();
            if area.measure(line.trim_ascii_end()) > area.width().into() {
                pen.mark_cut();
            }
        }
        if self.ellipsis && lines.next().is_some() {
            let columns = u8::try_from(after_last.saturating_add(1)).unwrap_or(u8::MAX);
            area.row(area.height().saturating_sub(1))
                .left(columns)
                .at(isize::MAX, 0)
                .mark_cut();
        }
    }
}

impl Widget for Text<'_> {
    fn render(self, area: Region<'_>) {
        if self.wrap {
            let lines = Lines::new(self.text.into(), 0, &area);
            self.rows(area, lines.filter_map(|line| self.text.get(line)));
        } else {
            // Splitting at an array of one links no substring search.
            self.rows(area, self.text.split_terminator(['\n']));
        }
    }
}
