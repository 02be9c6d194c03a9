//! Several numbers, edited one after another: a time, a date, an address.

use super::editor::Editor;
use crate::input::{key::Key, typed::Typed};
use crate::number::{
    bounds::{Bounds, Ends},
    quantity::Integer,
};
use crate::value::{context::Context, kind::Kind};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use crate::view::typing::{Keystroke, Typing};
use crate::widget::fixed::Fixed;
use lcd_backpack::Region;

#[derive(Clone, Copy, Debug)]
pub struct PartRule<T> {
    pub(crate) bounds: Bounds<T>,
    /// How many it is padded to, or zero.
    pub(crate) digits: u8,
    pub(crate) ends: Ends,
}

/// Each part has two texts: what follows it, and as many zeros as it is padded to.
#[derive(Clone, Copy, Debug)]
pub struct PartsKind<T, const N: usize> {
    pub(crate) parts: [PartRule<T>; N],
    pub(crate) constrain: fn(&mut [T; N]),
}

/// The part that is being edited, and what has been typed into it.
type PartCursor = (u8, Typing);

impl<T: Integer, const N: usize> PartsKind<T, N> {
    fn limit_all(&self, values: &mut [T; N]) {
        for (value, part) in values.iter_mut().zip(&self.parts) {
            *value = part.bounds.span().limit(*value);
        }
        (self.constrain)(values);
    }

    /// Gives a part a value, and returns what the ranges and the rule have left of it.
    fn set(&self, values: &mut [T; N], index: u8, value: T) -> Option<T> {
        *values.get_mut(usize::from(index))? = value;
        self.limit_all(values);
        values.get(usize::from(index)).copied()
    }

    fn turn(&self, values: &mut [T; N], index: u8, sign: i8) -> Option<()> {
        let (part, before) = (
            self.parts.get(usize::from(index))?,
            *values.get(usize::from(index))?,
        );
        let span = part.bounds.span();
        if self.set(values, index, span.step(before, sign, T::ONE, span.low))? == before {
            (part.ends == Ends::Wrap).then_some(())?;
            self.set(values, index, span.far_end(sign));
        }
        Some(())
    }

    /// Checks what was typed, on the way out of its part. `None` if that is not allowed.
    fn accept(&self, values: &mut [T; N], (index, typing): &mut PartCursor) -> Option<()> {
        if typing.has_begun {
            let typed = *values.get(usize::from(*index))?;
            // Outside its own range it stays, to be corrected.
            let span = self.parts.get(usize::from(*index))?.bounds.span();
            span.contains(typed).then_some(())?;
            *typing = Typing::NONE;
            (self.set(values, *index, typed)? == typed).then_some(())?;
        }
        Some(())
    }

    fn type_part(
        &self,
        values: &mut [T; N],
        cursor: &mut PartCursor,
        key: &Keystroke,
    ) -> Option<()> {
        let digits = self.parts.get(usize::from(cursor.0))?.digits;
        let is_separator = matches!(key.typed(), Typed::Char('.' | ',' | ':' | '/' | ' '));
        let is_digit = matches!(key.typed(), Typed::Char('0'..='9'));
        if is_separator || (is_digit && digits > 0 && cursor.1.digits >= digits) {
            self.accept(values, cursor)?;
            (usize::from(cursor.0) + 1 < N).then(|| cursor.0 += 1)?;
        }
        if !is_separator {
            let value = values.get_mut(usize::from(cursor.0))?;
            *value = key.type_into(*value, 0, &mut cursor.1)?;
        }
        Some(())
    }

    /// Returns the column after the active part.
    fn write<S>(
        &self,
        values: &[T; N],
        active: Option<u8>,
        row: Context<'_, S>,
        out: &mut Region<'_>,
    ) -> isize {
        let mut end = 0;
        for (index, (&value, part)) in values.iter().zip(&self.parts).enumerate() {
            let is_active = active == Some(index as u8);
            if is_active {
                out.put('[');
            }
            Fixed::whole(value)
                .zero_padded(part.digits)
                .write_number(out);
            if is_active {
                out.put(']');
                end = out.pen();
            }
            row.site.write_word(2 * index, out);
        }
        end
    }
}

impl<S, T: Integer, const N: usize> Kind<S> for PartsKind<T, N> {
    type Value = [T; N];

    fn limit(&self, mut values: [T; N], _: Context<'_, S>) -> [T; N] {
        self.limit_all(&mut values);
        values
    }
}

impl<S, T: Integer, const N: usize> Editor<S> for PartsKind<T, N> {
    type State = PartCursor;

    fn show(&self, values: &[T; N], row: Context<'_, S>, out: &mut Region<'_>) {
        self.write(values, None, row, out);
    }

    fn press(
        &self,
        values: &mut [T; N],
        cursor: &mut PartCursor,
        press: Press,
        _: Context<'_, S>,
    ) -> Reply {
        let sign = press.key().value_step();
        let done = match press.key() {
            Key::Enter | Key::Right => self.accept(values, cursor),
            _ if sign != 0 => self.turn(values, cursor.0, sign),
            _ if cursor.1.has_begun => {
                self.limit_all(values);
                Some(())
            }
            _ => Some(()),
        };
        if done.is_none() {
            return Reply::Refuse;
        }
        cursor.1 = Typing::NONE;
        press.move_cursor(&mut cursor.0, N as u8)
    }

    fn type_in(
        &self,
        values: &mut [T; N],
        cursor: &mut PartCursor,
        key: &Keystroke,
        _: Context<'_, S>,
    ) -> Reply {
        Reply::or_refuse(self.type_part(values, cursor, key))
    }

    fn draw(&self, values: &[T; N], cursor: &PartCursor, row: Context<'_, S>, view: &View<'_>) {
        view.show_part(|out| self.write(values, Some(cursor.0), row, out));
    }
}
