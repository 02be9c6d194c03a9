//! Several numbers, edited one after another: a time, a date, an address.

use super::editor::Editor;
use crate::input::{key::Key, typed::Typed};
use crate::number::{
    bounds::{Bounds, Ends},
    quantity::Integer,
};
use crate::text::phrase::Phrase;
use crate::value::{context::Context, data::Data, kind::Kind};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use crate::view::typing::{Keystroke, Typing};
use crate::widget::fixed::Fixed;
use crate::widget::hours::{Hours, on_twelve};
use derive_where::derive_where;
use lcd_backpack::Region;

#[derive(Clone, Copy, Debug)]
pub struct PartRule<T> {
    pub(crate) bounds: Bounds<T>,
    /// How many it is padded to, or zero.
    pub(crate) digits: u8,
    pub(crate) ends: Ends,
}

/// Its texts are what follows each part.
#[derive_where(Clone, Copy, Debug; T)]
pub struct PartsKind<S, T, const N: usize> {
    /// For a time of day.
    pub(crate) hours: Option<fn(&S) -> Hours>,
    pub(crate) parts: [PartRule<T>; N],
    pub(crate) constrain: fn(&mut [T; N]),
}

/// What has been typed since the last digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Gap {
    None,
    /// A space. A sign after it belongs to the same gap.
    Space,
    /// A sign after the last part. Digits that follow are no part of the value.
    End,
}

#[derive(Clone, Debug)]
pub struct PartCursor {
    /// The part that is being edited, and what has been typed into it.
    index: u8,
    typing: Typing,
    gap: Gap,
    /// A part that the rule has moved, and the bytes of its value before. It goes back when it can, so
    /// that the 31st outlasts a turn through February.
    displaced: Option<(u8, [u8; 4])>,
}

impl PartCursor {
    /// Whether it is on the first part, with nothing typed.
    pub fn is_at_start(&self) -> bool {
        self.index == 0 && !self.typing.has_begun
    }
}

impl Data for PartCursor {
    const SIZE: usize = 8 + Typing::SIZE;

    fn decode(bytes: &[u8]) -> Self {
        let (&[index, gap, is_displaced, moved, before @ ..], typing) =
            bytes.split_first_chunk::<8>().unwrap_or((&[0; 8], &[]));
        Self {
            index,
            typing: Typing::decode(typing),
            gap: match gap {
                0 => Gap::None,
                1 => Gap::Space,
                _ => Gap::End,
            },
            displaced: (is_displaced != 0).then_some((moved, before)),
        }
    }

    fn encode(&self, bytes: &mut [u8]) {
        if let Some(([index, gap, is_displaced, moved, before @ ..], typing)) =
            bytes.split_first_chunk_mut::<8>()
        {
            (*index, *gap, *is_displaced) =
                (self.index, self.gap as u8, self.displaced.is_some().into());
            if let Some(displaced) = self.displaced {
                (*moved, *before) = displaced;
            }
            self.typing.encode(typing);
        }
    }
}

impl<S, T: Integer, const N: usize> PartsKind<S, T, N> {
    fn limit_all(&self, values: &mut [T; N]) {
        for (value, part) in values.iter_mut().zip(&self.parts) {
            *value = part.bounds.span().limit(*value);
        }
        (self.constrain)(values);
    }

    /// Gives the cursor's part a value, and returns what the ranges and the rule have left of it.
    fn set(&self, values: &mut [T; N], cursor: &mut PartCursor, value: T) -> Option<T> {
        if let Some((index, bytes)) = cursor.displaced.take() {
            *values.get_mut(usize::from(index))? = T::read(&bytes);
        }
        *values.get_mut(usize::from(cursor.index))? = value;
        let wanted = *values;
        self.limit_all(values);
        for (index, (wanted, value)) in (0..u8::MAX).zip(wanted.into_iter().zip(&*values)) {
            if wanted != *value && index != cursor.index && size_of::<T>() <= 4 {
                wanted.write(&mut cursor.displaced.insert((index, [0; 4])).1);
            }
        }
        values.get(usize::from(cursor.index)).copied()
    }

    fn turn(&self, values: &mut [T; N], cursor: &mut PartCursor, press: Press) -> Option<()> {
        let (index, sign) = (usize::from(cursor.index), press.key().value_step());
        let (part, before) = (self.parts.get(index)?, *values.get(index)?);
        let span = part.bounds.span();
        if self.set(values, cursor, span.step(before, sign, T::ONE, span.low))? == before {
            press.goes_round(part.ends).then_some(())?;
            (self.set(values, cursor, span.far_end(sign))? != before).then_some(())?;
        }
        Some(())
    }

    /// Checks what was typed, on the way out of its part. `None` if that is not allowed.
    fn accept(&self, values: &mut [T; N], cursor: &mut PartCursor) -> Option<()> {
        if cursor.typing.has_begun {
            let typed = *values.get(usize::from(cursor.index))?;
            // Outside its own range it stays, to be corrected.
            let span = self.parts.get(usize::from(cursor.index))?.bounds.span();
            span.contains(typed).then_some(())?;
            cursor.typing = Typing::NONE;
            (self.set(values, cursor, typed)? == typed).then_some(())?;
        }
        Some(())
    }

