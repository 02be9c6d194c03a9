//! A row that holds text.

use super::{cycle, move_cursor};
use crate::Key;
use crate::menu::{Change, Draft, Field, Item, Press, Reply, Row, View};
use heapless::String;
use lcd_backpack::{Icon, Region};

/// A `heapless::String` of up to 32 bytes, edited a character at a time. More do not compile.
///
/// Turning runs through the alphabet and an end mark, `↵`. Enter moves on, and on the end mark commits
/// the text before it. Characters outside the alphabet are kept until they are changed.
#[derive(Debug)]
#[must_use]
pub struct TextInput<S, const N: usize> {
    row: Row<S>,
    field: Field<S, String<N>>,
    alphabet: &'static str,
}

/// Set in the draft's cursor while the end mark stands there. The text behind it is kept meanwhile.
const AT_END_MARK: u8 = 0x80;

impl<S, const N: usize> TextInput<S, N> {
    /// Its alphabet is letters, digits, space, `-`, `.` and `_`.
    pub const fn new(label: &'static str, field: Field<S, String<N>>) -> Self {
        const { assert!(N <= Draft::BYTES, "the string must fit in 32 bytes") };
        let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._ ";
        Self {
            row: Row::new(label),
            field,
            alphabet,
        }
    }

    /// Sets the characters to choose from.
    pub const fn alphabet(self, alphabet: &'static str) -> Self {
        Self { alphabet, ..self }
    }

    row_methods!(with preview);

    /// Steps to the next character that fits, or to the end mark.
    fn turn(&self, draft: &mut Draft, step: i8) {
        let (before, (place, current)) = (draft.clone(), under_cursor(draft));
        let letters = self.alphabet.chars().count();
        let mut index = self
            .alphabet
            .chars()
            .position(|c| Some(c) == current)
            .unwrap_or(letters);
        for _ in 0..=letters {
            index = cycle(index, step, letters + 1);
            let Some(letter) = self.alphabet.chars().nth(index) else {
                break;
            };
            let old = before.text().chars();
            if draft
                .set_text(
                    old.clone()
                        .take(place)
                        .chain([letter])
                        .chain(old.skip(place + 1)),
                    N,
                )
                .is_some()
            {
                return draft.set_cursor(place as u8);
            }
        }
        draft.set_cursor(place as u8 | AT_END_MARK);
    }
}

/// The cursor's place, and the character there. `None` is the end mark.
fn under_cursor(draft: &Draft) -> (usize, Option<char>) {
    let place = usize::from(draft.cursor() & !AT_END_MARK);
    (
        place,
        draft
            .text()
            .chars()
            .nth(place)
            .filter(|_| draft.cursor() & AT_END_MARK == 0),
    )
}

/// The text that a commit would store.
fn result(draft: &Draft) -> impl Iterator<Item = char> {
    let (place, current) = under_cursor(draft);
    draft
        .text()
        .chars()
        .take(if current.is_some() { usize::MAX } else { place })
}

impl<S: 'static, C: 'static, const N: usize> Item<S, C> for TextInput<S, N> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        out.write_line(self.field.get(state));
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        draft
            .set_text(self.field.get(state).chars(), N)
            .map_or(Reply::Cancel, |()| Reply::Edit)
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let (place, current) = under_cursor(draft);
        match press.key() {
            key if key.value_step() != 0 => self.turn(draft, key.value_step()),
            Key::Enter if current.is_none() => return Reply::Commit,
            _ => {
                draft.set_cursor(place as u8);
                return move_cursor(draft, press, draft.text().chars().count() + 1);
            }
        }
        Reply::Edit
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let (place, current) = under_cursor(draft);
        view.show_part(|out| {
            result(draft).take(place).for_each(|c| out.put(c));
            out.put('[');
            match current {
                Some(c) => out.put(c),
                None => out.put_icon(Icon::ENTER),
            }
            let end = out.write("]").pen();
            result(draft).skip(place + 1).for_each(|c| out.put(c));
            end
        });
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let mut text = String::new();
        // The draft never holds more than `N` bytes.
        let _ = result(draft).try_for_each(|c| text.push(c));
        self.field.set(state, text)
    }
}
