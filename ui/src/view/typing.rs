//! Typed digits, for any editor of numbers.

use super::reply::Reply;
use crate::input::typed::Typed;
use crate::number::decimal::{is_negative, is_zero, negate, pop_digit, push_digit};
use crate::number::quantity::Integer;
use crate::value::schema::{IntegerType, Schema};
use crate::value::{data::Data, datum::copy};

/// Something typed, as an editor gets it.
#[derive(Clone, Copy, Debug)]
pub struct Keystroke {
    typed: Typed,
    /// Whether it acts as a key where it is ignored.
    pub(crate) is_key_too: bool,
    /// A pointer, so that only a program that calls `Menu::input` links it.
    type_digit: fn(&Self, &mut [u8], &Schema, &mut Typing) -> Reply,
}

impl Keystroke {
    pub(crate) fn new(typed: Typed, is_key_too: bool) -> Self {
        Self {
            typed,
            is_key_too,
            type_digit: |key, value, schema, typing| match *schema {
                Schema::Integer { integer, decimals } => Reply::or_refuse(type_digit(
                    key.typed,
                    value.get_mut(..integer.bytes.into()).unwrap_or(&mut []),
                    integer,
                    decimals,
                    typing,
                )),
                _ => Reply::Ignore,
            },
        }
    }

    /// What was typed.
    pub fn typed(&self) -> Typed {
        self.typed
    }

    /// The number once this is typed into it. `None` if that is refused.
    pub(crate) fn type_into<T: Integer>(
        &self,
        number: T,
        decimals: u8,
        typing: &mut Typing,
    ) -> Option<T> {
        let (mut room, integer) = (T::ZERO.magnitude(), IntegerType::of::<T>());
        let value = room.as_mut();
        number.write(value);
        let reply = self.type_into_value(value, &Schema::Integer { integer, decimals }, typing);
        (reply == Reply::Edit).then(|| T::read(value))
    }

    /// The same, for any value. One that is no integer ignores it.
    pub(crate) fn type_into_value(
        &self,
        value: &mut [u8],
        schema: &Schema,
        typing: &mut Typing,
    ) -> Reply {
        (self.type_digit)(self, value, schema, typing)
    }
}

/// How far the typing of a number has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Typing {
    /// Until it has begun, what is typed replaces the number.
    pub has_begun: bool,
    pub is_negative: bool,
    /// How many digits there are, not counting decimals.
    pub digits: u8,
    /// How many follow the point, once there is one.
    decimals: Option<u8>,
}

impl Typing {
    pub const NONE: Self = Self {
        has_begun: false,
        is_negative: false,
        digits: 0,
        decimals: None,
    };
}

impl Data for Typing {
    const SIZE: usize = 4;

    fn decode(bytes: &[u8]) -> Self {
        let &[has_begun, is_negative, digits, point] = bytes.first_chunk().unwrap_or(&[0; 4]);
        Self {
            has_begun: has_begun != 0,
            is_negative: is_negative != 0,
            digits,
            decimals: point.checked_sub(1),
        }
    }

    fn encode(&self, bytes: &mut [u8]) {
        let point = self.decimals.map_or(0, |count| count.wrapping_add(1));
        if let Some(bytes) = bytes.first_chunk_mut() {
            *bytes = [
                self.has_begun.into(),
                self.is_negative.into(),
                self.digits,
                point,
            ];
        }
    }
}

/// After a `None`, both are as they were.
fn type_digit(
    typed: Typed,
    bytes: &mut [u8],
    integer: IntegerType,
    decimals: u8,
    typing: &mut Typing,
) -> Option<()> {
    let mut room = [0; size_of::<u128>()];
    let number = room.get_mut(..bytes.len())?;
    copy(number, bytes);
    // The first character replaces the number, and the first delete shortens it.
    if !typing.has_begun && typed != Typed::Delete {
        number.fill(0);
    }
    let mut next = *typing;
    if integer.signed && is_negative(number) {
        negate(number);
        next.is_negative = true;
    }
    if !typing.has_begun && typed == Typed::Delete && decimals > 0 {
        next.decimals = Some(decimals);
    }
    next.has_begun = true;
    (next.decimals.unwrap_or(0)..decimals).for_each(|_| _ = pop_digit(number));
    apply(&mut next, number, typed, decimals)?;
    finish(&next, number, integer, decimals)?;
    copy(bytes, number);
    *typing = next;
    Some(())
}

/// Adds to the digits that have been typed, or takes from them.
fn apply(typing: &mut Typing, digits: &mut [u8], typed: Typed, most_decimals: u8) -> Option<()> {
    match (typed, typing.decimals) {
        (Typed::Char(digit @ '0'..='9'), decimals) if decimals != Some(most_decimals) => {
            push_digit(digits, digit as u8 - b'0')?;
            let count = typing.decimals.as_mut().unwrap_or(&mut typing.digits);
            *count = count.saturating_add(1);
        }
        (Typed::Char('.' | ','), None) if most_decimals > 0 => typing.decimals = Some(0),
        (Typed::Char('-'), _) => typing.is_negative = !typing.is_negative,
        (Typed::Delete, Some(0)) => typing.decimals = None,
        (Typed::Delete, Some(decimals)) => {
            pop_digit(digits);
            typing.decimals = (decimals > 1).then_some(decimals - 1);
        }
        (Typed::Delete, None) if !is_zero(digits) => {
            pop_digit(digits);
            typing.digits = typing.digits.saturating_sub(1);
        }
        (Typed::Delete, None) if typing.is_negative => typing.is_negative = false,
        _ => return None,
    }
    Some(())
}

/// Turns the digits into an integer that counts the last decimal place. `None` if it does not fit the type.
fn finish(typing: &Typing, digits: &mut [u8], integer: IntegerType, decimals: u8) -> Option<()> {
    (typing.decimals.unwrap_or(0)..decimals).try_for_each(|_| push_digit(digits, 0))?;
    if typing.is_negative {
        negate(digits);
    }
    let fits = if integer.signed {
        is_zero(digits) || is_negative(digits) == typing.is_negative
    } else {
        !typing.is_negative
    };
    fits.then_some(())
}
