//! Puts a value from outside into a draft, and has the row's own editor judge it.

use super::refusal::{Cause, Hint, Refusal};
use super::setting::{element, look};
use crate::menu::draft::{Draft, OFF, ON, Purpose, Shape, Stage, TYPING, Typing, Width};
use crate::menu::item::{Press, Reply};
use crate::menu::table::Entry;
use crate::number::decimal::Wide;
use crate::{Key, Phrase, phrase};

#[derive(Clone, Copy)]
pub(super) enum Given<'a> {
    Text(&'a str),
    /// As [`Setting::number`](super::Setting::number) gives it.
    Number(i64),
}

/// A draft that is ready to be stored.
pub(super) fn draft_of<S, C>(
    entry: &Entry<S, C>,
    state: &S,
    given: Given<'_>,
) -> Result<Draft, Refusal> {
    let mut draft = look(entry, state, Purpose::Edit)?;
    let row = Target { entry, state };
    match (draft.shape, given) {
        (Shape::Toggle, _) => {
            let place = switch(given).map_or_else(|| row.option(given, 2), Ok)?;
            draft.set(0, if place == 0 { OFF } else { ON });
        }
        (Shape::Choice { count }, _) => draft.set(0, row.option(given, count.into())?),
        (Shape::Number { integer, decimals }, _) => {
            row.number(&mut draft, given, integer, decimals)?
        }
        (Shape::Parts { integer, count, .. }, Given::Text(text)) => {
            row.parts(&mut draft, text, integer, count)?
        }
        (Shape::Text { capacity, .. }, Given::Text(text)) => {
            row.text(&mut draft, text, capacity)?
        }
        _ => return Err(Cause::WrongKind.into()),
    }
    Ok(draft)
}

struct Target<'a, S: 'static, C: 'static> {
    entry: &'a Entry<S, C>,
    state: &'a S,
}

impl<S, C> Target<'_, S, C> {
    fn option(&self, given: Given<'_>, count: usize) -> Result<usize, Refusal> {
        let names = || (0..count).map(|index| self.entry.text(index));
        let found = match given {
            Given::Number(place) => usize::try_from(place).ok().filter(|&place| place < count),
            // Names may differ only in their case, as `mA` and `MA` do.
            Given::Text(text) => names()
                .position(|name| name == text)
                .or_else(|| names().position(|name| is_name(name, text))),
        };
        found.ok_or_else(|| {
            Refusal::new(Cause::WrongKind, |hint| {
                for (index, name) in names().enumerate() {
                    let before = if index == 0 {
                        phrase!("use one of ")
                    } else {
                        phrase!(", ")
                    };
                    hint.write(before).write(name);
                }
            })
        })
    }

    fn number(
        &self,
        draft: &mut Draft,
        given: Given<'_>,
        integer: Width,
        decimals: u8,
    ) -> Result<(), Refusal> {
        let range = |hint: &mut Hint| {
            for (purpose, before) in [
                (Purpose::Lowest, phrase!("use ")),
                (Purpose::Highest, phrase!(" to ")),
            ] {
                if let Ok(end) = look(self.entry, self.state, purpose) {
                    hint.write(before)
                        .number(element(&end, 0, integer), decimals, 1);
                }
            }
        };
        let number = match given {
            Given::Number(units) => Wide::new(&units.to_le_bytes(), true),
            Given::Text(text) => {
                decimal(text, decimals).ok_or_else(|| Refusal::new(Cause::WrongKind, range))?
            }
        };
        let place = draft.bytes.get_mut(..integer.bytes.into());
        let exact = place.is_some_and(|place| number.write(place, integer.signed));
        TYPING.note();
        draft.stage = Stage::Typed(Typing::default());
        match self
            .entry
            .item
            .press(self.state, draft, &Press::of(Key::Enter))
        {
            Reply::Commit if exact => Ok(()),
            _ => Err(Refusal::new(Cause::OutOfRange, range)),
        }
    }

    fn parts(
        &self,
        draft: &mut Draft,
        text: &str,
        integer: Width,
        count: u8,
    ) -> Result<(), Refusal> {
        let refuse = |cause, words, draft: &mut Draft| {
            Refusal::new(cause, |hint| {
                hint.write(words).parts(self.entry, self.state, draft)
            })
        };
        let (mut new, mut rest, mut exact) = (draft.clone(), Some(text), true);
        for place in new
            .bytes
            .chunks_mut(usize::from(integer.bytes).max(1))
            .take(count.into())
        {
            let Some(number) = next_part(&mut rest) else {
                return Err(refuse(Cause::WrongKind, phrase!("write it like "), draft));
            };
            exact &= number.write(place, integer.signed);
        }
        if rest.is_some() {
            return Err(refuse(Cause::WrongKind, phrase!("write it like "), draft));
        }
        // Left, on the first part, brings all of them within their ranges and their rule.
        *draft = new.clone();
        self.entry
            .item
            .press(self.state, draft, &Press::of(Key::Left));
        if exact && draft.bytes == new.bytes {
            Ok(())
        } else {
            Err(refuse(Cause::OutOfRange, phrase!("the nearest is "), draft))
        }
    }

    fn text(&self, draft: &mut Draft, text: &str, capacity: u8) -> Result<(), Refusal> {
        let alphabet = self.entry.text(0);
        if text.len() > capacity.into() {
            return Err(Refusal::new(Cause::OutOfRange, |hint| {
                hint.write(phrase!("too long; use at most "))
                    .number(Wide::new(&[capacity], false), 0, 1)
                    .write(phrase!(" bytes"));
            }));
        }
        if !text
            .chars()
            .all(|c| c != '\0' && alphabet.chars().any(|letter| letter == c))
        {
            return Err(Cause::Character.into());
        }
        let mut bytes = text.bytes();
        draft.bytes.fill_with(|| bytes.next().unwrap_or(0));
        Ok(())
    }
}

