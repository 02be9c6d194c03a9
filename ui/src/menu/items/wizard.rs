//! Several editors in a row, committed together.

use super::common::*;
use crate::menu::draft::{Purpose, WIZARDS};
use crate::menu::row::Kind;
use crate::menu::table::{Entry, Rows};
use crate::menu::window::{Caption, Numbering};

/// Shows the editor of each row of a page in turn. Enter goes on, Back goes back, and the state
/// changes only after the last.
///
/// A step is any editor, a toggle or a message. The last may be a confirmed action, whose command
/// then comes with the commit. Other rows, and hidden ones, are passed over. Ranges and conditions
/// see the state as it was before the wizard.
///
/// A step's value may take 32 bytes. So may those of all the other steps together, with two more for
/// each. A step that would pass that is [refused](crate::menu::Feedback::Refused).
#[derive(Debug)]
#[must_use]
pub struct Wizard<S: 'static, C: 'static> {
    row: Row<S>,
    steps: Page<S, C>,
}

copy!([S, C] Wizard<S, C>);

impl<S, C> Wizard<S, C> {
    /// Its row ends in an arrow.
    pub const fn new(label: &'static str, steps: Page<S, C>) -> Self {
        Self {
            row: Row::new(label),
            steps,
        }
    }

    row_methods!(with no texts of its own);

    fn current(&self, draft: &Draft) -> Option<(u8, Entry<S, C>)> {
        let Purpose::Step(step) = draft.purpose else {
            return None;
        };
        Some((step, Rows::of(self.steps, &draft.at).get(step)?))
    }

    /// Fills `into` for a step, with what the user has given it if `kept` has that. `None` if it is no step.
    fn load(&self, state: &S, step: u8, kept: &Draft, into: &mut Draft) -> Option<Entry<S, C>> {
        WIZARDS.note();
        let entry = Rows::of(self.steps, &kept.at).get(step)?;
        let is_step = entry.kind(state) == Kind::Usable
            && entry.rows().count() == 0
            && matches!(entry.begin(state, into, Purpose::Step(step)), Reply::Edit);
        if !is_step {
            return None;
        }
        let (value, shelf) = into.halves();
        shelf
            .iter_mut()
            .zip(&kept.bytes[Draft::BYTES..])
            .for_each(|(to, from)| *to = *from);
        if let Some((_, bytes)) = records(shelf).find(|record| record.0 == step) {
            value.fill(0);
            value
                .iter_mut()
                .zip(bytes)
                .for_each(|(to, from)| *to = *from);
        }
        Some(entry)
    }

    /// Moves to the first of `steps` that is one. Returns `None` if none is.
    fn go<I: Iterator<Item = u8>>(
        &self,
        state: &S,
        draft: &mut Draft,
        mut steps: I,
    ) -> Option<Reply<C>> {
        let (mut kept, mut next) = (draft.clone(), Draft::default());
        let shelved = shelve(&mut kept);
        steps.find_map(|step| self.load(state, step, &kept, &mut next))?;
        if shelved.is_none() {
            return Some(Reply::Refuse);
        }
        *draft = next;
        Some(Reply::Edit)
    }

    fn count(&self, draft: &Draft) -> u8 {
        Rows::of(self.steps, &draft.at).count()
    }
}

/// The steps in a draft's second half. Each is its number plus one, a length, and as many bytes.
fn records(mut shelf: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    core::iter::from_fn(move || {
        let ([tag, length], rest) = shelf.split_first_chunk()?;
        let bytes;
        (bytes, shelf) = rest.split_at_checked((*length).into())?;
        Some((tag.checked_sub(1)?, bytes))
    })
}

/// Puts the current step's value with those of the others. `None` if there is no room.
fn shelve(draft: &mut Draft) -> Option<()> {
    let (Purpose::Step(step), false) = (
        draft.purpose,
        matches!(draft.shape, Shape::Scroll | Shape::Question),
    ) else {
        return Some(());
    };
    let (value, shelf) = draft.halves();
    let used = value
        .iter()
        .rposition(|&byte| byte != 0)
        .map_or(0, |last| last + 1);
    let mut packed = [0; Draft::BYTES];
    let mut free = packed.iter_mut();
    let others = records(shelf).filter(|record| record.0 != step);
    for (number, bytes) in others.chain([(step, value.get(..used)?)]) {
        for &byte in [number + 1, bytes.len() as u8].iter().chain(bytes) {
            *free.next()? = byte;
        }
    }
    shelf
        .iter_mut()
        .zip(packed)
        .for_each(|(to, from)| *to = from);
    Some(())
}

impl<S, C> Item<S, C> for Wizard<S, C> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn nature(&self) -> Nature<S, C> {
        Nature::Steps
    }

    fn value(&self, _: &S, out: &mut Region<'_>) {
        out.put_or('→', Icon::RIGHT);
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        self.go(state, draft, 0..self.count(draft))
            .unwrap_or(Reply::Cancel)
    }

    fn press(&self, state: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let Some((step, entry)) = self.current(draft) else {
            return Reply::Cancel;
        };
        let reply = match press.key() {
            Key::Back => Reply::Cancel,
            _ => entry.item.press(state, draft, &press),
        };
        match reply {
            Reply::Commit => self
                .go(state, draft, step + 1..self.count(draft))
                .unwrap_or(Reply::Commit),
            Reply::Cancel => match self.go(state, draft, (0..step).rev()) {
                // Back must always work, so a value that cannot be kept is let go.
                Some(Reply::Refuse) => {
                    draft.shape = Shape::Scroll;
                    self.go(state, draft, (0..step).rev())
                        .unwrap_or(Reply::Cancel)
                }
                other => other.unwrap_or(Reply::Cancel),
            },
            other => other,
        }
    }

    fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        let Some((step, entry)) = self.current(draft) else {
            return;
        };
        let (mut title, area) = view.split_title();
        let rows = Rows::of(self.steps, &draft.at);
        let earlier = (0..step).filter_map(|index| rows.get(index));
        let shown = earlier.filter(|entry| entry.kind(state) == Kind::Usable);
        let number = Some(Numbering::new(shown.count() as u8));
        Caption {
            text: view.label,
            number,
        }
        .draw(&mut title, None);
        let view = &mut View { area, ..*view };
        view.set_label(&entry.row.texts);
        entry.item.draw(state, draft, view);
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let Some((last, entry)) = self.current(draft) else {
            return Change::Unchanged;
        };
        let (mut change, mut value) = (Change::Unchanged, Draft::default());
        for step in (0..last)
            .filter(|&step| records(&draft.bytes[Draft::BYTES..]).any(|record| record.0 == step))
        {
            if let Some(earlier) = self.load(state, step, draft, &mut value) {
                change = change.or(earlier.item.store(state, &value));
            }
        }
        change.or(entry.item.store(state, draft))
    }

    fn page(&self) -> Page<S, C> {
        self.steps
    }
}
