//! Left and Right that change the focused row's value, with no editor.

use super::event::Feedback;
use super::pending::Edited;
use super::raised::Ending;
use super::state::{Focus, Menu};
use crate::edit::transaction;
use crate::input::key::Key;
use crate::table::{entry::Status, request::Duty, setting::Setting};
use crate::value::{binding::Access, datum::ZEROS, schema::Schema};
use crate::view::press::{Press, Reply, Stroke};

impl<S, C> Menu<S, C> {
    /// Lets Left and Right lower and raise the focused number, choice or toggle, as on a keypad shield.
    /// Each step is committed. On other rows they leave and open, as usual.
    ///
    /// Left then cannot leave every page, so pages end in a `Back` row, unless you name another.
    #[must_use]
    pub const fn in_place(mut self) -> Self {
        self.adjust = Some(Self::adjust);
        if self.path.style.back_row.is_none() {
            self.path.style.back_row = Some("Back");
        }
        self
    }

    /// Returns whether the key was for the value.
    fn adjust(&mut self, state: &mut S, press: &Press) -> bool {
        let stroke = |key| Stroke::Key(Press { key, ..*press });
        let step = match press.key {
            Key::Right => stroke(Key::Clockwise),
            Key::Left => stroke(Key::CounterClockwise),
            _ => return false,
        };
        if self.path.focused != Status::Usable || !self.begin_in_place(state, &stroke(Key::Enter)) {
            return false;
        }
        if !self.is_shown || !self.path.was_drawn() {
            return true;
        }
        self.focus = Focus::Editor;
        self.press_in_editor(state, &step);
        let feedback = self.feedback;
        if feedback != Some(Feedback::Refused) && self.focus == Focus::Editor {
            self.press_in_editor(state, &stroke(Key::Enter));
        }
        // A setter's refusal needs the editor, to show its text.
        self.is_shown = self.edit.work.draft.rejected.is_none();
        if self.is_shown {
            self.end_edit(state, Ending::Cancelled);
            (self.is_shown, self.feedback) = (true, feedback);
        }
        true
    }

    /// Starts an edit of the focused row. Returns whether that has a value of one part.
    fn begin_in_place(&mut self, state: &mut S, enter: &Stroke) -> bool {
        self.path.load_focused(&mut self.edit.row);
        self.pending.edited = Edited::Row;
        let row = self.edit.row;
        let Some(setting) = Setting::of(&row).filter(|setting| {
            let is_text = matches!(setting.schema(state), Schema::Text | Schema::Secret);
            setting.info.access != Access::Computed
                && row.options().duty == Duty::None
                && !is_text
                && setting.read(state, &mut { ZEROS }).is_some()
        }) else {
            return false;
        };
        self.edit.begin(state);
        // An editor of several parts would only move on. This writes nothing.
        let has_one_part =
            transaction::press(setting, state, &mut self.edit.work.draft, enter) == Reply::Commit;
        self.edit.begin(state);
        has_one_part
    }
}
