//! Reads a value from outside, and checks it against its row's limits.

use super::case::is_name;
use super::line::{LONGEST_VALUE, Line, toggle_word};
use super::quotes::{MASK, unquote};
use super::refusal::{Cause, Hint, Refusal};
use crate::number::big::BigInt;
use crate::phrase;
use crate::table::setting::Setting;
use crate::text::phrase::Phrase;
use crate::value::datum::{Datum, ZEROS, copy, same, sized};
use crate::value::schema::{IntegerType, Schema};
use crate::value::{context::Ranges, data::Data};

#[derive(Clone, Copy)]
pub enum Given<'a> {
    Text(&'a str),
    /// As [`Setting::number`](crate::menu::console::Setting::number) gives it.
    Number(i64),
}

/// A row, in the state as it is now.
pub struct Target<'a, S: 'static, C: 'static> {
    pub setting: Setting<'a, S, C>,
    pub state: &'a S,
}

impl<S, C> Target<'_, S, C> {
    /// Whether it stands for a secret, which is then left as it is.
    pub fn is_mask(&self, given: Given<'_>) -> bool {
        matches!(given, Given::Text(MASK))
            && (self.setting.entry.options().is_pin
                || self.setting.schema(self.state) == Schema::Secret)
    }

    /// The present value, if a listing would give just this for it.
    pub fn as_listed(&self, given: Given<'_>) -> Option<Datum> {
        let mut present = ZEROS;
        self.setting.read(self.state, &mut present)?;
        let mut listed = Line::<LONGEST_VALUE>::default();
        listed.present(self.setting, self.state, &present);
        matches!(given, Given::Text(text) if text == listed.as_str()).then_some(present)
    }

    /// A value that the row allows.
    pub fn parse(&self, given: Given<'_>) -> Result<Datum, Refusal> {
        let (mut datum, schema) = (ZEROS, self.setting.schema(self.state));

        if matches!(given, Given::Text(text) if text.contains(char::is_control)) {
            return Err(Cause::Character.into());
        }
        let unquoted = match given {
            Given::Text(text) => unquote(text),
            Given::Number(_) => None,
        };
        let given = unquoted.as_ref().map_or(given, |text| Given::Text(text));
        let is_own =
            matches!(given, Given::Text(text) if self.setting.parse(self.state, text, &mut datum));
        let (value, mut is_exact) = (sized(&mut datum, self.setting.info.size), true);
        match (schema, given) {
            _ if is_own => {}
            (Schema::Toggle, _) => {
                let word = |place| toggle_word(self.setting, place == 1);
                let place =
                    option(given, 2, word).or_else(|refusal| switch(given).ok_or(refusal))?;
                (place == 1).encode(value);
            }
            (Schema::Choice { count }, _) => {
                option(given, count, |place| self.setting.option_name(place))?.encode(value);
            }
            (Schema::Integer { integer, decimals }, _) => {
                let (mut number, typed) = self.number(given, decimals)?;
                if !number.rescale(typed, decimals) {
                    return Err(Refusal::new(Cause::WrongKind, |hint| {
                        hint.write(phrase!("too many decimals; use at most "))
                            .count(decimals.into());
                    }));
                }
                is_exact = number.write(sized(&mut datum, integer.bytes), integer.signed);
            }
            (Schema::Float { decimals }, _) => {
                let (mut number, typed) = self.number(given, decimals)?;
                number.take_float(typed).encode(value);
            }
            (Schema::Parts(integer), Given::Text(text)) => {
                is_exact = parts(text, integer, value).ok_or_else(|| self.like_this())?;
            }
            (Schema::Text | Schema::Secret, Given::Text(text)) => self.text(text, value)?,
            (Schema::Bytes, Given::Text(text)) => {
                hex(text, value).ok_or_else(|| self.like_this())?
            }
            _ => return Err(Cause::WrongKind.into()),
        }
        if is_exact && self.setting.allows(self.state, &datum) {
            return Ok(datum);
        }
        Err(self.out_of_range(datum))
    }

    pub fn out_of_range(&self, mut value: Datum) -> Refusal {
        Refusal::new(Cause::OutOfRange, |hint| {
            if !self.write_range(hint, Some(value)) {
                self.setting.limit(self.state, &mut value);
                hint.write(phrase!("the nearest is "))
                    .value(self.setting, self.state, &value);
            }
        })
    }

    /// And how many decimals it has.
    fn number(&self, given: Given<'_>, decimals: u8) -> Result<(BigInt, u8), Refusal> {
        match given {
            Given::Number(units) => Ok((BigInt::new(&units.to_le_bytes(), true), decimals)),
            Given::Text(text) => {
                decimal(without_unit(text, self.setting.unit())).ok_or_else(|| {
                    Refusal::new(Cause::WrongKind, |hint| _ = self.write_range(hint, None))
                })
            }
        }
    }

    /// Writes the ends of a number's range, unless `refused` lies between them, as it can for a kind
    /// that leaves gaps. Returns whether it has.
    fn write_range(&self, hint: &mut Hint, refused: Option<Datum>) -> bool {
        let Some([low, high]) = self.setting.ends(self.state) else {
            return false;
        };
        if let Some(mut nearest) = refused {
            self.setting.limit(self.state, &mut nearest);
            if !same(&nearest, &low) && !same(&nearest, &high) {
                return false;
            }
        }
        hint.write(phrase!("use "))
            .value(self.setting, self.state, &low);
        hint.write(phrase!(" to "))
            .value(self.setting, self.state, &high);
        true
    }

    fn like_this(&self) -> Refusal {
        let value = &mut { ZEROS };
        self.setting.read(self.state, value);
        self.setting.limit(self.state, value);
        Refusal::new(Cause::WrongKind, |hint| {
            hint.write(phrase!("write it like "))
                .value(self.setting, self.state, value);
        })
    }

    fn text(&self, text: &str, value: &mut [u8]) -> Result<(), Refusal> {
        if text.len() > value.len() {
            return Err(Refusal::new(Cause::OutOfRange, |hint| {
                hint.write(phrase!("too long; use at most "));
                hint.count(value.len() as u32).write(phrase!(" bytes"));
            }));
        }
        // A kind from outside the crate has no alphabet.
        let alphabet = self.setting.alphabet();
        let is_letter = |c: char| {
            !c.is_control() && (alphabet.is_empty() || alphabet.chars().any(|letter| letter == c))
        };
        // The program may have written others, and those are restored too.
        let is_restored = self.setting.entry.site.ranges == Ranges::Whole;
        if !text
            .chars()
            .all(|c| c != '\0' && (is_restored || is_letter(c)))
        {
            return Err(Cause::Character.into());
        }
        copy(value, text.as_bytes());
        Ok(())
    }
}

