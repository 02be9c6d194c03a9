//! What each key does.

use super::event::{Event, Feedback};
use super::notice::Notice;
use super::pending::Edited;
use super::raised::Ending;
use super::state::{Focus, Menu};
use crate::input::key::Key;
use crate::table::entry::{Role, Status};
use crate::table::host::Author;
use crate::value::binding::Change;
use crate::view::press::{Press, Reply, Stroke};

impl<S, C> Menu<S, C> {
    pub(super) fn press(&mut self, state: &mut S, press: &Press) -> Option<Event<C>> {
        if !self.is_open() {
            if press.key != Key::Enter {
                return Some(Event::Key(press.key));
            }
            (self.feedback, self.is_shown) = (Some(Feedback::Moved), false);
            self.path.open();
        } else if self.is_alarmed() {
            (self.hooks?.press_alarm)(self, press);
        } else if self.notice.is_showing() {
            if self.is_shown && matches!(press.key, Key::Enter | Key::Back) {
                self.feedback = Some(Feedback::Moved);
                self.dismiss_notice();
            }
        } else if self.focus == Focus::List {
            if self.adjust.is_some_and(|adjust| adjust(self, state, press)) {
                return None;
            }
            self.press_in_list(state, press)?;
            return self.enter_row(state, press);
        } else if self.is_shown || press.key != Key::Enter {
            return self.press_in_editor(state, &Stroke::Key(*press));
        }
        None
    }

    /// `Some` if the key has chosen the focused row.
    fn press_in_list(&mut self, state: &S, press: &Press) -> Option<()> {
        let key = press.key;
        let (focused, mut feedback) = (self.path.focused, Feedback::Moved);
        let step = key.list_step();
        if step != 0 {
            if !self.path.step(state, step, press.wraps) {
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
            return Some(());
        }
        // A turn leaves the user on the page that was drawn.
        self.is_shown &= step != 0;
        self.feedback = Some(feedback);
        None
    }

    fn enter_row(&mut self, state: &mut S, press: &Press) -> Option<Event<C>> {
        self.path.load_focused(&mut self.edit.row);
        self.pending.edited = Edited::Row;
        let role = &self.edit.row.role;
        let acts_at_once = matches!(role, Role::Action(_) | Role::Task) || role.is_toggle();
        let can_begin = if acts_at_once {
            self.path.was_drawn()
        } else {
            role.has_editor()
        };
        if let Role::Submenu(_) | Role::Repeat(..) = role {
            return self.open_page(state);
        } else if !can_begin {
            return None;
        }
        (self.focus, self.feedback, self.is_shown) = (Focus::Editor, Some(Feedback::Moved), false);
        let reply = self.edit.begin(state);
        if !acts_at_once {
            return self.obey(state, reply);
        }
        if self.edit.row.role.is_toggle() {
            self.edit.flip();
        }
        // Right chooses a row too.
        self.press_in_editor(
            state,
            &Stroke::Key(Press {
                key: Key::Enter,
                ..*press
            }),
        )
    }

    pub(super) fn press_in_editor(&mut self, state: &mut S, stroke: &Stroke) -> Option<Event<C>> {
        let reply = self.edit.press(state, stroke);
        let is_for_value = stroke.is_for_value();
        // In these, any other key may bring up the next question.
        if !is_for_value && self.edit.row.role.has_screens() {
            self.is_shown = false;
        }
        let scrolls = matches!(self.edit.row.role, Role::Scroller | Role::Browser);
        self.feedback = Some(match reply {
            Reply::Ignore => Feedback::Ignored,
            Reply::Refuse => Feedback::Refused,
            _ if is_for_value && !scrolls => Feedback::Changed,
            _ => Feedback::Moved,
        });
        self.pending.edited = Edited::Row;
        self.obey(state, reply)
    }

    pub(super) fn obey(&mut self, state: &mut S, reply: Reply) -> Option<Event<C>> {
        match reply {
            Reply::Edit | Reply::Apply | Reply::Ignore | Reply::Refuse => {}
            Reply::Cancel => self.end_edit(state, Ending::Cancelled),
            Reply::Commit if matches!(self.edit.row.role, Role::Locked(_)) => {
                return self.open_page(state);
            }
            Reply::Commit => self.end_edit(state, Ending::Accepted),
        }
        let change = core::mem::replace(&mut self.edit.outcome.change, Change::Unchanged);
        if change == Change::Changed {
            if self.notice == Notice::Seen {
                self.notice = Notice::None;
            }
            self.finish_commit(state, self.edit.row.is_kept());
            self.pending.has_edit = true;
            if reply != Reply::Refuse {
                self.feedback = Some(Feedback::Changed);
            }
            self.pending.commits.add(Author::Keys);
            (self.follow_list)(self, state);
        }
        let command = self.edit.outcome.command.take()?;
        self.pending.commits.add(Author::Command);
        Some(Event::Command(command))
    }

    fn open_page(&mut self, state: &mut S) -> Option<Event<C>> {
        let opened = match self.hooks.zip(self.dialog) {
            Some((hooks, dialog)) => (hooks.descend)(&mut self.path, dialog),
            None => self.path.descend(),
        };
        let goal = self.goal;
        self.feedback = Some(Feedback::Moved);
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
