//! Asks for a PIN. Its commit opens the page behind it.

use crate::input::typed::Typed;
use crate::panel::press::{Press, Reply, Stroke, cycle};
use crate::panel::view::View;
use crate::table::request::{Item, Request};
use crate::value::{context::Site, data::Data};
use crate::widget::fixed::Fixed;
use derive_where::derive_where;
use lcd_backpack::Icon;

const MOST_DIGITS: u8 = 9;

/// Its texts are the word that follows a wrong PIN, and the one before a wait.
#[derive_where(Clone, Copy, Debug)]
pub struct Lock<S> {
    pub(crate) pin: fn(&S) -> u32,
    pub(crate) least_digits: u8,
}

#[derive(Clone, Default)]
struct Attempt {
    digits: [u8; MOST_DIGITS as usize],
    cursor: u8,
    /// Whether the last digit has been typed. The cursor stays on it.
    is_full: bool,
    is_wrong: bool,
}

impl Data for Attempt {
    const SIZE: usize = MOST_DIGITS as usize + 3;

    fn decode(bytes: &[u8]) -> Self {
        let (digits, (cursor, [is_full, is_wrong])) = Data::decode(bytes);
        Self {
            digits,
            cursor,
            is_full,
            is_wrong,
        }
    }

    fn encode(&self, bytes: &mut [u8]) {
        (self.digits, (self.cursor, [self.is_full, self.is_wrong])).encode(bytes);
    }
}

impl Attempt {
    fn digit(&mut self) -> &mut u8 {
        &mut self.digits[usize::from(self.cursor.min(MOST_DIGITS - 1))]
    }

    fn press(&mut self, press: &Press, pin: u32, length: u8) -> Reply {
        if self.is_wrong {
            return Reply::Cancel;
        }
        *self.digit() = cycle((*self.digit()).into(), press.key().value_step(), 10) as u8;
        self.is_full = false;
        let reply = press.move_cursor(&mut self.cursor, length);
        let digits = self.digits.iter().take(length.into());
        let entered = digits.fold(0, |number, &digit| number * 10 + u32::from(digit));
        self.is_wrong = reply == Reply::Commit && entered != pin;
        if self.is_wrong { Reply::Refuse } else { reply }
    }

    fn type_in(&mut self, typed: Typed, length: u8) -> Option<()> {
        if self.is_wrong {
            // Typing begins the next try.
            *self = Self::default();
        }
        match typed {
            Typed::Char(digit @ '0'..='9') if !self.is_full => {
                *self.digit() = digit as u8 - b'0';
                self.is_full = self.cursor + 1 >= length;
                self.cursor += u8::from(!self.is_full);
            }
            Typed::Delete => {
                self.cursor = self.cursor.checked_sub((!self.is_full).into())?;
                (*self.digit(), self.is_full) = (0, false);
            }
            Typed::Char(_) => return None,
        }
        Some(())
    }

    fn draw(mut self, length: u8, view: &View<'_>) {
        let digit = if self.is_full {
            b'*'
        } else {
            b'0' + *self.digit()
        };
        view.show_part(|out| {
            (0..self.cursor).for_each(|_| out.put('*'));
            out.put('[');
            out.put_code(digit);
            out.put(']');
            let end = out.pen();
            (self.cursor + 1..length).for_each(|_| out.put('_'));
            end
        });
    }
}

impl<S> Lock<S> {
    fn pin(&self, state: &S) -> u32 {
        (self.pin)(state) % 1_000_000_000
    }

    /// How many digits to ask for.
    fn length(&self, state: &S) -> u8 {
        let needed = self.pin(state).checked_ilog10().unwrap_or(0) as u8 + 1;
        self.least_digits.max(needed).min(MOST_DIGITS)
    }
}

impl<S, C> Item<S, C> for Lock<S> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) -> Reply {
        match request {
            Request::Value(state, bytes, _) => self.pin(state).encode(*bytes),
            Request::Show(_, out) => out.put_icon(Icon::LOCK),
            Request::Draw(state, draft, view) => {
                // Enter follows a draw, so this keeps the time for both.
                draft.guesses.set_time(view.now);
                match (draft.guesses.wait(), draft.editor.get()) {
                    (Some(seconds), _) => view.show(|out| {
                        site.write_word(1, out);
                        out.put(' ');
                        Fixed::whole(seconds).write_number(out);
                        out.put('s');
                    }),
                    (_, Attempt { is_wrong: true, .. }) => view.show_word(site, 0),
                    (_, attempt) => attempt.draw(self.length(state), view),
                }
            }
            Request::Press(_, draft, stroke, _) if draft.guesses.wait().is_some() => {
                return if stroke.is_for_value() {
                    Reply::Refuse
                } else {
                    Reply::Cancel
                };
            }
            Request::Press(state, draft, stroke, _) => {
                let (mut attempt, length) = (draft.editor.get::<Attempt>(), self.length(state));
                let reply = match stroke {
                    Stroke::Key(press) => attempt.press(press, self.pin(state), length),
                    Stroke::Typed(key) => Reply::or_refuse(attempt.type_in(key.typed(), length)),
                };
                if attempt.is_wrong && reply == Reply::Refuse {
                    draft.guesses.note_mistake();
                }
                draft.editor.set(&attempt);
                return reply;
            }
            _ => {}
        }
        Reply::Edit
    }
}
