//! A row that holds several numbers: a time, a date, an address.

use super::move_cursor;
use crate::integer::Bounds;
use crate::menu::{Change, Draft, Field, Item, Press, Reply, Row, View};
use crate::{Fixed, Integer};
use core::ops::RangeInclusive;
use lcd_backpack::Region;

/// One number of a [`Fields`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Part<T> {
    bounds: Bounds<T>,
    digits: u8,
    then: &'static str,
}

impl<T: Integer> Part<T> {
    /// A number that wraps round within `range`.
    pub const fn new(range: RangeInclusive<T>) -> Self {
        Self {
            bounds: Bounds::new(&range),
            digits: 0,
            then: "",
        }
    }

    /// Pads it with zeros to this many cells.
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

    fn limit(&self, mut values: [T; N]) -> [T; N] {
        values
            .iter_mut()
            .zip(&self.parts)
            .for_each(|(value, part)| *value = part.bounds.limit(*value));
        (self.constrain)(&mut values);
        values
    }

    fn load(draft: &Draft) -> [T; N] {
        core::array::from_fn(|index| draft.get(index))
    }

    fn save(&self, values: [T; N], draft: &mut Draft) {
        self.limit(values)
            .into_iter()
            .enumerate()
            .for_each(|(index, value)| draft.set(index, value));
    }

    /// Returns the column after the active part.
    fn write(&self, values: &[T; N], active: Option<usize>, out: &mut Region<'_>) -> isize {
        let mut end = 0;
        for (index, (&value, part)) in values.iter().zip(&self.parts).enumerate() {
            let number = Fixed::whole(value).zero_padded(part.digits);
            if active == Some(index) {
                end = out.write("[").print(number).write("]").pen();
            } else {
                out.print(number);
            }
            out.write(part.then);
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
        Self::new(label, field, [Part::new(2000..=2099).then("-"), month, day]).constrain(
            |[year, month, day]| {
                *day = (*day).min(match month {
                    2 => 28 + u16::from(year.is_multiple_of(4)),
                    4 | 6 | 9 | 11 => 30,
                    _ => 31,
                });
            },
        )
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
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        self.write(self.field.get(state), None, out);
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        self.save(*self.field.get(state), draft);
        Reply::Edit
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let (index, sign) = (usize::from(draft.cursor()), press.key().value_step());
        if let Some(Part { bounds, .. }) = self.parts.get(index).filter(|_| sign != 0) {
            let before: T = draft.get(index);
            for value in [bounds.step(before, sign, T::ONE), bounds.far_end(sign)] {
                // The second is tried when the range or the rule stopped the first.
                if draft.get::<T>(index) == before {
                    draft.set(index, value);
                    self.save(Self::load(draft), draft);
                }
            }
        }
        move_cursor(draft, press, N)
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        view.show_part(|out| self.write(&Self::load(draft), Some(draft.cursor().into()), out));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        self.field.set(state, Self::load(draft))
    }

    fn clamp(&self, state: &mut S) -> Change {
        self.field.set(state, self.limit(*self.field.get(state)))
    }
}
