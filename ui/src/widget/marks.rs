//! The marks for what does not fit.

use crate::number::print::OVERFLOW;
use lcd_backpack::{Icon, Region, glyph};

pub(super) const ELLIPSIS: Icon = glyph![
    ".....", ".....", ".....", ".....", ".....", ".....", "#.#.#"
]
.or('.');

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
