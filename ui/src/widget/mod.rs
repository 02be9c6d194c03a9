//! Things to draw into a region.

mod bars;
mod big;
mod canvas;
mod fixed;
mod lines;
mod log;
mod marquee;
mod pager;
mod spinner;
mod text;

pub use bars::{Bar, CenteredBar, ProgressBar, Sparkline, VerticalBar};
pub use big::BigDigits;
pub use canvas::Canvas;
pub use fixed::Fixed;
pub use log::Log;
pub use marquee::{Marquee, Scroll};
pub use pager::Pager;
pub use spinner::Spinner;
pub use text::{Align, Text};

pub(crate) use lines::Lines;
pub(crate) use pager::scroll_marks;

use lcd_backpack::{Icon, Region, glyph};

const ELLIPSIS: Icon = glyph![
    ".....", ".....", ".....", ".....", ".....", ".....", "#.#.#"
]
.or('.');
/// Fills the place of a number that does not fit.
const OVERFLOW: char = '#';

/// The cells that are left in a row after `used`, or `None` if it is too narrow.
pub(crate) fn slack(row: Region<'_>, used: usize) -> Option<u8> {
    row.width().checked_sub(u8::try_from(used).ok()?)
}

/// Marks a row as cut short.
pub(crate) fn mark_cut(row: Region<'_>) {
    row.right(1).put_icon(ELLIPSIS);
}

/// Writes one row of text, with an ellipsis if it does not fit.
pub(crate) fn write_cut(row: Region<'_>, text: &str) {
    if slack(row, write_line(row, text).unsigned_abs()).is_none() {
        mark_cut(row);
    }
}

/// Writes text on the pen's row whatever it holds, and returns the pen's column.
pub(crate) fn write_line(mut row: Region<'_>, text: &str) -> isize {
    text.chars().for_each(|c| row.put(c));
    row.pen()
}
