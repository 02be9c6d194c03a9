//! A row that opens a list known only at run time.

use crate::Key;
use crate::menu::rows::{Mark, Window};
use crate::menu::{Draft, Item, Press, Reply, Row, View};
use lcd_backpack::{Icon, Region};

const MOST_ENTRIES: usize = 1000;
// The draft, as `u32`s.
const FOCUS: usize = 0;
const FIRST: usize = 1;
/// The fingerprint of what was last drawn as focused.
const SHOWN: usize = 2;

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

    row_methods!();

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
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, _: &S, out: &mut Region<'_>) {
        out.put_or('→', Icon::RIGHT);
    }

    fn begin(&self, _: &S, _: &mut Draft) -> Reply<C> {
        Reply::Edit
    }

    fn press(&self, state: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let focus: u32 = draft.get(FOCUS);
        let entry = self.entry(state, focus as usize);
        match press.key() {
            Key::Enter if fingerprint(entry) != draft.get(SHOWN) => {}
            Key::Enter if entry.is_some() => return Reply::Command((self.choose)(focus as usize)),
            Key::Enter | Key::Left => return Reply::Cancel,
            key if entry.is_some() || key.list_step() < 0 => {
                draft.set(FOCUS, focus.saturating_add_signed(key.list_step().into()))
            }
            _ => {}
        }
        Reply::Edit
    }

    fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        let entries = (0..)
            .take_while(|&index| self.entry(state, index).is_some())
            .count();
        let total = entries + usize::from(view.back_row.is_some());
        let focus = (draft.get::<u32>(FOCUS) as usize).min(total.saturating_sub(1));
        let mut window = Window::new(
            &view.area,
            draft.get::<u32>(FIRST) as usize,
            focus,
            total,
            view.elapsed,
        );
        for index in 0..total {
            let mark = if index == focus {
                Mark::Focused
            } else {
                Mark::Plain
            };
            window.push(
                mark,
                self.entry(state, index).or(view.back_row).unwrap_or(""),
                |_| {},
            );
        }
        draft.set(FOCUS, focus as u32);
        draft.set(FIRST, window.first as u32);
        draft.set(SHOWN, fingerprint(self.entry(state, focus)));
    }
}
