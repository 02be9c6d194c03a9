//! Making stored values fit a table.

use super::draft::{Draft, Purpose};
use super::field::Change;
use super::handle::Handle;
use super::item::{Item, Nature, Page};
use super::row::Kind;
use super::walk::Walk;

/// A range can depend on a value that is clamped after it, and that on another.
const MOST_PASSES: u8 = 4;

/// Brings every value that a page or its submenus edit into its range.
///
/// Call it on what was loaded, and after a change that narrows another row's range. A choice that is
/// not in its table becomes the first one. Hidden rows count too, but where several rows edit one
/// field, the least hidden decides, and a row comes before a wizard's step.
pub fn clamp<S, C>(page: Page<S, C>, state: &mut S) -> Change {
    clamp_along(&mut Walk::new(page), &mut Draft::default(), state)
}

/// As [`clamp`], for a caller that has a walk and a draft to spare.
#[inline(never)]
pub(super) fn clamp_along<S, C>(walk: &mut Walk<S, C>, draft: &mut Draft, state: &mut S) -> Change {
    let mut passes = 0;
    while passes < MOST_PASSES {
        let mut change = Change::Unchanged;
        while walk.advance() {
            change = change.or(clamp_row(walk, draft, state));
        }
        if change == Change::Unchanged {
            break;
        }
        passes += 1;
    }
    if passes > 0 {
        Change::Changed
    } else {
        Change::Unchanged
    }
}

fn clamp_row<S, C>(walk: &mut Walk<S, C>, draft: &mut Draft, state: &mut S) -> Change {
    if let (Nature::Foreign(_), Handle::Ram(item)) = (&walk.entry.nature, walk.entry.item) {
        return item.clamp(state);
    }
    if !walk.entry.look(state, draft, Purpose::Edit)
        || draft.fits
        || is_overruled(walk, draft, state)
    {
        return Change::Unchanged;
    }
    walk.entry.look(state, draft, Purpose::Edit);
    walk.entry.item.store(state, draft)
}

/// How many of the rows on the way to this one are hidden, or are wizards.
fn hiddenness<S, C>(walk: &mut Walk<S, C>, state: &S) -> u8 {
    walk.count(|entry| matches!(entry.nature, Nature::Steps) || entry.kind(state) == Kind::Absent)
}

/// Whether the row is hidden, and another over the draft's field is less so, or is as hidden and
/// allows the value. That uses up the draft.
fn is_overruled<S, C>(walk: &mut Walk<S, C>, draft: &mut Draft, state: &S) -> bool {
    let (place, address, hidden) = (walk.place(), draft.address, hiddenness(walk, state));
    let mut overruled = false;
    // It goes all the way round, to come back to this row.
    while hidden > 0 && walk.go_round(place) {
        if walk.entry.look(state, draft, Purpose::Edit) && draft.address == address {
            let theirs = hiddenness(walk, state);
            overruled |= theirs < hidden || (theirs == hidden && draft.fits);
        }
    }
    overruled
}

/// [`Item::clamp`] for one of our items, whose `begin` finds the nearest value that it allows.
pub(super) fn clamp_one<S: 'static, C: 'static>(item: &impl Item<S, C>, state: &mut S) -> Change {
    let mut draft = Draft::default();
    item.begin(state, &mut draft);
    if draft.fits {
        Change::Unchanged
    } else {
        item.store(state, &draft)
    }
}
