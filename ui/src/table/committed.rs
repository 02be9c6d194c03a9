//! What the store and the console read the values through.

use super::entry::OpenEdit;
use super::setting::Setting;
use crate::value::datum::Datum;
use crate::view::draft::Preview;
use derive_where::derive_where;

/// The state, as it is without any preview.
#[derive_where(Debug)]
pub struct Committed<'a, S: 'static, C: 'static> {
    #[derive_where(skip)]
    pub(crate) state: &'a S,
    /// The row whose editor is open, and its draft.
    pub(crate) edit: Option<OpenEdit<'a, S, C>>,
}

impl<'a, S, C> Committed<'a, S, C> {
    pub(crate) fn plain(state: &'a S) -> Self {
        Self { state, edit: None }
    }

    /// Whether a preview has been lent to the state.
    pub(crate) fn has_preview(&self) -> bool {
        self.edit
            .is_some_and(|(_, draft)| draft.preview != Preview::Absent)
    }

    /// As [`Setting::read`], but gives what a preview covers.
    pub(crate) fn read(&self, setting: Setting<'_, S, C>, value: &mut Datum) -> Option<()> {
        self.read_noting(setting, value, &mut false)
    }

    /// As [`read`](Self::read), and sets `is_covered` if a preview lies over the value.
    /// With no menu to ask, `is_covered` stays as it was, and a covered value gives `None`.
    pub(crate) fn read_noting(
        &self,
        setting: Setting<'_, S, C>,
        value: &mut Datum,
        is_covered: &mut bool,
    ) -> Option<()> {
        if let Some(edit) = self.edit {
            *is_covered = false;
            if let Some(hooks) = edit.0.role.preview() {
                return (hooks.read)(edit, setting.entry, self.state, value, is_covered);
            }
        } else if *is_covered {
            return None;
        }
        setting.read(self.state, value)
    }
}
