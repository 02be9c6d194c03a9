//! The layout of editors.

use crate::text::{dictionary::Dictionary, phrase::Phrase};
use crate::value::context::Site;
use crate::widget::marquee::scroll;
use lcd_backpack::Region;

/// On one row, a label with less room than this is left out.
pub(crate) const LEAST_LABEL: u8 = 4;

/// Where a row draws its editor.
#[derive(Debug)]
pub struct View<'a> {
    pub(crate) area: Region<'a>,
    pub(crate) label: Phrase<'a>,
    pub(crate) now: u32,
    pub(crate) elapsed: u32,
    pub(crate) back_row: Option<&'static str>,
    pub(crate) has_titles: bool,
    pub(crate) words: Dictionary,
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

    /// Shows the label, and in brackets what `write` writes. `write` may be called twice.
    pub fn show(&self, write: impl Fn(&mut Region<'_>)) {
        // Where the brackets do not fit, the value goes without.
        let mut bracketed = true;
        loop {
            let mut out = self.value_row(bracketed.into());
            write(&mut out);
            if self.close(&mut out, bracketed) {
                return;
            }
            bracketed = false;
        }
    }

    /// Shows the label, and what `write` writes, scrolled so that the part being edited can be seen.
    ///
    /// `write` returns the pen's column after that part. It may be called twice.
    pub fn show_part(&self, write: impl Fn(&mut Region<'_>) -> isize) {
        let mut out = self.value_row(0);
        let hidden = write(&mut out).saturating_sub(out.width().into());
        if hidden > 0 {
            write(&mut self.value_row(-hidden));
        }
        self.close(&mut out, false);
    }

    /// Shows the label, and one of the row's texts in brackets.
    #[inline(always)]
    pub(crate) fn show_word(&self, site: &Site, number: usize) {
        self.show(|out| site.write_word(number, out));
    }

    /// The row for a title, if there is to be one, and the rest.
    pub(crate) fn split_title(&self) -> (Region<'a>, Region<'a>) {
        let titled = self.has_titles && self.area.height() >= 3;
        self.area.split_top(titled.into())
    }

    /// The value's row, blank, with the pen in this column.
    #[inline(always)]
    fn value_row(&self, column: isize) -> Region<'a> {
        let row = self.area.row(u8::from(self.area.height() > 1));
        row.clear();
        row.at(column, 0)
    }

    /// Brings the value to the right edge, and draws the label. Returns `false` if brackets do not fit.
    fn close(&self, out: &mut Region<'_>, bracketed: bool) -> bool {
        if bracketed {
            out.at(0, 0).put_code(b'[');
            out.put_code(b']');
        }
        let room = match out.push_right() {
            None if bracketed => return false,
            _ if self.area.height() > 1 => u8::MAX,
            Some(indent) if indent > LEAST_LABEL => indent - 1,
            _ => 0,
        };
        scroll(&self.label, &self.area.left(room), self.elapsed);
        true
    }
}