fn option(
    given: Given<'_>,
    count: u16,
    name: impl Fn(u16) -> Phrase<'static>,
) -> Result<u16, Refusal> {
    let found = match given {
        Given::Number(place) => u16::try_from(place).ok().filter(|&place| place < count),
        // Names may differ only in their case, as `mA` and `MA` do.
        Given::Text(text) => (0..count)
            .find(|&place| name(place) == text)
            .or_else(|| (0..count).find(|&place| is_name(name(place), text))),
    };
    found.ok_or_else(|| {
        Refusal::new(Cause::WrongKind, |hint| {
            for place in 0..count {
                let before = if place == 0 {
                    phrase!("use one of ")
                } else {
                    phrase!(", ")
                };
                hint.write(before).write(name(place));
            }
        })
    })
}

/// The usual words for off and on, as 0 and 1.
fn switch(given: Given<'_>) -> Option<u16> {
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
    Some(words.into_iter().position(|word| is_name(word, text))? as u16 % 2)
}

/// Takes the row's unit off the end, if it is there. Its case counts, as `mA` is not `MA`.
fn without_unit<'a>(text: &'a str, unit: Phrase<'_>) -> &'a str {
    let length = text
        .bytes()
        .take_while(|byte| byte.is_ascii_digit() || b"+-.".contains(byte))
        .count();
    match text.split_at_checked(length) {
        Some((number, rest))
            if unit
                .chars()
                .skip_while(|&c| c == ' ')
                .eq(rest.trim_ascii().chars()) =>
        {
            number
        }
        _ => text,
    }
}

/// A number, and how many decimals it has.
fn decimal(text: &str) -> Option<(BigInt, u8)> {
    let mut number = BigInt {
        negative: text.starts_with('-'),
        ..BigInt::default()
    };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let mut halves = unsigned.as_bytes().splitn(2, |&byte| byte == b'.');
    let (whole, mut fraction) = (halves.next()?, halves.next().unwrap_or(&[]));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (digit, mut decimals) = (|byte: u8| byte.is_ascii_digit().then(|| byte - b'0'), 0u8);
    while let [digits @ .., b'0'] = fraction {
        fraction = digits;
    }
    for &byte in whole {
        number.push_digit(digit(byte)?);
    }
    for &byte in fraction {
        decimals = decimals.checked_add((!number.is_full()).into())?;
        number.push_digit(digit(byte)?);
    }
    Some((number, decimals))
}

/// Returns whether every part fits its type.
fn parts(text: &str, integer: IntegerType, value: &mut [u8]) -> Option<bool> {
    let (mut rest, mut is_exact) = (Some(text), true);
    for part in value.chunks_mut(usize::from(integer.bytes).max(1)) {
        is_exact &= next_part(&mut rest)?.write(part, integer.signed);
    }
    rest.is_none().then_some(is_exact)
}

/// Takes a whole number, and the one sign or the spaces after it. `rest` is `None` after the last.
fn next_part(rest: &mut Option<&str>) -> Option<BigInt> {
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
    Some(decimal(number)?.0)
}

fn hex(text: &str, value: &mut [u8]) -> Option<()> {
    let mut nibbles = text.chars().filter(|&c| c != ' ').map(|c| c.to_digit(16));
    for byte in value {
        *byte = (nibbles.next()?? << 4 | nibbles.next()??) as u8;
    }
    nibbles.next().is_none().then_some(())
}
