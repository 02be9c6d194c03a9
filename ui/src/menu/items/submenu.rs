//! A row that leads to more rows.

use super::common::*;

/// A page below this one.
#[derive(Debug)]
#[must_use]
pub struct Submenu<S: 'static, C: 'static> {
    pub(super) row: Row<S>,
    pub(super) page: Page<S, C>,
}

copy!([S, C] Submenu<S, C>);

impl<S, C> Submenu<S, C> {
    /// Its row ends in an arrow.
    pub const fn new(label: &'static str, page: Page<S, C>) -> Self {
        Self {
            row: Row::new(label),
            page,
        }
    }

    row_methods!(with no texts of its own);
}

impl<S, C> Item<S, C> for Submenu<S, C> {
    item_methods!();

    fn value(&self, _: &S, out: &mut Region<'_>) {
        out.put_or('→', Icon::RIGHT);
    }

    fn begin(&self, _: &S, _: &mut Draft) -> Reply<C> {
        Reply::Open
    }

    fn page(&self) -> Page<S, C> {
        self.page
    }
}
