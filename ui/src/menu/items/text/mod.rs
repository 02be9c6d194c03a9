//! A row that holds text.

mod buffer;

use super::common::*;
use super::cycle;
use crate::input::Typed;
use crate::menu::draft::WHOLE;
use buffer::Buffer;
use heapless::String;
use lcd_backpack::glyph;

const ERASE: Icon = glyph![".....", "..###", ".#..#", "#.#.#", ".#..#", "..###"].or('x');

/// A `heapless::String` of up to 64 bytes, edited a character at a time. More do not compile.
///
/// Turning runs through the alphabet and three marks. Enter on a character moves on, on `←` steps
/// back, on `⌫` deletes the character before, and on `↵` commits the text before it. Characters
/// outside the alphabet are kept until they are changed.
#[derive(Debug)]
#[must_use]
pub struct TextInput<S, const N: usize> {
    row: Row<S>,
    field: Field<S, String<N>>,
    alphabet: &'static str,
    masked: bool,
}

copy!([S, const N: usize] TextInput<S, N>);

/// What stands under the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Letter(char),
    StepBack,
    Erase,
    End,
}

/// The places of the wheel: the marks, and then the alphabet.
const STEP_BACK: u16 = 0;
const ERASE_PLACE: u16 = 1;
const END: u16 = 2;
const FIRST_LETTER: u16 = 3;

impl<S, const N: usize> TextInput<S, N> {
    /// Its alphabet is letters, digits, space, `-`, `.` and `_`.
    pub const fn new(label: &'static str, field: Field<S, String<N>>) -> Self {
        const { assert!(N <= WHOLE, "the string must fit in 64 bytes") };
        let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._ ";
        Self {
            row: Row::new(label),
            field,
            alphabet,
            masked: false,
        }
    }

    /// Sets the characters to choose from, which are also those that can be typed.
    pub const fn alphabet(self, alphabet: &'static str) -> Self {
        Self { alphabet, ..self }
    }

    /// Makes the alphabet all of printable ASCII.
    pub const fn ascii(self) -> Self {
        self.alphabet(
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789\
             !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ",
        )
    }

    /// Shows `*` for every character but the one that is being chosen.
    pub const fn masked(self) -> Self {
        Self {
            masked: true,
            ..self
        }
    }

    /// Stores each step of an edit at once, and puts the old value back if it is cancelled.
    /// With more than 32 bytes this does not compile.
    pub const fn preview(mut self) -> Self {
        const {
            assert!(
                N <= Draft::BYTES,
                "a string with a preview must fit in 32 bytes"
            )
        };
        self.row = self.row.preview();
        self
    }

    row_methods!();

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        packer.take(&mut self.alphabet);
        self
    }

    fn editor(&self, draft: &Draft) -> Editor {
        // In a wizard, the draft's second half holds the other steps.
        let capacity = if draft.is_step() {
            N.min(Draft::BYTES)
        } else {
            N
        };
        Editor {
            alphabet: self.row.texts.own(0, self.alphabet),
            capacity,
            masked: self.masked,
        }
    }
}

/// All that does not depend on the types, so that one copy serves every text.
struct Editor {
    alphabet: Phrase<'static>,
    capacity: usize,
    masked: bool,
}

impl Editor {
    fn at_wheel(&self, place: u16) -> Mark {
        match place {
            STEP_BACK => Mark::StepBack,
            ERASE_PLACE => Mark::Erase,
            END => Mark::End,
            _ => self
                .alphabet
                .chars()
                .nth((place - FIRST_LETTER).into())
                .map_or(Mark::End, Mark::Letter),
        }
    }

    #[inline(never)]
    fn place_of(&self, c: char) -> Option<u16> {
        let index = self.alphabet.chars().position(|letter| letter == c)?;
        Some(FIRST_LETTER.wrapping_add(index as u16))
    }

    #[inline(never)]
    fn mark(&self, text: &Buffer<'_>) -> Mark {
        match text.draft.stage {
            Stage::Wheel(place) => self.at_wheel(place),
            Stage::SteppedBack => Mark::StepBack,
            _ => text.current().map_or(Mark::End, Mark::Letter),
        }
    }

    /// Steps to the next character that fits, or to a mark.
    fn turn(&self, text: &mut Buffer<'_>, step: i8) -> Option<()> {
        let mut place = match text.draft.stage {
            // The character that was stepped back to is shown first.
            Stage::SteppedBack => {
                text.draft.stage = Stage::Moved;
                return Some(());
            }
            Stage::Wheel(place) => place,
            _ => text.current().and_then(|c| self.place_of(c)).unwrap_or(END),
        };
        let places = self.alphabet.chars().count().min(1000) + usize::from(FIRST_LETTER);
        let from_end = place == END;
        loop {
            place = cycle(place.into(), step, places) as u16;
            if from_end && place == STEP_BACK {
                // No letter fits any more.
                return None;
            }
            if !matches!(self.at_wheel(place), Mark::Letter(c) if !text.has_room_to_replace(c)) {
                text.draft.stage = Stage::Wheel(place);
                return Some(());
            }
        }
    }

