//! Lends the state the value that is being edited.
//!
//! The draft holds three values for this: the one that is being edited, the one that the preview
//! covers, and the one that the state gave just after the preview was written.

use super::transaction::{exchange, put_back};
use crate::panel::draft::{Draft, Lend, Preview, Touch};
use crate::table::{entry::Entry, setting::Setting};
use crate::value::binding::Rejected;
use crate::value::datum::{copy, same};
use crate::value::schema::Schema;

/// How many bytes a value with a preview may take.
pub const MOST_BYTES: usize = 32;

/// Where in the draft's values the other two lie.
const COVERED: usize = MOST_BYTES;
const WRITTEN: usize = 2 * MOST_BYTES;

/// Writes the preview, or takes it out.
pub fn set_preview<S, C>(entry: &Entry<S, C>, state: &mut S, draft: &mut Draft, wanted: Lend) {
    let Some(setting) = Setting::of(entry) else {
        return;
    };
    let (size, touch) = (
        usize::from(setting.info.size).min(MOST_BYTES),
        draft.editor.touch,
    );
    let (value, rest) = draft.values.split_at_mut(COVERED);
    let (covered, written) = rest.split_at_mut(WRITTEN - COVERED);
    let (value, covered, written) = (&value[..size], &mut covered[..size], &mut written[..size]);
    // What the program has written since is committed, and stays.
    if draft.preview != Preview::Absent && !setting.holds(state, written) {
        draft.preview = Preview::Absent;
    }
    let result: Result<_, Rejected> = match (draft.preview, wanted) {
        (Preview::Absent, Lend::Undo) => return,
        (_, Lend::Undo) => {
            put_back(setting, state, covered);
            draft.preview = Preview::Absent;
            return;
        }
        _ if !is_finished(setting, state, touch) || !setting.allows(state, value) => return,
        (Preview::Same | Preview::Covering, _) => setting.write(state, value),
        (Preview::Absent, _) => {
            copy(covered, value);
            let Some(result) = exchange(setting, state, covered) else {
                return;
            };
            result
        }
    };
    match result {
        // A setter may round, so the state is asked what it holds.
        Ok(_) => {
            setting.read(state, written);
            draft.preview = if same(written, covered) {
                Preview::Same
            } else {
                Preview::Covering
            };
        }
        Err(rejected) => draft.rejected = Some(rejected),
    }
}

/// Half a typed number must not run a machine.
fn is_finished<S, C>(setting: Setting<'_, S, C>, state: &S, touch: Touch) -> bool {
    match touch {
        Touch::Untouched => false,
        Touch::Turned => true,
        Touch::Typed => matches!(setting.schema(state), Schema::Text | Schema::Secret),
    }
}

/// The value that the preview covers, if the state still holds the preview.
pub fn covered<'a, S, C>(
    setting: Setting<'_, S, C>,
    state: &S,
    draft: &'a Draft,
) -> Option<&'a [u8]> {
    let is_live =
        draft.preview != Preview::Absent && setting.holds(state, &draft.values[WRITTEN..]);
    is_live.then_some(&draft.values[COVERED..WRITTEN])
}
