//! Dialogs and alarms, which the program raises over the menu.

use super::{Focus, Menu};
use crate::input::Key;
use crate::menu::at::At;
use crate::menu::dialogs::{DIALOGS, Dialog, DialogError, Ending, Phase};
use crate::menu::draft::{Draft, Purpose};
use crate::menu::event::Feedback;
use crate::menu::handle::Handle;
use crate::menu::item::{Press, Reply};
use crate::menu::table::Entry;
use crate::menu::view::View;

impl<S, C> Menu<S, C> {
    /// As [`try_dialog`](Self::try_dialog), but a fifth dialog cancels the one that has waited longest,
    /// and an item with no editor does nothing.
    pub fn dialog(&mut self, state: &mut S, item: Dialog<S, C>) {
        if self.try_dialog(state, item) == Err(DialogError::TooMany) {
            self.dialogs.make_room();
            let _ = self.try_dialog(state, item);
        }
    }

    /// Shows an item's editor over the menu, and drops any unfinished edit of a row.
    ///
    /// This is for a [`Message`](crate::menu::Message) or a confirmed [`Action`](crate::menu::Action),
    /// and works for any editor, wizard or locked page. It covers an earlier dialog, which comes back
    /// after it. It waits its turn behind an alarm, or a dialog that the user has begun to work in.
    pub fn try_dialog(&mut self, state: &mut S, item: Dialog<S, C>) -> Result<(), DialogError> {
        self.prepare(state, item)?;
        if !matches!(
            self.dialogs.phase(item),
            Some(Phase::Showing | Phase::Alarm)
        ) {
            self.dialogs.raise(item, Phase::Waiting)?;
            let at_work = self.focus == Focus::Dialog && self.edit.touched;
            if !self.is_alarmed() && !at_work {
                self.dialogs.advance(Phase::Showing, Phase::Waiting);
                self.end_edit(state, Ending::Cancelled);
                self.show_newest(state);
            }
        }
        self.wake();
        Ok(())
    }

    /// Shows a [`Message`](crate::menu::Message) over everything, lit, until Enter acknowledges it.
    ///
    /// What it covered then comes back, an unfinished edit too. Raising it again meanwhile does nothing.
    pub fn alarm(&mut self, state: &mut S, message: Dialog<S, C>) -> Result<(), DialogError> {
        self.prepare(state, message)?;
        match self.dialogs.phase(message) {
            Some(Phase::Alarm) => return Ok(()),
            Some(Phase::Showing) => self.end_edit(state, Ending::Cancelled),
            _ => {}
        }
        self.dialogs.raise(message, Phase::Alarm)?;
        // A preview must not run the machine for as long as nobody comes.
        self.edit.undo_preview(state);
        self.after_alarms_changed();
        Ok(())
    }

    /// Takes a dialog or an alarm away, if it is open. It ends as cancelled.
    pub fn withdraw(&mut self, state: &mut S, item: Dialog<S, C>) {
        match self.dialogs.phase(item) {
            Some(Phase::Showing) => self.end_edit(state, Ending::Cancelled),
            Some(Phase::Waiting) => self
                .dialogs
                .set(item, Some(Phase::Ended(Ending::Cancelled))),
            Some(Phase::Alarm) => self.end_alarm(state, item, Ending::Cancelled),
            _ => {}
        }
        self.show_waiting_dialog(state);
    }

    /// How a dialog or an alarm ended, once, if it has. Ask before you raise another.
    pub fn take_ending(&mut self, item: Dialog<S, C>) -> Option<Ending> {
        let Phase::Ended(ending) = self.dialogs.phase(item)? else {
            return None;
        };
        self.dialogs.set(item, None);
        Some(ending)
    }

    /// Returns whether a dialog has come up.
    #[inline(always)]
    pub(super) fn show_waiting_dialog(&mut self, state: &S) -> bool {
        DIALOGS.get() && self.show_newest(state)
    }

    #[inline(always)]
    pub(super) fn is_alarmed(&self) -> bool {
        DIALOGS.get() && self.dialogs.newest(Phase::Alarm).is_some()
    }

    #[inline(always)]
    pub(super) fn is_in_dialog(&self) -> bool {
        DIALOGS.get() && self.focus == Focus::Dialog
    }

    #[inline(always)]
    pub(super) fn is_dialog_waiting(&self) -> bool {
        DIALOGS.get() && self.dialogs.newest(Phase::Waiting).is_some()
    }

    /// Goes into the page of the dialog that shows. `None` if too deep.
    pub(super) fn open_dialog_page(&mut self) -> Option<()> {
        self.path
            .descend_into(Handle::of(self.dialogs.newest(Phase::Showing)?))
    }

    #[inline(never)]
    fn prepare(&mut self, state: &S, item: Dialog<S, C>) -> Result<(), DialogError> {
        DIALOGS.note();
        match Handle::of(item).begin(state, &mut Draft::default(), &At::TOP, Purpose::Edit) {
            Reply::Edit => Ok(()),
            _ => Err(DialogError::NoEditor),
        }
    }

    #[inline(never)]
    fn show_newest(&mut self, state: &S) -> bool {
        let free = self.focus == Focus::List && !self.is_alarmed();
        let Some(item) = self.dialogs.newest(Phase::Waiting).filter(|_| free) else {
            return false;
        };
        if let Reply::Edit = self.edit.begin(state, &Entry::alone(Handle::of(item))) {
            self.dialogs.set(item, Some(Phase::Showing));
            (self.focus, self.shown) = (Focus::Dialog, false);
            self.wake();
        } else {
            self.dialogs
                .set(item, Some(Phase::Ended(Ending::Cancelled)));
        }
        true
    }

    fn after_alarms_changed(&mut self) {
        (self.dialogs.alarm_row, self.shown) = (0, false);
        self.wake();
    }

    fn end_alarm(&mut self, state: &mut S, item: Dialog<S, C>, ending: Ending) {
        self.dialogs.set(item, Some(Phase::Ended(ending)));
        self.after_alarms_changed();
        if !self.is_alarmed() && self.focus != Focus::List {
            self.edit.preview(state);
        }
    }

    pub(super) fn press_alarm(&mut self, state: &mut S, press: &Press) {
        let Some(item) = self.dialogs.newest(Phase::Alarm) else {
            return;
        };
        self.feedback = Some(match (press.key, press.key.list_step()) {
            (Key::Enter, _) if self.shown => {
                self.end_alarm(state, item, Ending::Accepted);
                Feedback::Moved
            }
            (Key::Back | Key::Left, _) => Feedback::Refused,
            (_, 0) => Feedback::Ignored,
            (_, step) => {
                self.dialogs.alarm_row = self.dialogs.alarm_row.saturating_add_signed(step.into());
                Feedback::Moved
            }
        });
    }

    /// An alarm keeps only its row, so the menu's own draft stays as it is.
    #[inline(never)]
    pub(super) fn draw_alarm(&mut self, state: &S, view: &mut View<'_>) {
        let Some(item) = self.dialogs.newest(Phase::Alarm).map(Handle::of) else {
            return;
        };
        let mut draft = Draft::default();
        draft.set(0, self.dialogs.alarm_row);
        view.set_label(&Entry::alone(item).row.texts);
        item.draw(state, &mut draft, view);
        self.dialogs.alarm_row = draft.get(0);
    }
}
