//! The layout of editors.

use crate::Marquee;
use crate::widget::slack;
use lcd_backpack::{Region, Widget};

/// On one row, a label with less room than this is left out.
pub(super) const LEAST_LABEL: u8 = 4;

/// Where an item draws its editor.
#[derive(Debug)]
pub struct View<'a> {
    pub(super) area: Region<'a>,
    pub(super) label: &'static str,
    pub(super) elapsed: u32,
    pub(super) back_row: Option<&'static str>,
}

impl<'a> View<'a> {
    /// The whole of the menu's region, blank, for an editor with a layout of its own.
    pub fn area(&self) -> Region<'a> {
        self.area
    }

    /// The time since the last key.
    pub fn elapsed_ms(&self) -> u32 {
        self.elapsed
    }

    /// Shows the label, and in brackets what `write` writes. `write` is called to measure too.
    pub fn show(&self, write: impl Fn(&mut Region<'_>)) {
        let mut ruler = self.area.ruler();
        write(&mut ruler);
        write(&mut self.bracket(ruler.pen()));
    }

    /// Shows the label, and what `write` writes, scrolled so that the part being edited can be seen.
    ///
    /// `write` returns the pen's column after that part. It is called to measure too.
    pub fn show_part(&self, write: impl Fn(&mut Region<'_>) -> isize) {
        let mut ruler = self.area.ruler();
        let part_end = write(&mut ruler);
        let mut out = self.place(ruler.pen());
        let hidden = part_end.saturating_sub(out.width().into()).max(0);
        out = out.at(out.pen() - hidden, 0);
        write(&mut out);
    }

    pub(super) fn show_text(&self, text: &str) {
        self.show(|out| {
            out.write(text);
        });
    }

    /// As `place`, between brackets if there is room for them.
    fn bracket(&self, cells: isize) -> Region<'a> {
        if cells > isize::from(self.area.width()) - 2 {
            return self.place(cells);
        }
        let mut out = self.place(cells.saturating_add(2));
        out.put('[');
        out.right(1).put(']');
        out
    }

    /// Draws the label, and returns the value's row, with the pen where `cells` cells end at its right.
    fn place(&self, cells: isize) -> Region<'a> {
        let indent = slack(&self.area, cells.unsigned_abs()).unwrap_or(0);
        let (label, value) = match self.area.height() {
            0 | 1 => (
                self.area
                    .left(if indent > LEAST_LABEL { indent - 1 } else { 0 }),
                self.area,
            ),
            _ => (self.area.row(0), self.area.row(1)),
        };
        Marquee::new(self.label, self.elapsed).render(label);
        value.at(indent.into(), 0)
    }
}
