//! Opening and closing the menu from the program.

use super::{Focus, Menu};
use crate::menu::dialogs::{Ending, Phase};
use crate::menu::item::Reply;
use crate::menu::row::Kind;
use crate::menu::walk::Walk;
use core::fmt;
use lcd_backpack::InUse;

/// Why [`Menu::open_at`] changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum OpenError {
    /// No row has that id.
    UnknownId,
    /// The row, or one on the way to it, is hidden.
    Hidden,
    /// The row, or one on the way to it, is disabled.
    Disabled,
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownId => "no row has that id",
            Self::Hidden => "the row is hidden",
            Self::Disabled => "the row is disabled",
        })
    }
}

impl core::error::Error for OpenError {}

/// Whether a row has been opened by its id.
pub(super) static GOALS: InUse = InUse::new();

impl<S, C> Menu<S, C> {
    /// Opens the menu at its first row, after a [`close`](Self::close).
    pub fn open(&mut self, state: &mut S) {
        self.close(state);
        self.path.open();
        self.wake();
    }

    /// Opens the page or the editor of the row with this id, as [`open`](Self::open) does the menu.
    ///
    /// Back then goes up as if the user had come by keys, and a PIN on the way is asked for. A row
    /// that would act at once, such as a toggle, only gets the focus.
    pub fn open_at(&mut self, state: &mut S, id: &str) -> Result<(), OpenError> {
        let mut walk = Walk::to(self.path.root, state, id).ok_or(OpenError::UnknownId)?;
        if walk.passes(Kind::Absent, state) {
            return Err(OpenError::Hidden);
        }
        if walk.passes(Kind::Disabled, state) {
            return Err(OpenError::Disabled);
        }
        GOALS.note();
        self.open(state);
        self.path.open_along(walk.trail());
        self.go_on(state, walk.trail().len() as u8);
        Ok(())
    }

    /// Closes the menu and any dialog, and drops any unfinished edit. Alarms stay.
    pub fn close(&mut self, state: &mut S) {
        self.end_edit(state, Ending::Cancelled);
        self.dialogs
            .advance(Phase::Waiting, Phase::Ended(Ending::Cancelled));
        self.path.leave_for(0);
    }

    /// Opens the focused row of each level down to `depth`, until one of them shows an editor.
    pub(super) fn go_on(&mut self, state: &S, depth: u8) {
        while self.path.depth() <= depth {
            let undisturbed = !self.follow(state) && self.path.focused == Kind::Usable;
            let Some(entry) = self.path.focused_entry().filter(|_| undisturbed) else {
                break;
            };
            match self.edit.begin(state, entry) {
                Reply::Open if self.path.descend().is_some() => continue,
                Reply::Edit => {
                    self.focus = Focus::Editor;
                    self.goal = Some(depth);
                }
                _ => {}
            }
            break;
        }
        self.follow(state);
    }
}
