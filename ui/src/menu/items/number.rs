//! A row that holds a number.

use crate::integer::Bounds;
use crate::menu::{Change, Draft, Field, Item, Press, Reply, Row, View};
use crate::{Fixed, Integer};
use core::ops::RangeInclusive;
use lcd_backpack::Region;

/// An integer of any type within a range, shown with decimals and a unit if you like.
#[derive(Debug)]
#[must_use]
pub struct Number<S, T> {
    row: Row<S>,
    field: Field<S, T>,
    bounds: Bounds<T>,
    step: T,
    decimals: u8,
    wrap: bool,
    accelerate: bool,
    unit: &'static str,
}

impl<S, T: Integer> Number<S, T> {
    /// It moves in steps of one, and stops at the ends of `range`.
    pub const fn new(label: &'static str, field: Field<S, T>, range: RangeInclusive<T>) -> Self {
        let bounds = Bounds::new(&range);
        Self {
            row: Row::new(label),
            field,
            bounds,
            step: T::ONE,
            decimals: 0,
            wrap: false,
            accelerate: false,
            unit: "",
        }
    }

    /// Sets the size of a step. Less than one counts as one.
    pub const fn step(self, step: T) -> Self {
        Self { step, ..self }
    }

    /// Shows a point before the last `decimals` digits.
    pub const fn decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Sets the text that follows the number.
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Makes a step beyond one end lead to the other.
    pub const fn wrap(self) -> Self {
        Self { wrap: true, ..self }
    }

    /// Takes ten steps a key after ten quick keys, and a hundred after thirty.
    pub const fn accelerate(self) -> Self {
        Self {
            accelerate: true,
            ..self
        }
    }

    row_methods!(with preview);

    fn write(&self, value: T, out: &mut Region<'_>) {
        Fixed::new(value, self.decimals)
            .unit(self.unit)
            .write_whole(out);
    }
}

impl<S: 'static, C: 'static, T: Integer> Item<S, C> for Number<S, T> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        self.write(*self.field.get(state), out);
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        draft.set(0, self.bounds.limit(*self.field.get(state)));
        Reply::Edit
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let (before, sign) = (draft.get(0), press.key().value_step());
        let steps: u8 = match press.repeats() {
            30.. if self.accelerate => 100,
            10.. if self.accelerate => 10,
            _ => 1,
        };
        let after = (0..steps).fold(before, |value, _| {
            self.bounds.step(value, sign, self.step.max(T::ONE))
        });
        draft.set(
            0,
            if self.wrap && sign != 0 && after == before {
                self.bounds.far_end(sign)
            } else {
                after
            },
        );
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        view.show(|out| self.write(draft.get(0), out));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        self.field.set(state, draft.get(0))
    }

    fn clamp(&self, state: &mut S) -> Change {
        self.field
            .set(state, self.bounds.limit(*self.field.get(state)))
    }
}
