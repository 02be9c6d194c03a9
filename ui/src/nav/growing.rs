//! Where the user goes when a list has grown or shrunk.

use super::state::Menu;
use crate::table::entry::{Role, Status};
use crate::table::request::Duty;

impl<S, C> Menu<S, C> {
    /// Opens an element that has just been added, and leaves one that has been deleted.
    pub(super) fn follow_list(&mut self, state: &S) {
        let path = &mut self.path;
        match self.edit.row.options().duty {
            Duty::Add => {
                let (focus, end) = (path.level().focus, path.end());
                let mut row = |index| {
                    path.status(state, index);
                    (path.row.options().duty, path.row.site.at.last())
                };
                let lists_before = (0..focus)
                    .filter(|&index| row(index).0 == Duty::Add)
                    .count();
                let first = (0..end)
                    .filter(|&index| row(index) == (Duty::Element, Some(0)))
                    .nth(lists_before);
                if let Some(first) = first {
                    let new = first.saturating_add(self.edit.work.draft.value[0].saturating_sub(1));
                    if path.status(state, new) == Status::Usable {
                        path.level().focus = new;
                        path.descend();
                    }
                }
            }
            Duty::Delete => {
                while let Some(parent) = path.parent() {
                    path.ascend_and_forget();
                    if let Role::Repeat(..) = parent.role {
                        break;
                    }
                }
            }
            Duty::None | Duty::Element | Duty::LogEntry => {}
        }
    }
}