    /// `then` is the text that follows the cursor's part.
    fn type_part(
        &self,
        values: &mut [T; N],
        cursor: &mut PartCursor,
        key: &Keystroke,
        then: Phrase<'_>,
    ) -> Option<()> {
        let (part, typed) = (
            self.parts.get(usize::from(cursor.index))?,
            cursor.typing.digits,
        );
        let separator = match key.typed() {
            Typed::Delete | Typed::Char('0'..='9') => None,
            // A keypad's minus may follow its digits.
            Typed::Char('-')
                if part.bounds.span().low < T::ZERO
                    && (typed == 0 || then.chars().all(|c| c != '-')) =>
            {
                None
            }
            Typed::Char(c) => Some(c),
        };
        let (is_space, follows_space) = (separator == Some(' '), cursor.gap == Gap::Space);
        if cursor.gap == Gap::End && key.typed() != Typed::Delete {
            return None;
        }
        let has_begun = cursor.typing.has_begun;
        cursor.gap = if is_space && (has_begun || follows_space) {
            Gap::Space
        } else {
            Gap::None
        };
        if separator.is_some() && (is_space || follows_space) && !has_begun {
            return Some(());
        }
        let is_full = matches!(key.typed(), Typed::Char('0'..='9'))
            && part.digits > 0
            && typed >= part.digits;
        if separator.is_some() || is_full {
            self.accept(values, cursor)?;
            if usize::from(cursor.index) + 1 == N {
                cursor.gap = Gap::End;
                return None;
            }
            cursor.index += 1;
        }
        if separator.is_none() {
            cursor
                .displaced
                .take_if(|(index, _)| *index == cursor.index);
            let value = values.get_mut(usize::from(cursor.index))?;
            *value = key.type_into(*value, 0, &mut cursor.typing)?;
        }
        Some(())
    }

    fn write_part(&self, values: &[T; N], index: usize, out: &mut Region<'_>) {
        if let Some((&value, part)) = values.get(index).zip(self.parts.get(index)) {
            Fixed::whole(value)
                .zero_padded(part.digits)
                .write_number(out);
        }
    }

    /// Returns the column after the active part.
    fn write(
        &self,
        values: &[T; N],
        cursor: Option<&PartCursor>,
        row: Context<'_, S>,
        out: &mut Region<'_>,
    ) -> isize {
        let (mut end, active) = (0, cursor.map(|cursor| cursor.index));
        // An hour is typed as one of 24.
        let is_typed = cursor.is_some_and(|cursor| cursor.index == 0 && cursor.typing.has_begun);
        let twelve = self
            .hours
            // Only a time has `hours`, so a date links none of this.
            .filter(|hours| N == 2 && !is_typed && hours(row.state) == Hours::Twelve)
            .map(|_| {
                let bytes = &mut [0; 2];
                values.encode(bytes);
                on_twelve(bytes[0])
            });
        for index in 0..N {
            let is_active = active == Some(index as u8);
            if is_active {
                out.put('[');
            }
            match twelve {
                Some((hour, _)) if index == 0 => Fixed::whole(hour).write_number(out),
                _ => self.write_part(values, index, out),
            }
            if is_active {
                out.put(']');
                end = out.pen();
            }
            row.site.write_word(index, out);
        }
        if let Some((_, half)) = twelve {
            half.write(out);
        }
        end
    }
}

impl<S: 'static, T: Integer, const N: usize> Kind<S> for PartsKind<S, T, N> {
    type Value = [T; N];

    fn limit(&self, mut values: [T; N], _: Context<'_, S>) -> [T; N] {
        self.limit_all(&mut values);
        values
    }

    fn padding(&self, part: usize) -> u8 {
        self.parts.get(part).map_or(0, |part| part.digits)
    }
}

impl<S: 'static, T: Integer, const N: usize> Editor<S> for PartsKind<S, T, N> {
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
            _ if sign != 0 => self.turn(values, cursor, press),
            _ if cursor.typing.has_begun => {
                self.limit_all(values);
                Some(())
            }
            _ => Some(()),
        };
        if done.is_none() {
            return Reply::Refuse;
        }
        (cursor.typing, cursor.gap) = (Typing::NONE, Gap::None);
        press.move_cursor(&mut cursor.index, N as u8)
    }

    fn type_in(
        &self,
        values: &mut [T; N],
        cursor: &mut PartCursor,
        key: &Keystroke,
        row: Context<'_, S>,
    ) -> Reply {
        let then = row.site.texts.own(cursor.index.into());
        Reply::or_refuse(self.type_part(values, cursor, key, then))
    }

    #[inline(never)]
    fn draw(&self, values: &[T; N], cursor: &PartCursor, row: Context<'_, S>, view: &View<'_>) {
        let ruler = &mut view.area.ruler();
        self.write_part(values, cursor.index.into(), ruler);
        // A part that the marks of its cut neighbours would cover is shown by itself.
        if ruler.pen() + 3 > ruler.width().into() {
            return view.show(|out| self.write_part(values, cursor.index.into(), out));
        }
        view.show_part(|out| self.write(values, Some(cursor), row, out));
    }
}
