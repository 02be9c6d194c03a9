//! Text, edited a character at a time with a wheel of letters and marks.

use super::editor::Editor;
use super::text_buffer::TextBuffer;
use crate::input::{key::Key, typed::Typed};
use crate::text::phrase::Phrase;
use crate::value::{
    context::{ALPHABET, Context},
    data::Data,
};
use crate::value::{kind::Kind, schema::Schema};
use crate::view::press::{Press, Reply, cycle};
use crate::view::{layout::View, typing::Keystroke};
use lcd_backpack::{Icon, Region, glyph};

const ERASE_ICON: Icon = glyph![".....", "..###", ".#..#", "#.#.#", ".#..#", "..###"].or('x');

// The places of the wheel: three marks, and then the alphabet.
const STEP_BACK: u16 = 0;
const ERASE: u16 = 1;
const END: u16 = 2;
const FIRST_LETTER: u16 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// What is typed now replaces the text.
    Fresh,
    /// What is typed now is put in.
    Moved,
    /// The wheel is at `TextCursor::wheel`. If that is a letter, the text has it.
    Turning,
    /// The wheel's step back has just been used.
    SteppedBack,
}

#[derive(Clone, Debug)]
pub struct TextCursor {
    place: u8,
    stage: Stage,
    wheel: u16,
    /// While the wheel turns: the character that stood here before. At the end there was none.
    covered: Option<char>,
}

impl Data for TextCursor {
    const SIZE: usize = <(([u8; 2], u16), u32)>::SIZE;

    fn decode(bytes: &[u8]) -> Self {
        let (([place, stage], wheel), covered): (([u8; 2], u16), u32) = Data::decode(bytes);
        let stage = match stage {
            0 => Stage::Fresh,
            1 => Stage::Moved,
            2 => Stage::Turning,
            _ => Stage::SteppedBack,
        };
        let covered = char::from_u32(covered).filter(|&c| c != '\0');
        Self {
            place,
            stage,
            wheel,
            covered,
        }
    }

    fn encode(&self, bytes: &mut [u8]) {
        let covered = self.covered.map_or(0, u32::from);
        (([self.place, self.stage as u8], self.wheel), covered).encode(bytes);
    }
}

/// What stands under the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Letter(char),
    StepBack,
    Erase,
    End,
}

/// The characters to choose from.
struct Wheel {
    alphabet: Phrase<'static>,
    /// How many bytes the text may take.
    capacity: u8,
    is_masked: bool,
}

impl Wheel {
    fn at(&self, place: u16) -> Mark {
        match place {
            STEP_BACK => Mark::StepBack,
            ERASE => Mark::Erase,
            END => Mark::End,
            _ => (self.alphabet.chars().nth((place - FIRST_LETTER).into()))
                .map_or(Mark::End, Mark::Letter),
        }
    }

    fn place_of(&self, c: char) -> Option<u16> {
        let index = self.alphabet.chars().position(|letter| letter == c)?;
        Some(FIRST_LETTER.wrapping_add(index as u16))
    }

    fn mark(&self, text: &TextBuffer, cursor: &TextCursor) -> Mark {
        match cursor.stage {
            Stage::Turning => self.at(cursor.wheel),
            Stage::SteppedBack => Mark::StepBack,
            _ => text.char_at(cursor.place).map_or(Mark::End, Mark::Letter),
        }
    }

    /// Steps to the next character that fits, or to a mark. `None` if no letter fits any more.
    fn turn(&self, text: &mut TextBuffer, cursor: &mut TextCursor, key: Key) -> Option<()> {
        let step = key.value_step();
        match cursor.stage {
            // The character that was stepped back to is shown first.
            Stage::SteppedBack => {
                cursor.stage = Stage::Moved;
                return Some(());
            }
            Stage::Turning => {}
            _ => {
                cursor.covered = text.char_at(cursor.place);
                cursor.wheel = match cursor.covered {
                    // The wheel must not tell a secret, so that has a place of its own, just before the letters.
                    Some(_) if self.is_masked && step < 0 => FIRST_LETTER,
                    Some(c) if !self.is_masked => self.place_of(c).unwrap_or(END),
                    _ => END,
                };
            }
        }
        let is_back_at_secret = self.is_masked
            && cursor.stage == Stage::Turning
            && matches!((cursor.wheel, step), (END, 1) | (FIRST_LETTER, -1));
        if cursor.covered.is_some() || matches!(self.mark(text, cursor), Mark::Letter(_)) {
            text.remove(cursor.place);
        }
        if let Some(secret) = cursor.covered.filter(|_| is_back_at_secret) {
            cursor.stage = Stage::Moved;
            return text.insert(cursor.place, secret, self.capacity);
        }
        let places = self.alphabet.chars().count().min(1000) + usize::from(FIRST_LETTER);
        let mut wheel = cursor.wheel;
        loop {
            wheel = cycle(wheel.into(), step, places) as u16;
            match self.at(wheel) {
                Mark::Letter(c) if text.insert(cursor.place, c, self.capacity).is_none() => {
                    continue;
                }
                Mark::Letter(_) => {}
                _ => {
                    _ = cursor
                        .covered
                        .map(|c| text.insert(cursor.place, c, self.capacity))
                }
            }
            if cursor.wheel == END && wheel == STEP_BACK && key != Key::Next {
                return None;
            }
            (cursor.stage, cursor.wheel) = (Stage::Turning, wheel);
            return Some(());
        }
    }

