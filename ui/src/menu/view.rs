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
        let mut out = self.area.ruler();
        write(&mut out);
        let bracketed = out.pen() <= isize::from(out.width()) - 2;
        out = self.place(out.pen() + if bracketed { 2 } else { 0 });
        self.draw_label(&out);
        out.write(if bracketed { "[" } else { "" });
        write(&mut out);
        out.put(']');
    }

    /// Shows the label, and what `write` writes, scrolled so that the part being edited can be seen.
    ///
    /// `write` returns the pen's column after that part. It is called to measure too.
    pub fn show_part(&self, write: impl Fn(&mut Region<'_>) -> isize) {
        let mut out = self.area.ruler();
        let hidden = write(&mut out).saturating_sub(out.width().into()).max(0);
        out = self.place(out.pen());
        self.draw_label(&out);
        write(&mut out.at(out.pen() - hidden, 0));
    }

    pub(super) fn show_text(&self, text: &str) {
        self.show(|out| _ = out.write(text));
    }

    /// The value's row, with the pen where `cells` cells end at its right edge.
    fn place(&self, cells: isize) -> Region<'a> {
        let indent = slack(&self.area, cells.unsigned_abs()).unwrap_or(0);
        self.area
            .row(u8::from(self.area.height() > 1))
            .at(indent.into(), 0)
    }

    fn draw_label(&self, value: &Region<'_>) {
        let room = match value.pen() as u8 {
            _ if self.area.height() > 1 => u8::MAX,
            indent if indent > LEAST_LABEL => indent - 1,
            _ => 0,
        };
        Marquee::new(self.label, self.elapsed).render(self.area.left(room));
    }
}
