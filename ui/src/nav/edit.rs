//! The row whose editor is open, from Enter to its commit.

use crate::edit::{preview, transaction};
use crate::input::key::Key;
use crate::panel::draft::{Draft, Preview, Touch};
use crate::panel::press::{Reply, Stroke};
use crate::table::entry::{Entry, Role};
use crate::table::request::{Outcome, Request};
use crate::table::setting::Setting;
use crate::value::binding::Change;
use crate::value::data::Data;
use derive_where::derive_where;

// In order, with the large field last: an AVR reaches only the first 64 bytes cheaply.
#[derive_where(Debug)]
#[repr(C)]
pub struct Edit<S: 'static, C: 'static> {
    /// The row that is, or last was, edited.
    pub row: Option<Entry<S, C>>,
    /// Whether a key has reached it.
    pub is_used: bool,
    /// Whether a key has come since its preview was last written or undone.
    is_preview_due: bool,
    pub draft: Draft,
}

impl<S, C> Edit<S, C> {
    pub const fn new() -> Self {
        Self {
            row: None,
            is_used: false,
            is_preview_due: false,
            draft: Draft::new(),
        }
    }

    pub fn role(&self) -> Role<S, C> {
        self.row.as_ref().map_or(Role::Heading, Entry::role)
    }

    pub fn setting(&self) -> Option<Setting<S, C>> {
        Setting::of(self.row.as_ref()?)
    }

    pub fn begin(&mut self, state: &mut S, row: &Entry<S, C>) -> Reply {
        self.undo_preview(state);
        (self.row, self.is_used, self.draft.step) = (Some(*row), false, None);
        let size = self.setting().map_or(0, |setting| setting.info.size);
        self.draft.select(0, size);
        self.follow(state)
    }

    /// Lets the editor see the state as it is now. It may then want to close.
    pub fn follow(&mut self, state: &mut S) -> Reply {
        match self.setting() {
            Some(setting) => transaction::follow(&setting, state, &mut self.draft),
            None => {
                return self.row.map_or(Reply::Cancel, |row| {
                    row.call(Request::Follow(state, &mut self.draft))
                });
            }
        }
        Reply::Edit
    }

    /// Gives the editor a key. After `Reply::Commit`, the state has the value.
    pub fn press(&mut self, state: &mut S, stroke: &Stroke, outcome: &mut Outcome<C>) -> Reply {
        (self.is_used, self.draft.rejected) = (true, None);
        if stroke.is(Key::Back) && !matches!(self.role(), Role::Wizard(_) | Role::Pane(_)) {
            return Reply::Cancel;
        }
        let Some(setting) = self.setting() else {
            let request = Request::Press(state, &mut self.draft, stroke, outcome);
            return self.row.map_or(Reply::Cancel, |row| row.call(request));
        };
        // An editor should not see its own preview, but a setter should not be called for that.
        if setting.is_field() {
            self.undo_preview(state);
        }
        self.is_preview_due = true;
        match transaction::press(&setting, state, &mut self.draft, stroke) {
            Reply::Commit => self.commit(state, outcome),
            other => other,
        }
    }

    /// Commits the opposite of a toggle's value.
    pub fn flip(&mut self, state: &mut S, outcome: &mut Outcome<C>) -> Reply {
        let value = self.draft.value();
        (!bool::decode(value)).encode(value);
        self.draft.touch = Touch::Turned;
        self.commit(state, outcome)
    }

    fn commit(&mut self, state: &mut S, outcome: &mut Outcome<C>) -> Reply {
        let draft = &self.draft;
        let Some(setting) = self
            .setting()
            .filter(|setting| transaction::is_due(setting, draft))
        else {
            return Reply::Commit;
        };
        self.is_preview_due = false;
        match setting.write(state, self.draft.value()) {
            Ok(_) if preview::covers_another(&mut self.draft) => outcome.change = Change::Changed,
            Ok(change) => outcome.change = change,
            Err(rejected) => {
                self.draft.rejected = Some(rejected);
                return Reply::Refuse;
            }
        }
        self.draft.preview = Preview::Absent;
        Reply::Commit
    }

    /// Lends the state the draft, if the row asks for that and a key has come.
    pub fn write_preview(&mut self, state: &mut S) {
        if self.is_preview_due {
            self.set_preview(state, Preview::Written);
        }
    }

    /// Puts back what a preview covers. Only another key brings the preview back.
    pub fn undo_preview(&mut self, state: &mut S) {
        self.set_preview(state, Preview::Absent);
    }

    pub fn set_preview(&mut self, state: &mut S, wanted: Preview) {
        self.is_preview_due = false;
        if let (Role::Value(_, Some(set_preview)), Some(row)) = (self.role(), &self.row)
            && (wanted == Preview::Written || self.draft.preview == Preview::Written)
        {
            set_preview(row, state, &mut self.draft, wanted);
        }
    }
}
