//! How a value goes from the state into a draft, and back.
//!
//! Keys change only the draft. A commit writes it. A preview and a wizard lend it to the state for a
//! time, and both do that with [`exchange`].

use crate::panel::draft::{Draft, Touch};
use crate::panel::press::{Reply, Stroke};
use crate::panel::view::View;
use crate::table::entry::Entry;
use crate::table::request::{Outcome, Request};
use crate::table::setting::Setting;
use crate::value::binding::{Change, Rejected};
use crate::value::datum::{Datum, copy, same};
use crate::widget::marquee::scroll;

/// Keeps a draft that the user has not touched equal to the state's value.
pub fn follow<S, C>(setting: &Setting<S, C>, state: &S, draft: &mut Draft) {
    if draft.touch == Touch::Untouched {
        let value = draft.value();
        // An untouched accessor is never written, so its editor shows what it truly holds.
        if setting.read(state, value).is_none() || setting.is_field() {
            setting.limit(state, value);
        }
    }
}

/// Gives the editor a key. After `Reply::Commit`, the value is one that may be written.
pub fn press<S, C>(
    setting: &Setting<S, C>,
    state: &mut S,
    draft: &mut Draft,
    stroke: &Stroke,
) -> Reply {
    let reply = edit(setting, state, draft, stroke);
    if reply != Reply::Commit || !is_due(setting, draft) || setting.allows(state, draft.value()) {
        return reply;
    }
    // What was typed stays, to be corrected. A range that has moved shows where it now ends.
    if draft.touch != Touch::Typed {
        setting.limit(state, draft.value());
    }
    Reply::Refuse
}

fn edit<S, C>(setting: &Setting<S, C>, state: &mut S, draft: &mut Draft, stroke: &Stroke) -> Reply {
    let (before, mut outcome) = (Datum::copy_of(draft.value()), Outcome::NONE);
    let request = Request::Press(state, draft, stroke, &mut outcome);
    let reply = setting.entry.call(request);
    if (reply == Reply::Edit && stroke.is_for_value()) || !same(&before, draft.value()) {
        draft.touch = match stroke {
            Stroke::Key(_) => Touch::Turned,
            Stroke::Typed(_) => Touch::Typed,
        };
    }
    reply
}

/// Whether a commit would write the draft. For an untouched field, that only brings it into range.
pub fn is_due<S, C>(setting: &Setting<S, C>, draft: &Draft) -> bool {
    draft.touch != Touch::Untouched || setting.is_field()
}

/// Writes `value`, and leaves in its place what the state held, so that [`put_back`] can undo that.
///
/// `None`, with nothing written, if what the state holds could not be put back.
pub fn exchange<S, C>(
    setting: &Setting<S, C>,
    state: &mut S,
    value: &mut [u8],
) -> Option<Result<Change, Rejected>> {
    let covered = &mut *setting.datum();
    setting.read(state, covered)?;
    if !setting.is_field() && !setting.allows(state, covered) {
        return None;
    }
    Some(
        setting
            .write(state, value)
            .inspect(|_| copy(value, covered)),
    )
}

/// Undoes an [`exchange`], and leaves in `covered` what the state held until now.
pub fn put_back<S, C>(setting: &Setting<S, C>, state: &mut S, covered: &mut [u8]) {
    let lent = &mut *setting.datum();
    setting.read(state, lent);
    // The range may have moved since, and a setter sees no value outside it.
    if !setting.is_field() {
        setting.limit(state, covered);
    }
    // If the setter refuses its old value, there is no other to give it.
    let _ = setting.write(state, covered);
    copy(covered, lent);
}

/// Draws a row's editor. What a setter has said stands in place of the label.
pub fn draw<S, C>(entry: &Entry<S, C>, state: &S, draft: &mut Draft, view: &mut View<'_>) {
    let label = entry.texts().label();
    view.set_label(draft.rejected.map_or(label, |rejected| rejected.text()));
    if draft.rejected.is_some() && view.area.height() == 1 {
        scroll(&view.label, &view.area, view.elapsed);
    } else {
        entry.call_in(view.words, Request::Draw(state, draft, view));
    }
}
