//! A menu as the host of a console, which sees committed values alone.

use super::state::{Focus, Menu};
use crate::edit::{preview, transaction};
use crate::panel::draft::Preview;
use crate::table::{entry::Rows, host::Host, request::Request, setting::Setting};
use crate::value::{binding::Change, data::Data, datum::copy, schema::Schema};

impl<S, C> Host<S, C> for Menu<S, C> {
    fn rows(&self) -> Rows<S, C> {
        self.path.root
    }

    fn read(&self, setting: &Setting<S, C>, state: &S, value: &mut [u8]) -> Option<()> {
        if self.edit.draft.preview == Preview::Written
            && let Some(edited) = self.edit.setting()
            && edited.identity(state).matches(&setting.identity(state))
            && let Some(covered) = preview::covered(&edited, state, &self.edit.draft)
        {
            return match (edited.schema(), setting.schema()) {
                // Two rows over one field may list its options in different orders.
                (Schema::Choice { .. }, Schema::Choice { count }) => {
                    let name = edited.text(u16::decode(covered).into());
                    let place = (0..count).find(|&place| setting.text(place.into()) == name)?;
                    place.encode(value);
                    Some(())
                }
                (Schema::Choice { .. }, _) | (_, Schema::Choice { .. }) => {
                    setting.read(state, value)
                }
                _ => {
                    copy(value, covered);
                    Some(())
                }
            };
        }
        setting.read(state, value)
    }

    fn set<E>(
        &mut self,
        state: &mut S,
        write: impl FnOnce(&mut S) -> Result<(Setting<S, C>, Change), E>,
    ) -> Result<Change, E> {
        let lent_field = self.edit.setting().filter(|edited| {
            edited.is_field() && preview::covered(edited, state, &self.edit.draft).is_some()
        });
        self.edit.undo_preview(state);
        let result = write(state).map(|(setting, change)| {
            let change = self.finish_commit(state, &setting.entry, change);
            if change == Change::Changed {
                self.pending.set = Some(setting.entry);
            }
            self.forget_edit_of(&setting, state);
            change
        });
        // A line that has changed nothing leaves the state as it found it.
        if lent_field.is_some() && !matches!(result, Ok(Change::Changed)) {
            self.edit.set_preview(state, Preview::Written);
        }
        result
    }
}

impl<S, C> Menu<S, C> {
    /// Has an open editor drop what the user has done to a value that a console has now set.
    fn forget_edit_of(&mut self, setting: &Setting<S, C>, state: &S) {
        let Some(row) = self.edit.row.filter(|_| self.focus != Focus::List) else {
            return;
        };
        let (set, draft) = (setting.identity(state), &mut self.edit.draft);
        match Setting::of(&row) {
            Some(edited) if edited.identity(state).matches(&set) => {
                draft.restart();
                transaction::follow(&edited, state, draft);
            }
            Some(_) => {}
            None => _ = row.call(Request::Forget(state, draft, &set)),
        }
    }
}
