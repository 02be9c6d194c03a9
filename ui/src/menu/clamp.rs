//! Making stored values fit a table.

use super::{Change, MAX_DEPTH, Page};

/// Brings every value that a page or its submenus edit into its range. Call it on what was loaded.
///
/// Hidden rows count too. A choice that is not in its table becomes the first one.
pub fn clamp<S, C>(page: Page<S, C>, state: &mut S) -> Change {
    fn below<S, C>(page: Page<S, C>, state: &mut S, levels: usize) -> bool {
        let mut changed = false;
        for item in page {
            changed |= item.clamp(state) == Change::Changed;
            changed |= levels > 1 && below(item.page(), state, levels - 1);
        }
        changed
    }
    if below(page, state, MAX_DEPTH) {
        Change::Changed
    } else {
        Change::Unchanged
    }
}
