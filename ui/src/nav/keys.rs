//! What each key does.

use super::event::{Event, Feedback};
use super::raised::Ending;
use super::state::{Focus, Menu};
use crate::input::key::Key;
use crate::panel::press::{Press, Reply, Stroke};
use crate::table::entry::{Entry, Opening, Role, Status, ValueInfo};
use crate::table::request::Outcome;
use crate::value::binding::{Access, Change};

impl<S, C> Menu<S, C> {
    pub(super) fn press(&mut self, state: &mut S, press: &Press) -> Option<Event<C>> {
        if !self.is_open() {
            if press.key != Key::Enter {
                return Some(Event::Key(press.key));
            }
            (self.feedback, self.is_unlocked) = (Some(Feedback::Moved), false);
            self.path.open();
        } else if self.is_alarmed() {
            (self.hooks?.press_alarm)(self, press);
        } else if self.focus == Focus::List {
            let row = self.press_in_list(state, press.key)?;
            return self.enter_row(state, &row, press);
        } else if self.is_shown || press.key != Key::Enter {
            return self.press_in_editor(state, &Stroke::Key(*press));
        }
        None
    }

    /// Returns the row that the key has chosen.
    fn press_in_list(&mut self, state: &S, key: Key) -> Option<Entry<S, C>> {
        let (focused, mut feedback) = (self.path.focused, Feedback::Moved);
        let step = key.list_step();
        if step != 0 {
            if !self.path.step(state, step) {
                feedback = Feedback::Refused;
            }
        } else if matches!(key, Key::Back | Key::Left)
            || (key == Key::Enter && !focused.takes_focus())
        {
            // With no row to choose, Enter is the only way out for a panel without a Back key.
            self.path.ascend();
        } else if focused == Status::Disabled {
            feedback = Feedback::Refused;
        } else if !self.is_shown || !focused.takes_focus() {
            return None;
        } else if focused == Status::Back {
            self.path.ascend_and_forget();
        } else {
            return self.path.focused_row();
        }
        self.feedback = Some(feedback);
        None
    }

    fn enter_row(&mut self, state: &mut S, row: &Entry<S, C>, press: &Press) -> Option<Event<C>> {
        let role = row.role();
        if matches!(
            role,
            Role::Reading
                | Role::Value(
                    ValueInfo {
                        access: Access::Computed,
                        ..
                    },
                    _
                )
        ) {
            return None;
        }
        (self.pending.edited, self.feedback) = (Some(*row), Some(Feedback::Moved));
        if let Role::Submenu(_) | Role::Repeat(..) = role {
            return self.open_page(state);
        }
        self.focus = Focus::Editor;
        let (mut reply, mut outcome) = (self.edit.begin(state, row), Outcome::NONE);
        if let Role::Value(
            ValueInfo {
                opening: Opening::Flip,
                ..
            },
            _,
        ) = role
        {
            reply = self.edit.flip(state, &mut outcome);
        } else if let Role::Action = role {
            // Right chooses a row too.
            let enter = Stroke::Key(Press {
                key: Key::Enter,
                ..*press
            });
            reply = self.edit.press(state, &enter, &mut outcome);
        }
        self.obey(state, reply, outcome)
    }

    pub(super) fn press_in_editor(&mut self, state: &mut S, stroke: &Stroke) -> Option<Event<C>> {
        let mut outcome = Outcome::NONE;
        let reply = self.edit.press(state, stroke, &mut outcome);
        let scrolls = matches!(self.edit.role(), Role::Scroller);
        self.feedback = Some(match reply {
            Reply::Ignore => Feedback::Ignored,
            Reply::Edit if stroke.is_for_value() && !scrolls => Feedback::Changed,
            _ => Feedback::Moved,
        });
        self.obey(state, reply, outcome)
    }

    pub(super) fn obey(
        &mut self,
        state: &mut S,
        reply: Reply,
        outcome: Outcome<C>,
    ) -> Option<Event<C>> {
        let row = self.edit.row?;
        match reply {
            Reply::Edit | Reply::Ignore => {}
            Reply::Refuse => self.feedback = Some(Feedback::Refused),
            Reply::Cancel => self.end_edit(state, Ending::Cancelled),
            Reply::Commit if matches!(row.role(), Role::Locked(_)) => {
                self.is_unlocked = true;
                return self.open_page(state);
            }
            Reply::Commit => self.end_edit(state, Ending::Accepted),
        }
        if outcome.change == Change::Changed {
            self.finish_commit(state, &row, outcome.change);
            (self.pending.changed, self.feedback) = (Some(row), Some(Feedback::Changed));
        }
        let command = outcome.command?;
        self.pending.edited = Some(row);
        Some(Event::Command(command))
    }

    fn open_page(&mut self, state: &mut S) -> Option<Event<C>> {
        let opened = match self.dialog {
            Some(dialog) => self.path.descend_into(dialog.entry()),
            None => self.path.descend(),
        };
        let goal = self.goal;
        self.end_edit(state, Ending::Accepted);
        if opened.is_none() {
            self.feedback = Some(Feedback::Refused);
            return Some(Event::TooDeep);
        }
        if let Some((depth, go_on)) = goal {
            go_on(self, state, depth);
        }
        None
    }
}
