//! What the store and the console read the values through.

use super::entry::{Entry, Role};
use super::setting::Setting;
use crate::panel::draft::Draft;
use crate::value::datum::Datum;
use derive_where::derive_where;

/// The state, as it is without any preview.
#[derive_where(Debug)]
pub struct Committed<'a, S: 'static, C: 'static> {
    #[derive_where(skip)]
    pub(crate) state: &'a S,
    /// The row whose editor is open, and its draft.
    pub(crate) edit: Option<(&'a Entry<S, C>, &'a Draft)>,
}

impl<'a, S, C> Committed<'a, S, C> {
    pub(crate) fn plain(state: &'a S) -> Self {
        Self { state, edit: None }
    }

    /// As [`Setting::read`], but gives what a preview covers.
    pub(crate) fn read(&self, setting: Setting<'_, S, C>, value: &mut Datum) -> Option<()> {
        match self.edit {
            Some(
                edit @ (
                    Entry {
                        role: Role::Value(_, Some(hooks)),
                        ..
                    },
                    _,
                ),
            ) => (hooks.read)(edit, setting.entry, self.state, value),
            _ => setting.read(self.state, value),
        }
    }
}
