//! What a row without a value is lent while it is open.

use super::{bookmarks::Bookmarks, draft::Draft};
use crate::value::{binding::Change, guesses::Guesses};
use derive_where::derive_where;

#[derive_where(Debug)]
#[repr(C)]
pub struct Workspace<C> {
    /// These two are what the last key led to, until the menu has acted on it.
    #[derive_where(skip)]
    pub(crate) command: Option<C>,
    pub(crate) change: Change,
    /// These two outlast the edit.
    pub(crate) guesses: Guesses,
    pub(crate) bookmarks: Bookmarks,
    pub(crate) draft: Draft,
}

impl<C> Workspace<C> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            command: None,
            change: Change::Unchanged,
            guesses: Guesses::NONE,
            bookmarks: Bookmarks::NONE,
            draft: Draft::new(),
        }
    }
}
