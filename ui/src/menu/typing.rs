//! Typed digits, for any editor of numbers. Only a program that calls `Menu::input` links this.

use super::draft::{Draft, Shape, Stage, Typing, WRONG_PIN, Width};
use crate::input::Typed;
use crate::number::decimal::{is_negative, is_zero, negate, pop_digit, push_digit};

/// Types into the number or the PIN in a draft. `None` if that is refused, and then nothing changes.
pub(super) fn type_into(draft: &mut Draft, typed: Typed) -> Option<()> {
    let cursor = usize::from(draft.cursor());
    let (integer, decimals, index) = match draft.shape {
        Shape::Number { integer, decimals } => (integer, decimals, 0),
        Shape::Parts { integer, .. } => (integer, 0, cursor),
        Shape::Pin { digits } => return type_pin(draft, digits, typed),
        _ => return None,
    };
    let (typing, width) = (draft.typing(), usize::from(integer.bytes));
    let number = draft.bytes.get_mut(index * width..)?.get_mut(..width)?;
    let mut copy = [0; size_of::<u128>()];
    let digits = copy.get_mut(..width)?;
    // The first character replaces the number, and the first delete shortens it.
    if typing.is_some() || typed == Typed::Delete {
        digits
            .iter_mut()
            .zip(&*number)
            .for_each(|(to, from)| *to = *from);
    }
    let negative = integer.signed && is_negative(digits);
    if negative {
        negate(digits);
    }
    let mut typing = typing.unwrap_or(Typing {
        digits: 0,
        decimals: (typed == Typed::Delete && decimals > 0).then_some(decimals),
        negative,
    });
    (typing.decimals.unwrap_or(0)..decimals).for_each(|_| _ = pop_digit(digits));
    apply(&mut typing, digits, typed, decimals)?;
    finish(&typing, digits, integer, decimals)?;
    number
        .iter_mut()
        .zip(digits)
        .for_each(|(to, from)| *to = *from);
    draft.stage = Stage::Typed(typing);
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
        (Typed::Char('-'), _) => typing.negative = !typing.negative,
        (Typed::Delete, Some(0)) => typing.decimals = None,
        (Typed::Delete, Some(decimals)) => {
            pop_digit(digits);
            typing.decimals = (decimals > 1).then_some(decimals - 1);
        }
        (Typed::Delete, None) if !is_zero(digits) => {
            pop_digit(digits);
            typing.digits = typing.digits.saturating_sub(1);
        }
        (Typed::Delete, None) if typing.negative => typing.negative = false,
        _ => return None,
    }
    Some(())
}

/// Turns the digits into an integer that counts the last decimal place. `None` if it does not fit the type.
fn finish(typing: &Typing, digits: &mut [u8], integer: Width, decimals: u8) -> Option<()> {
    (typing.decimals.unwrap_or(0)..decimals).try_for_each(|_| push_digit(digits, 0))?;
    if typing.negative {
        negate(digits);
    }
    let fits = if integer.signed {
        is_zero(digits) || is_negative(digits) == typing.negative
    } else {
        !typing.negative
    };
    fits.then_some(())
}

/// The cursor stays on the last digit, which is `Typed` once it has been given.
fn type_pin(draft: &mut Draft, digits: u8, typed: Typed) -> Option<()> {
    if draft.get::<u8>(WRONG_PIN) != 0 {
        // Typing begins the next try.
        draft.bytes.fill(0);
        draft.set_cursor(0);
    }
    let (cursor, full) = (draft.cursor(), draft.is_typed());
    match typed {
        Typed::Char(digit @ '0'..='9') if !full => {
            draft.set(cursor.into(), digit as u8 - b'0');
            if cursor + 1 < digits {
                draft.set_cursor(cursor + 1);
            } else {
                draft.stage = Stage::Typed(Typing::default());
            }
        }
        Typed::Delete => {
            let last = if full { cursor } else { cursor.checked_sub(1)? };
            draft.set(last.into(), 0u8);
            draft.set_cursor(last);
            draft.stage = Stage::Fresh;
        }
        Typed::Char(_) => return None,
    }
    Some(())
}
