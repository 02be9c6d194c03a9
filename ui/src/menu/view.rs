//! The layout of editors.

use super::row::Row;
use crate::text::{dictionary::Dictionary, phrase::Phrase};
use crate::widget::{Marquee, slack};
use lcd_backpack::{Region, Widget};

/// On one row, a label with less room than this is left out.
pub(super) const LEAST_LABEL: u8 = 4;

/// How lists look and move.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub back_row: Option<&'static str>,
    /// That of the top page, if pages have titles.
    pub title: Option<&'static str>,
    pub wraps: bool,
}

/// Where an item draws its editor.
#[derive(Debug)]
pub struct View<'a> {
    pub(super) area: Region<'a>,
    pub(super) label: Phrase<'static>,
    pub(super) elapsed: u32,
    pub(super) style: &'a Style,
    pub(super) words: Dictionary,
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
        self.open_bracket(&mut out);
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

    /// Shows the label, and one of the row's texts.
    #[inline(never)]
    pub(super) fn show_text<S>(&self, row: &Row<S>, number: usize, in_ram: &'static str) {
        self.show(|out| row.write(number, in_ram, self.words, out));
    }

    /// The row for a title, if there is to be one, and the rest.
    pub(super) fn split_title(&self) -> (Region<'a>, Region<'a>) {
        let titled = self.style.title.is_some() && self.area.height() >= 3;
        self.area.split_top(titled.into())
    }

    /// Turns a ruler that has measured the value into the place to write it.
    #[inline(never)]
    fn open_bracket(&self, out: &mut Region<'a>) {
        let bracketed = out.pen() <= isize::from(out.width()) - 2;
        *out = self.place(out.pen() + if bracketed { 2 } else { 0 });
        self.draw_label(out);
        if bracketed {
            out.put('[');
        }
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
        Marquee::phrase(self.label, self.elapsed).render(self.area.left(room));
    }
}
