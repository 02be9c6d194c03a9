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
                let (focus, new) = (
                    path.level().focus,
                    usize::from(self.edit.draft.value[0]).checked_sub(1),
                );
                let mut nearest_first = (0..focus).rev().chain(focus..path.end());
                if let Some(index) = nearest_first.find(|&index| {
                    path.status(state, index) == Status::Usable
                        && matches!(path.row.role, Role::Repeat(..))
                        && path.row.site.at.last() == new
                }) {
                    path.level().focus = index;
                    path.descend();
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
            Duty::None | Duty::Record => {}
        }
    }
}
