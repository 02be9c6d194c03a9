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

    /// Whether the state has a preview in place of this value. `None` if there is no menu to ask.
    #[inline(never)]
    pub(crate) fn is_covered(&self, setting: Setting<'_, S, C>) -> Option<bool> {
        let edit = self.edit?;
        Some(
            edit.0
                .role
                .preview()
                .is_some_and(|hooks| (hooks.covers)(edit, setting.entry, self.state)),
        )
    }

    /// As [`Setting::read`], but gives what a preview covers.
    pub(crate) fn read(&self, setting: Setting<'_, S, C>, value: &mut Datum) -> Option<()> {
        match self
            .edit
            .and_then(|edit| Some((edit, edit.0.role.preview()?)))
        {
            Some((edit, hooks)) => (hooks.read)(edit, setting.entry, self.state, value),
            None => setting.read(self.state, value),
        }
    }
}
