//! One page for each element of an array.

use super::Submenu;
use super::common::*;

/// A numbered submenu for each element of an array: `Step 1`, `Step 2` and so on. It stands in
/// [`pages!`](crate::pages), and nests up to three deep.
///
/// In its page, `[_]` in a [`field!`](crate::field) is the element, and the options that end in
/// `_at` are given its index.
#[derive(Debug)]
#[must_use]
pub struct Repeat<S: 'static, C: 'static> {
    row: Row<S>,
    page: Page<S, C>,
    count: u8,
}

impl<S, C> Repeat<S, C> {
    /// As many rows as the array has elements.
    pub const fn new<T, const N: usize>(
        label: &'static str,
        _array: Field<S, [T; N]>,
        page: Page<S, C>,
    ) -> Self {
        const { assert!(N <= 254, "a page has at most 254 rows") };
        Self {
            row: Row::new(label),
            page,
            count: N as u8,
        }
    }

    row_methods!();

    #[doc(hidden)]
    pub const fn count(&self) -> u8 {
        self.count
    }

    #[doc(hidden)]
    pub const fn submenu(&self) -> Submenu<S, C> {
        Submenu {
            row: self.row,
            page: self.page,
        }
    }
}
