//! Making stored values fit a table.

use super::draft::{Draft, Purpose};
use super::field::Change;
use super::handle::Handle;
use super::item::{Item, Nature, Page};
use super::row::Kind;
use super::table::Entry;
use super::walk::Walk;

/// A range can depend on a value that is clamped after it, and that on another.
const MOST_PASSES: u8 = 4;

/// Brings every value that a page or its submenus edit into its range.
///
/// Call it on what was loaded, and after a change that narrows another row's range. A choice that is
/// not in its table becomes the first one. Hidden rows count too, but where several rows edit one
/// field, the least hidden decides, and a row comes before a wizard's step.
pub fn clamp<S, C>(page: Page<S, C>, state: &mut S) -> Change {
    let mut change = Change::Unchanged;
    for _ in 0..MOST_PASSES {
        if pass(page, state) == Change::Unchanged {
            break;
        }
        change = Change::Changed;
    }
    change
}

#[inline(never)]
fn pass<S, C>(page: Page<S, C>, state: &mut S) -> Change {
    let (mut walk, mut draft) = (Walk::new(page), Draft::default());
    let mut change = Change::Unchanged;
    while walk.advance() {
        change = change.or(clamp_row(page, &walk, state, &mut draft));
    }
    change
}

fn clamp_row<S, C>(
    page: Page<S, C>,
    walk: &Walk<S, C>,
    state: &mut S,
    draft: &mut Draft,
) -> Change {
    let entry = &walk.entry;
    if let (Nature::Foreign(_), Handle::Ram(item)) = (&entry.nature, entry.item) {
        return item.clamp(state);
    }
    if look(entry, state, draft) && !draft.fits {
        let hidden = hiddenness(walk, state);
        if hidden == 0 || !is_overruled(page, state, draft.address, hidden) {
            return entry.item.store(state, draft);
        }
    }
    Change::Unchanged
}

/// How many of the rows on the way to this one are hidden, or are wizards.
fn hiddenness<S, C>(walk: &Walk<S, C>, state: &S) -> u8 {
    walk.count(|entry| matches!(entry.nature, Nature::Steps) || entry.kind(state) == Kind::Absent)
}

/// Fills the draft with the nearest value that the row allows, if the item is one of ours.
fn look<S, C>(entry: &Entry<S, C>, state: &S, draft: &mut Draft) -> bool {
    let native = matches!(entry.nature, Nature::Native);
    if native {
        entry.item.begin(state, draft, &entry.at, Purpose::Edit);
    }
    native
}

/// Whether another row over the same field is less hidden, or is as hidden and allows the value.
#[inline(never)]
fn is_overruled<S, C>(page: Page<S, C>, state: &S, address: usize, hidden: u8) -> bool {
    let (mut walk, mut draft) = (Walk::new(page), Draft::default());
    while walk.advance() {
        if look(&walk.entry, state, &mut draft) && draft.address == address {
            let theirs = hiddenness(&walk, state);
            if theirs < hidden || (theirs == hidden && draft.fits) {
                return true;
            }
        }
    }
    false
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
