//! What each key does.

use super::opening::GOALS;
use super::{Focus, Menu, News};
use crate::input::Key;
use crate::menu::dialogs::Ending;
use crate::menu::event::{Event, Feedback};
use crate::menu::field::Change;
use crate::menu::item::{Press, Reply};
use crate::menu::row::Kind;

impl<S, C> Menu<S, C> {
    pub(super) fn press(&mut self, state: &mut S, press: &Press) -> Option<Event<C>> {
        if !self.is_open() {
            if press.key != Key::Enter {
                return Some(Event::Key(press.key));
            }
            self.feedback = Some(Feedback::Moved);
            self.path.open();
        } else if self.is_alarmed() {
            self.press_alarm(state, press);
        } else if self.focus == Focus::List {
            let reply = self.press_in_list(state, press.key)?;
            return self.obey(state, reply);
        } else if self.shown || press.key != Key::Enter {
            return self.press_in_editor(state, press);
        }
        None
    }

    pub(super) fn press_in_editor(&mut self, state: &mut S, press: &Press) -> Option<Event<C>> {
        let (reply, feedback) = self.edit.press(state, press);
        self.feedback = Some(feedback);
        self.obey(state, reply)
    }

    /// Returns the reply of a row that was opened.
    fn press_in_list(&mut self, state: &S, key: Key) -> Option<Reply<C>> {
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
        } else if focused == Kind::Disabled {
            feedback = Feedback::Refused;
        } else if !self.shown || !focused.takes_focus() {
            return None;
        } else if focused == Kind::Back {
            self.path.ascend_and_forget();
        } else {
            let reply = self.edit.begin(state, self.path.focused_entry()?);
            if !matches!(reply, Reply::Cancel) {
                self.feedback = Some(Feedback::Moved);
            }
            self.focus = Focus::Editor;
            return Some(reply);
        }
        self.feedback = Some(feedback);
        None
    }

    #[inline(never)]
    fn obey(&mut self, state: &mut S, reply: Reply<C>) -> Option<Event<C>> {
        let (mut event, mut commits) = (None, false);
        match reply {
            Reply::Edit | Reply::Refuse => {
                self.edit.preview(state);
                return None;
            }
            Reply::Cancel => {
                self.end_edit(state, Ending::Cancelled);
                return None;
            }
            Reply::Open => return self.open_page(state),
            Reply::Commit => commits = true,
            Reply::Command(command) => event = Some(Event::Command(command)),
        }
        self.end_edit(state, Ending::Accepted);
        // A wizard that ends in an action has its other steps to store.
        if (commits || self.edit.draft.is_step()) && self.edit.commit(state) == Change::Changed {
            (self.news, self.feedback) = (News::Changed, Some(Feedback::Changed));
        }
        event
    }

    fn open_page(&mut self, state: &mut S) -> Option<Event<C>> {
        let opened = if self.is_in_dialog() {
            self.open_dialog_page()
        } else {
            self.path.descend()
        };
        let goal = self.goal;
        self.end_edit(state, Ending::Accepted);
        if opened.is_none() {
            self.feedback = Some(Feedback::Refused);
            return Some(Event::TooDeep);
        }
        if GOALS.get()
            && let Some(depth) = goal
        {
            self.go_on(state, depth);
        }
        None
    }
}
