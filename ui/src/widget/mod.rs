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
mod time;

pub use bars::{Bar, CenteredBar, ProgressBar, Sparkline, VerticalBar};
pub use big::BigDigits;
pub use canvas::Canvas;
pub use fixed::Fixed;
pub use log::Log;
pub use marquee::{Marquee, Scroll};
pub use pager::Pager;
pub use spinner::Spinner;
pub use text::{Align, Text};
pub use time::Time;

pub(crate) use lines::Lines;
pub(crate) use marquee::scroll;
pub(crate) use pager::scroll_marks;

use lcd_backpack::{Icon, Region, glyph};

const ELLIPSIS: Icon = glyph![
    ".....", ".....", ".....", ".....", ".....", ".....", "#.#.#"
]
.or('.');
/// Fills the place of a number that does not fit.
const OVERFLOW: char = '#';

/// The cells that are left in a row after `used`, or `None` if it is too narrow.
pub(crate) fn slack(row: &Region<'_>, used: usize) -> Option<u8> {
    row.width().checked_sub(u8::try_from(used).ok()?)
}

/// Writes a row's width of overflow marks, from a column of the top row.
#[inline(never)]
pub(crate) fn overflow(out: &mut Region<'_>, column: isize) {
    *out = out.at(column, 0);
    (0..out.width()).for_each(|_| out.put(OVERFLOW));
}

/// Ends a row with an ellipsis if its pen has run past it.
pub(crate) fn mark_cut(row: &Region<'_>) {
    if row.pen() > row.width().into() {
        row.right(1).put_icon(ELLIPSIS);
    }
}