/// The usual words for off and on, as 0 and 1.
fn switch(given: Given<'_>) -> Option<usize> {
    let Given::Text(text) = given else {
        return None;
    };
    let words = [
        phrase!("off"),
        phrase!("on"),
        phrase!("false"),
        phrase!("true"),
        phrase!("0"),
        phrase!("1"),
    ];
    Some(words.into_iter().position(|word| is_name(word, text))? % 2)
}

/// A number, in units of its last decimal. Any further decimals must be zeros.
fn decimal(text: &str, decimals: u8) -> Option<Wide> {
    let mut number = Wide {
        negative: text.starts_with('-'),
        ..Wide::default()
    };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let mut fraction = fraction.bytes();
    let padded = (0..decimals).map(|_| fraction.next().unwrap_or(b'0'));
    for byte in whole.bytes().chain(padded) {
        number.push_digit(byte.is_ascii_digit().then(|| byte - b'0')?);
    }
    fraction.all(|byte| byte == b'0').then_some(number)
}

/// Takes a whole number, and the one sign or the spaces after it. `rest` is `None` after the last.
fn next_part(rest: &mut Option<&str>) -> Option<Wide> {
    let text = rest.take()?.trim_ascii();
    let sign = usize::from(text.starts_with('-'));
    let digits = text
        .bytes()
        .skip(sign)
        .take_while(u8::is_ascii_digit)
        .count();
    let (number, after) = text.split_at_checked(sign + digits)?;
    if !after.is_empty() {
        let is_sign = |c: char| c.is_ascii_punctuation();
        let spaced = after.trim_ascii_start();
        // After a space, a minus belongs to the next number.
        let is_minus = spaced.starts_with('-') && spaced.len() < after.len();
        *rest = Some(
            spaced
                .strip_prefix(is_sign)
                .filter(|_| !is_minus)
                .unwrap_or(spaced),
        );
    }
    decimal(number, 0)
}

/// Whether `text` is `name`, in any letter case.
pub(super) fn is_name(name: Phrase<'_>, text: &str) -> bool {
    name.chars().map(small).eq(text.chars().map(small))
}

/// Lower case for the Latin, Greek and Cyrillic alphabets. That of `core` has tables of 10 KB.
fn small(c: char) -> u32 {
    let code = u32::from(c);
    match c {
        '×' | 'İ' | 'ı' => code,
        'A'..='Z' | 'À'..='Þ' | 'Α'..='Ϋ' | 'А'..='Я' => code + 0x20,
        'Ѐ'..='Џ' => code + 0x50,
        'Ā'..='ķ' | 'Ŋ'..='ŷ' | 'Ș'..='ț' | 'Ґ'..='ҿ' | 'Ạ'..='ỹ' => code | 1,
        'Ĺ'..='ň' | 'Ź'..='ž' => code + code % 2,
        'Ÿ' => 'ÿ'.into(),
        'ς' => 'σ'.into(),
        'Ά' => 'ά'.into(),
        'Έ'..='Ί' => code + 0x25,
        'Ό' => 'ό'.into(),
        'Ύ' | 'Ώ' => code + 0x3F,
        _ => code,
    }
}
