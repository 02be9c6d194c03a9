//! Input from a keypad or a keyboard.

use super::{Focus, Menu};
use crate::input::{Input, Key, Typed};
use crate::menu::draft::{Shape, TYPING};
use crate::menu::event::{Event, Feedback};
use crate::menu::item::Press;
use crate::menu::typing::type_into;

impl<S, C> Menu<S, C> {
    /// As [`update`](Self::update), for input that may be typed.
    ///
    /// Numbers, fields, PINs and text take it. The first character replaces the value. A number that
    /// is out of range is refused at Enter, and stays to be corrected.
    pub fn input(&mut self, state: &mut S, input: Option<Input>, now_ms: u32) -> Option<Event<C>> {
        TYPING.note();
        let key = input.and_then(|input| input.key);
        let typed = input.and_then(|input| input.typed);
        let Some(typed) = typed.filter(|&typed| key.is_none() || self.prefers(typed)) else {
            return self.update(state, key, now_ms);
        };
        let mut event = None;
        self.idle.note(now_ms);
        if self.pass_time(state, true, now_ms) {
            match typed {
                _ if self.takes_typing() => self.type_in_editor(state, typed),
                Typed::Char(c) if !self.is_open() => event = Some(Event::Typed(c)),
                _ => {}
            }
            if typed == Typed::Delete && key.is_some() && self.feedback == Some(Feedback::Refused) {
                return self.update(state, key, now_ms);
            }
            self.after_key(state);
        }
        event.or_else(|| self.take_news())
    }

    /// Whether an input that is also a key is taken as typed.
    fn prefers(&self, typed: Typed) -> bool {
        // In text, keys that move must stay keys, or a telephone's keypad could reach no letter.
        self.takes_typing()
            && (typed == Typed::Delete || !matches!(self.edit.draft.shape, Shape::Text { .. }))
    }

    fn takes_typing(&self) -> bool {
        let typable = matches!(
            self.edit.draft.shape,
            Shape::Number { .. } | Shape::Parts { .. } | Shape::Pin { .. } | Shape::Text { .. }
        );
        typable && self.focus != Focus::List && !self.is_alarmed()
    }

    fn type_in_editor(&mut self, state: &mut S, typed: Typed) {
        let next_part = Press::of(Key::Right);
        let draft = &self.edit.draft;
        let is_full =
            |digits| digits > 0 && draft.typing().is_some_and(|typing| typing.digits >= digits);
        match (draft.shape, typed) {
            (Shape::Text { .. }, _) => {
                self.press_in_editor(
                    state,
                    &Press {
                        typed: Some(typed),
                        ..next_part
                    },
                );
                return;
            }
            (Shape::Parts { .. }, Typed::Char('.' | ',' | ':' | '/' | ' ')) => {
                self.press_in_editor(state, &next_part);
                return;
            }
            (Shape::Parts { digits, .. }, Typed::Char('0'..='9')) if is_full(digits) => {
                let part = draft.cursor();
                self.press_in_editor(state, &next_part);
                if self.edit.draft.cursor() == part {
                    self.feedback = Some(Feedback::Refused);
                    return;
                }
            }
            _ => {}
        }
        self.edit.undo_preview(state);
        self.edit.touched = true;
        self.feedback = Some(match type_into(&mut self.edit.draft, typed) {
            Some(()) => Feedback::Changed,
            None => Feedback::Refused,
        });
    }
}