    fn type_in(&self, text: &mut TextBuffer, cursor: &mut TextCursor, typed: Typed) -> Option<()> {
        let is_fresh = cursor.stage == Stage::Fresh;
        match typed {
            Typed::Char(c) => {
                self.place_of(c)?;
                if is_fresh {
                    text.cut(0);
                }
                text.insert(cursor.place, c, self.capacity)?;
                cursor.place = text.next(cursor.place);
            }
            Typed::Delete => {
                cursor.place = text.previous(if is_fresh {
                    text.length()
                } else {
                    cursor.place
                })?;
                text.remove(cursor.place);
            }
        }
        cursor.stage = Stage::Moved;
        Some(())
    }
}

/// Its one text is the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextKind {
    pub(crate) capacity: u8,
    pub(crate) is_masked: bool,
}

impl TextKind {
    fn wheel<S>(self, row: Context<'_, S>) -> Wheel {
        Wheel {
            alphabet: row.site.texts.own(ALPHABET),
            capacity: self.capacity,
            is_masked: self.is_masked,
        }
    }

    fn write(self, text: Phrase<'_>, out: &mut Region<'_>) {
        text.chars()
            .for_each(|c| out.put(if self.is_masked { '*' } else { c }));
    }
}

impl<S> Kind<S> for TextKind {
    type Value = TextBuffer;

    fn schema(&self) -> Schema {
        if self.is_masked {
            Schema::Secret
        } else {
            Schema::Text
        }
    }
}

impl<S> Editor<S> for TextKind {
    type State = TextCursor;

    fn show(&self, text: &TextBuffer, _: Context<'_, S>, out: &mut Region<'_>) {
        // A mask does not tell the length.
        if self.is_masked && text.length() > 0 {
            (0..3).for_each(|_| out.put('*'));
        } else {
            text.from(0).write(out);
        }
    }

    fn press(
        &self,
        text: &mut TextBuffer,
        cursor: &mut TextCursor,
        press: Press,
        row: Context<'_, S>,
    ) -> Reply {
        // The program may have written another text under the cursor.
        cursor.place = text.boundary(cursor.place);
        let (wheel, place) = (self.wheel(row), cursor.place);
        let (stage, next) = match (press.key(), wheel.mark(text, cursor)) {
            (Key::Enter, Mark::End) => {
                text.cut(place);
                cursor.stage = Stage::Moved;
                return Reply::Commit;
            }
            (Key::Enter, Mark::StepBack) => (Stage::SteppedBack, text.previous(place)),
            (Key::Enter, Mark::Erase) => (
                cursor.stage,
                text.previous(place).inspect(|&place| text.remove(place)),
            ),
            (Key::Enter | Key::Right, _) => (Stage::Moved, Some(text.next(place))),
            (Key::Left, _) if place == 0 => return Reply::Cancel,
            (Key::Left, _) => (Stage::Moved, text.previous(place)),
            (key, _) => return Reply::or_refuse(wheel.turn(text, cursor, key)),
        };
        Reply::or_refuse(next.map(|next| (cursor.stage, cursor.place) = (stage, next)))
    }

    fn type_in(
        &self,
        text: &mut TextBuffer,
        cursor: &mut TextCursor,
        key: &Keystroke,
        row: Context<'_, S>,
    ) -> Reply {
        // Keys that move must stay keys, or a telephone's keypad could reach no letter.
        if key.is_key_too && key.typed() != Typed::Delete {
            return Reply::Ignore;
        }
        cursor.place = text.boundary(cursor.place);
        Reply::or_refuse(self.wheel(row).type_in(text, cursor, key.typed()))
    }

    fn draw(&self, text: &TextBuffer, cursor: &TextCursor, row: Context<'_, S>, view: &View<'_>) {
        let place = text.boundary(cursor.place);
        let mark = self.wheel(row).mark(text, &TextCursor { place, ..*cursor });
        let is_hidden = self.is_masked && cursor.stage != Stage::Turning;
        view.show_part(|out| {
            self.write(text.before(place), out);
            out.put('[');
            match mark {
                Mark::Letter(c) => out.put(if is_hidden { '*' } else { c }),
                Mark::StepBack => out.put_or('←', Icon::LEFT),
                Mark::Erase => out.put_icon(ERASE_ICON),
                Mark::End => out.put_icon(Icon::ENTER),
            }
            out.put(']');
            let end = out.pen();
            if mark != Mark::End {
                self.write(text.from(text.next(place)), out);
            }
            end
        });
    }
}