    /// Makes a letter on the wheel part of the text, and takes any mark away.
    #[inline(never)]
    fn take_wheel(&self, text: &mut Buffer<'_>) {
        if let Mark::Letter(c) = self.mark(text) {
            text.remove();
            text.insert(c);
        }
        text.draft.stage = Stage::Moved;
    }

    fn type_in(&self, text: &mut Buffer<'_>, typed: Typed) -> Option<()> {
        let fresh = matches!(text.draft.stage, Stage::Fresh);
        match typed {
            Typed::Char(c) => {
                self.place_of(c)?;
                if fresh {
                    text.cut();
                }
                text.insert(c)?;
                text.forward();
            }
            Typed::Delete => {
                while fresh && text.forward().is_some() {}
                text.back()?;
                text.remove();
            }
        }
        text.draft.stage = Stage::Moved;
        Some(())
    }

    #[inline(never)]
    fn press<C>(&self, draft: &mut Draft, press: Press) -> Reply<C> {
        let text = &mut Buffer::new(draft, self.capacity);
        let done = |outcome: Option<()>| outcome.map_or(Reply::Refuse, |()| Reply::Edit);
        if let Some(typed) = press.typed() {
            return done(self.type_in(text, typed));
        }
        match (press.key(), self.mark(text)) {
            (Key::Enter, Mark::End) => {
                text.cut();
                text.draft.stage = Stage::Moved;
                Reply::Commit
            }
            (Key::Enter, Mark::StepBack) => {
                text.draft.stage = Stage::SteppedBack;
                done(text.back())
            }
            (Key::Enter, Mark::Erase) => done(text.back().map(|()| text.remove())),
            (Key::Enter | Key::Right, _) => {
                self.take_wheel(text);
                text.forward();
                Reply::Edit
            }
            (Key::Left, _) => {
                self.take_wheel(text);
                text.back().map_or(Reply::Cancel, |()| Reply::Edit)
            }
            (key, _) => done(self.turn(text, key.value_step())),
        }
    }

    #[inline(never)]
    fn write(&self, text: Phrase<'_>, out: &mut Region<'_>) {
        text.chars()
            .for_each(|c| out.put(if self.masked { '*' } else { c }));
    }

    #[inline(never)]
    fn draw(&self, draft: &mut Draft, view: &View<'_>) {
        let text = &Buffer::new(draft, self.capacity);
        let (mark, chosen) = (self.mark(text), matches!(text.draft.stage, Stage::Wheel(_)));
        view.show_part(|out| {
            self.write(text.before(), out);
            out.put('[');
            match mark {
                Mark::Letter(c) => out.put(if self.masked && !chosen { '*' } else { c }),
                Mark::StepBack => out.put_or('←', Icon::LEFT),
                Mark::Erase => out.put_icon(ERASE),
                Mark::End => out.put_icon(Icon::ENTER),
            }
            out.put(']');
            let end = out.pen();
            if mark != Mark::End {
                self.write(text.after(), out);
            }
            end
        });
    }

    /// Leaves in the draft just the text that Enter on the end mark would commit.
    #[inline(never)]
    fn finish(&self, draft: &mut Draft) {
        let text = &mut Buffer::new(draft, self.capacity);
        if self.mark(text) == Mark::End {
            text.cut();
        }
        self.take_wheel(text);
    }
}

impl<S: 'static, C: 'static, const N: usize> Item<S, C> for TextInput<S, N> {
    item_methods!(with value);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        let text = self.field.get_at(state, context.at);
        // A mask does not tell the length.
        if self.masked && !text.is_empty() {
            (0..3).for_each(|_| out.put('*'));
        } else {
            Phrase::new(text).write(out);
        }
    }

    fn text_in_ram(&self, _: usize) -> &'static str {
        self.alphabet
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let text = self.field.get_at(state, &draft.at);
        let (capacity, masked) = (N as u8, self.masked);
        draft.describe(Shape::Text { capacity, masked }, text);
        if text.len() > self.editor(draft).capacity {
            return Reply::Edit;
        }
        let bytes = text.bytes().filter(|&byte| byte != 0);
        draft
            .bytes
            .iter_mut()
            .zip(bytes)
            .for_each(|(to, from)| *to = from);
        Reply::Edit
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        self.editor(draft).press(draft, press)
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        self.editor(draft).draw(draft, view);
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let (editor, mut draft) = (self.editor(draft), draft.clone());
        editor.finish(&mut draft);
        let buffer = Buffer::new(&mut draft, editor.capacity);
        let text = self.field.get_mut_at(state, &buffer.draft.at);
        if buffer.whole() == text.as_str() {
            return Change::Unchanged;
        }
        text.clear();
        // The buffer never holds more than `N` bytes.
        buffer.whole().chars().for_each(|c| _ = text.push(c));
        Change::Changed
    }
}
