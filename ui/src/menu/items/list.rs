//! A row that opens a list known only at run time.

use super::common::*;
use super::cycle;
use crate::menu::window::{Caption, Mark, Window};

const MOST_ENTRIES: usize = 1000;
// The draft, as `u32`s.
const FOCUS: usize = 0;
const FIRST: usize = 1;
/// The fingerprint of what was last drawn as focused.
const SHOWN: usize = 2;
/// How many rows there were then.
const TOTAL: usize = 3;

/// A list of up to 1000 names from the state, such as networks or files. Choosing one makes a command.
///
/// If the focused entry changes between a draw and Enter, the key is ignored.
#[derive(Debug)]
#[must_use]
pub struct List<S, C> {
    row: Row<S>,
    name: fn(&S, usize) -> Option<&str>,
    choose: fn(usize) -> C,
}

copy!([S, C] List<S, C>);

impl<S, C> List<S, C> {
    /// `name` gives the entry at an index, and `None` after the last. `choose` makes the command.
    pub const fn new(
        label: &'static str,
        name: fn(&S, usize) -> Option<&str>,
        choose: fn(usize) -> C,
    ) -> Self {
        Self {
            row: Row::new(label),
            name,
            choose,
        }
    }

    row_methods!(with no texts of its own);

    fn entry<'a>(&self, state: &'a S, index: usize) -> Option<&'a str> {
        (index < MOST_ENTRIES)
            .then(|| (self.name)(state, index))
            .flatten()
    }
}

/// FNV-1a of an entry's name, and zero for no entry.
fn fingerprint(name: Option<&str>) -> u32 {
    name.map_or(0, |name| {
        name.bytes().fold(0x811C_9DC5, |hash, byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        })
    })
}

impl<S: 'static, C: 'static> Item<S, C> for List<S, C> {
    item_methods!();

    fn value(&self, _: &S, out: &mut Region<'_>) {
        out.put_or('→', Icon::RIGHT);
    }

    fn begin(&self, _: &S, draft: &mut Draft) -> Reply<C> {
        draft.shape = Shape::Scroll;
        draft.set(TOTAL, MOST_ENTRIES as u32);
        Reply::Edit
    }

    fn press(&self, state: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let focus: u32 = draft.get(FOCUS);
        let entry = self.entry(state, focus as usize);
        match press.key() {
            Key::Enter if fingerprint(entry) != draft.get(SHOWN) => {}
            Key::Enter if entry.is_some() => return Reply::Command((self.choose)(focus as usize)),
            Key::Enter | Key::Left => return Reply::Cancel,
            key => {
                let (step, total) = (key.list_step(), draft.get::<u32>(TOTAL));
                let next = focus
                    .checked_add_signed(step.into())
                    .filter(|&next| next < total);
                let round = press
                    .wraps
                    .then(|| cycle(focus as usize, step, total as usize) as u32);
                let Some(next) = next.or(round) else {
                    return Reply::Refuse;
                };
                draft.set(FOCUS, next);
            }
        }
        Reply::Edit
    }

    fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        let entries = (0..)
            .take_while(|&index| self.entry(state, index).is_some())
            .count();
        let total = entries + usize::from(view.back_row.is_some());
        let focus = (draft.get::<u32>(FOCUS) as usize).min(total.saturating_sub(1));
        let (mut title, area) = view.split_title();
        Caption::plain(view.label).draw(&mut title, None);
        let (mut rest, mut first) = (View { area, ..*view }, draft.get::<u32>(FIRST) as usize);
        let mut window = Window::new(&mut rest, &mut first, focus, total);
        for index in 0..total {
            let mark = if index == focus {
                Mark::Focused
            } else {
                Mark::Plain
            };
            if window.next_row() {
                let back = || view.words.get(view.back_row.unwrap_or(""));
                let text = self.entry(state, index).map_or_else(back, Phrase::new);
                window.finish_row(
                    &window.begin_row(Some(mark)),
                    Some(mark),
                    &Caption::plain(text),
                );
            }
        }
        draft.set(FOCUS, focus as u32);
        draft.set(TOTAL, total as u32);
        draft.set(FIRST, first as u32);
        draft.set(SHOWN, fingerprint(self.entry(state, focus)));
    }
}
