//! A row that holds several numbers: a time, a date, an address.

use super::common::*;
use super::move_cursor;
use crate::menu::draft::Width;
use crate::number::{bounds::Bounds, integer::Integer};
use crate::widget::Fixed;
use core::ops::RangeInclusive;

/// One number of a [`Fields`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Part<T> {
    bounds: Bounds<T>,
    digits: u8,
    wraps: bool,
    then: &'static str,
}

impl<T: Integer> Part<T> {
    /// A number that wraps round within `range`.
    pub const fn new(range: RangeInclusive<T>) -> Self {
        Self {
            bounds: Bounds::new(&range),
            digits: 0,
            wraps: true,
            then: "",
        }
    }

    /// Makes it stop at its ends, and wherever [`Fields::constrain`] holds it.
    pub const fn stop_at_ends(self) -> Self {
        Self {
            wraps: false,
            ..self
        }
    }

    /// Pads it with zeros to this many cells. Once as many digits are typed, the next goes to the next part.
    pub const fn digits(self, digits: u8) -> Self {
        Self { digits, ..self }
    }

    /// Sets the text that follows it.
    pub const fn then(self, then: &'static str) -> Self {
        Self { then, ..self }
    }
}

/// An array of numbers, edited one after another. Enter on the last commits them all.
///
/// The array may take up to 32 bytes. More do not compile.
#[derive(Debug)]
#[must_use]
pub struct Fields<S, T, const N: usize> {
    row: Row<S>,
    field: Field<S, [T; N]>,
    parts: [Part<T>; N],
    constrain: fn(&mut [T; N]),
}

copy!([S, T: Copy, const N: usize] Fields<S, T, N>);

impl<S, T: Integer, const N: usize> Fields<S, T, N> {
    /// One part for each element.
    pub const fn new(label: &'static str, field: Field<S, [T; N]>, parts: [Part<T>; N]) -> Self {
        const {
            assert!(
                size_of::<[T; N]>() <= Draft::BYTES,
                "the array must fit in 32 bytes"
            )
        };
        Self {
            row: Row::new(label),
            field,
            parts,
            constrain: |_| {},
        }
    }

    /// Sets a rule that ties the parts together. It runs after each step, and may lower or raise any.
    pub const fn constrain(self, constrain: fn(&mut [T; N])) -> Self {
        Self { constrain, ..self }
    }

    row_methods!(with preview);

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        let mut index = 0;
        while index < N {
            packer.take(&mut self.parts[index].then);
            index += 1;
        }
        self
    }

    fn load(draft: &Draft) -> [T; N] {
        core::array::from_fn(|index| draft.get(index))
    }

    /// Brings the draft within the ranges and the rule. Returns whether it was.
    #[inline(never)]
    fn limit(&self, draft: &mut Draft) -> bool {
        let mut values = [T::ZERO; N];
        for (index, (value, part)) in values.iter_mut().zip(&self.parts).enumerate() {
            *value = part.bounds.span().limit(draft.get(index));
        }
        (self.constrain)(&mut values);
        let mut fits = true;
        for (index, &value) in values.iter().enumerate() {
            fits &= value == draft.get(index);
            draft.set(index, value);
        }
        fits
    }

    fn shape(&self, cursor: u8) -> Shape {
        let digits = self
            .parts
            .get(usize::from(cursor))
            .map_or(0, |part| part.digits);
        Shape::Parts {
            integer: Width::of::<T>(),
            digits,
            count: N as u8,
        }
    }

    /// Returns the column after the active part.
    #[inline(never)]
    fn write(
        &self,
        values: &[T; N],
        active: Option<u8>,
        words: Dictionary,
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
            self.row.texts.write(index, part.then, words, out);
        }
        end
    }
}

impl<S> Fields<S, u8, 2> {
    /// Hours and minutes, as `07:30`.
    pub const fn time(label: &'static str, field: Field<S, [u8; 2]>) -> Self {
        Self::new(
            label,
            field,
            [
                Part::new(0..=23).digits(2).then(":"),
                Part::new(0..=59).digits(2),
            ],
        )
    }
}

impl<S> Fields<S, u16, 3> {
    /// Year, month and day, as `2031-02-28`. It allows the real dates from 2000 to 2099.
    pub const fn date(label: &'static str, field: Field<S, [u16; 3]>) -> Self {
        let (month, day) = (
            Part::new(1..=12).digits(2).then("-"),
            Part::new(1..=31).digits(2),
        );
        Self::new(
            label,
            field,
            [Part::new(2000..=2099).digits(4).then("-"), month, day],
        )
        .constrain(|[year, month, day]| {
            *day = (*day).min(match month {
                2 => 28 + u16::from(year.is_multiple_of(4)),
                4 | 6 | 9 | 11 => 30,
                _ => 31,
            });
        })
    }
}

impl<S> Fields<S, u8, 4> {
    /// An IPv4 address, as `192.168.0.7`.
    pub const fn ipv4(label: &'static str, field: Field<S, [u8; 4]>) -> Self {
        let octet = Part::new(0..=255);
        Self::new(
            label,
            field,
            [octet.then("."), octet.then("."), octet.then("."), octet],
        )
    }
}

impl<S: 'static, C: 'static, T: Integer, const N: usize> Item<S, C> for Fields<S, T, N> {
    item_methods!(with value and range);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        self.write(
            self.field.get_at(state, context.at),
            None,
            context.words,
            out,
        );
    }

    fn text_in_ram(&self, number: usize) -> &'static str {
        self.parts.get(number).map_or("", |part| part.then)
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let values = self.field.get_at(state, &draft.at);
        draft.describe(self.shape(0), values);
        values
            .iter()
            .enumerate()
            .for_each(|(index, &value)| draft.set(index, value));
        draft.fits = draft.is_snapshot() || self.limit(draft);
        Reply::Edit
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let (index, sign) = (usize::from(draft.cursor()), press.key().value_step());
        let Some(part) = self.parts.get(index) else {
            return press.usual_reply();
        };
        let before: T = draft.get(index);
        // What was typed is checked on the way out of its part.
        let going_on = matches!(press.key(), Key::Enter | Key::Right) && draft.is_typed();
        if going_on && !part.bounds.span().contains(before) {
            return Reply::Refuse;
        }
        draft.stage = Stage::Fresh;
        draft.set(index, part.bounds.span().step(before, sign, T::ONE));
        self.limit(draft);
        let moved = draft.get::<T>(index) != before;
        if going_on && moved {
            return Reply::Refuse;
        }
        if sign != 0 && !moved {
            if !part.wraps {
                return Reply::Refuse;
            }
            draft.set(index, part.bounds.span().far_end(sign));
            self.limit(draft);
        }
        let reply = move_cursor(draft, press, N);
        draft.shape = self.shape(draft.cursor());
        reply
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let values = Self::load(draft);
        view.show_part(|out| self.write(&values, Some(draft.cursor()), view.words, out));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let mut change = Change::Unchanged;
        for (index, value) in self
            .field
            .get_mut_at(state, &draft.at)
            .iter_mut()
            .enumerate()
        {
            if core::mem::replace(value, draft.get(index)) != *value {
                change = Change::Changed;
            }
        }
        change
    }
}
