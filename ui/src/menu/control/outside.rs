//! Edits that come from a console, and not from the keys.

use super::{Focus, Menu, News};
use crate::menu::at::At;
use crate::menu::draft::Draft;
use crate::menu::field::Change;
use crate::menu::handle::Handle;
use crate::menu::id::Id;
use crate::menu::item::Page;
use crate::menu::table::Entry;
use lcd_backpack::InUse;

/// Whether there has been such an edit.
static OUTSIDE: InUse = InUse::new();

/// The row of the last such edit.
#[derive(Debug)]
pub(super) struct Outside<S: 'static, C: 'static> {
    item: Handle<S, C>,
    at: At,
    /// Whether the last update gave its `Changed`.
    pub told: bool,
}

impl<S, C> Outside<S, C> {
    pub fn id(&self) -> Option<Id> {
        Entry::alone(self.item).row.id_at(self.at)
    }
}

impl<S, C> Menu<S, C> {
    pub(in crate::menu) fn root(&self) -> Page<S, C> {
        self.path.root
    }

    /// Runs `work` on the state as it is without any preview.
    pub(in crate::menu) fn without_preview<R>(
        &mut self,
        state: &mut S,
        work: impl FnOnce(&mut Self, &mut S) -> R,
    ) -> R {
        let previewing = self.edit.is_previewing();
        self.edit.undo_preview(state);
        let result = work(self, state);
        if previewing && self.focus != Focus::List {
            self.edit.preview(state);
        }
        result
    }

    pub(in crate::menu) fn commit_outside(
        &mut self,
        state: &mut S,
        item: Handle<S, C>,
        draft: &Draft,
    ) -> Change {
        let change = item.store(state, draft);
        if change == Change::Changed {
            let (at, told) = (draft.at, false);
            OUTSIDE.note();
            self.outside = Some(Outside { item, at, told });
        }
        change
    }

    pub(super) fn forget_told_outside(&mut self) {
        self.outside
            .take_if(|outside| OUTSIDE.get() && outside.told);
    }

    /// Makes it the news, unless an edit from the keys is waiting to be told.
    pub(super) fn tell_outside(&mut self) {
        if OUTSIDE.get()
            && let (Some(outside), News::None | News::Unsaved) = (&mut self.outside, self.news)
        {
            (outside.told, self.news) = (true, News::Changed);
        }
    }
}
