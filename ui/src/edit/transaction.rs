//! How a value goes from the state into a draft, and back.
//!
//! Keys change only the draft. A commit writes it. A preview and a wizard lend it to the state for a
//! time, and both do that with [`exchange`].
//!
//! The draft is the only place for a value that has not been committed. Where the state must hold one for a time,
//! `exchange` lends it: the state gets the new value, and the draft keeps the old one.
//!
//! - A wizard lends its earlier steps for the length of one call, so that the next step's range sees them.
//! - A preview stays lent between calls. It is taken back only while the state still holds it, so a write by the
//!   program wins. It is taken back before any `Changed`, `Save` or `set`, and only a key lends it again.

use crate::table::entry::{Entry, Role};
use crate::table::request::{Op, Request};
use crate::table::setting::Setting;
use crate::value::binding::{Change, Rejected};
use crate::value::datum::{Datum, ZEROS, copy};
use crate::view::draft::{Draft, Touch};
use crate::view::press::{Reply, Stroke};
use crate::view::{layout::View, window::put_arrow, workspace::Workspace};
use crate::widget::marquee::scroll;
use lcd_backpack::Region;

/// Keeps a draft that the user has not touched equal to the state's value.
pub fn follow<S, C>(setting: Setting<'_, S, C>, state: &S, draft: &mut Draft) {
    if draft.editor.touch == Touch::Untouched {
        let value = &mut draft.value;
        // An untouched accessor is never written, so its editor shows what it truly holds.
        if setting.read(state, value).is_none() || setting.is_field() {
            setting.limit(state, value);
        }
    }
}

/// Gives the editor a key. After `Reply::Commit` or `Reply::Apply`, the value is one that may be written.
pub fn press<S, C>(
    setting: Setting<'_, S, C>,
    state: &S,
    draft: &mut Draft,
    stroke: &Stroke,
) -> Reply {
    let mut reply = Reply::Ignore;
    setting.ask(
        state,
        &mut draft.value,
        Op::Press(&mut draft.editor, stroke, &mut reply),
    );
    match (reply, stroke) {
        (Reply::Edit, Stroke::Typed(_)) => draft.editor.touch = Touch::Typed,
        // A range that has moved shows where it now ends, and is to be accepted again.
        (Reply::Commit | Reply::Apply, _)
            if is_due(setting, draft)
                && setting.limit(state, &mut draft.value) == Change::Changed =>
        {
            return Reply::Refuse;
        }
        _ => {}
    }
    reply
}

/// Whether a commit would write the draft. For an untouched field, that only brings it into range.
pub fn is_due<S, C>(setting: Setting<'_, S, C>, draft: &Draft) -> bool {
    draft.editor.touch != Touch::Untouched || setting.is_field()
}

/// Writes `value`, and leaves in its place what the state held, so that [`put_back`] can undo that.
///
/// `None`, with nothing written, if what the state holds could not be put back.
pub fn exchange<S, C>(
    setting: Setting<'_, S, C>,
    state: &mut S,
    value: &mut Datum,
) -> Option<Result<Change, Rejected>> {
    let covered = &mut { ZEROS };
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

/// Undoes an [`exchange`]. It is `Changed` if the setter refuses its old value, as there is no other to give it.
pub fn put_back<S, C>(setting: Setting<'_, S, C>, state: &mut S, covered: &mut Datum) -> Change {
    // The range may have moved since, and a setter sees no value outside it.
    if !setting.is_field() {
        setting.limit(state, covered);
    }
    Change::when(setting.overwrite(state, covered).is_err())
}

/// Writes what stands at the right of a row. `value` is only room to work in.
pub fn show<S, C>(row: &Entry<S, C>, state: &S, value: &mut Datum, out: &mut Region<'_>) {
    let Some(setting) = Setting::of(row) else {
        match row.role {
            Role::Submenu(_) => put_arrow(out),
            _ => row.call(&mut Request::Show(state, out)),
        }
        return;
    };
    match setting.read(state, value) {
        Some(()) => setting.ask(state, value, Op::Show(out)),
        None => out.put('?'),
    }
}

/// Draws a row's editor. What a setter has said stands in place of the label.
pub fn draw<S, C>(row: &mut Entry<S, C>, state: &S, work: &mut Workspace<C>, view: &mut View<'_>) {
    let draft = &mut work.draft;
    view.label = draft
        .rejected
        .map_or_else(|| row.site.texts.label(), |rejected| rejected.text());
    view.words.translate(&mut view.label);
    row.site.words = view.words;
    if draft.rejected.is_some() && view.area.height() == 1 {
        scroll(&view.label, &view.area, view.elapsed);
    } else if let Some(setting) = Setting::of(row) {
        let Draft { value, editor, .. } = draft;
        setting.ask(state, value, Op::Draw(editor, view));
    } else {
        row.call(&mut Request::Draw(state, work, view));
    }
}
