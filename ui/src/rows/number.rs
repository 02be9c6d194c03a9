//! A row that holds a number.

use super::common::{Constructor, declare_value, row_options};
use crate::edit::editor::Bound;
use crate::edit::number::{Ends, Narrowing, NumberKind, Pace};
use crate::number::{bounds::Bounds, quantity::Quantity};
use crate::table::entry::Limits;
use crate::table::{page::Declaration, page::Form, row::Row};
use crate::text::packer::Packer;
use crate::value::at::{Indices, Rule};
use crate::value::binding::Binding;
use core::ops::RangeInclusive;
use derive_where::derive_where;
use lcd_backpack::Region;

/// An integer of any type, or an `f32`, within a range, shown with decimals and a unit if you like.
#[derive_where(Debug; T)]
#[must_use]
pub struct Number<S: 'static, T: 'static> {
    row: Row<S>,
    binding: Binding<S, T>,
    kind: NumberKind<S, T>,
    unit: &'static str,
}

impl<S, T: Quantity> Number<S, T> {
    /// It moves in steps of one, and stops at the ends of `range`.
    pub const fn new(
        label: &'static str,
        binding: Binding<S, T>,
        range: RangeInclusive<T>,
    ) -> Self {
        Self {
            row: Row::new(label),
            binding,
            kind: NumberKind {
                bounds: Bounds::new(&range),
                step: T::ONE,
                decimals: 0,
                ends: Ends::Stop,
                pace: Pace::Steady,
                narrowing: None,
                format: None,
            },
            unit: "",
        }
    }

    /// Sets the size of a step. Less than one in the last digit counts as that.
    ///
    /// Steps land on its multiples, counted from 0 if the range has that, and else from the range's
    /// start. Both ends can be reached too.
    pub const fn step(mut self, step: T) -> Self {
        self.kind.step = step;
        self
    }

    /// Shows a point before the last `decimals` digits. An `f32` gets at least as many as its step needs.
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.kind.decimals = decimals;
        self
    }

    /// Sets the text that follows the number.
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Makes a step beyond one end lead to the other.
    pub const fn wrap(mut self) -> Self {
        self.kind.ends = Ends::Wrap;
        self
    }

    /// Takes ten steps a key after ten quick keys, and a hundred after thirty.
    pub const fn accelerate(mut self) -> Self {
        self.kind.pace = Pace::Accelerating;
        self
    }

    /// Narrows the range to what the state allows. The range given to [`new`](Self::new) still holds.
    ///
    /// When a commit of another row narrows it, a field is brought into the new range.
    pub const fn range_with(mut self, range: fn(&S) -> RangeInclusive<T>) -> Self {
        self.kind.narrowing = Some(Narrowing::new(Rule::Plain(range)));
        self
    }

    /// As [`range_with`](Self::range_with), in a repeated page.
    pub const fn range_at(mut self, range: fn(&S, Indices) -> RangeInclusive<T>) -> Self {
        self.kind.narrowing = Some(Narrowing::new(Rule::Indexed(range)));
        self
    }

    /// Lets `write` show the value, in place of digits and unit.
    pub const fn format(mut self, write: fn(&S, T, &mut Region<'_>)) -> Self {
        self.kind.format = Some(write);
        self
    }

    row_options!(with an editor);
}

impl<S, T> Constructor for Number<S, T> {
    type Item = Bound<Binding<S, T>, NumberKind<S, T>>;
}

#[doc(hidden)]
impl<S, T: Quantity> Number<S, T> {
    pub const fn declare<C>(&self) -> Declaration<S, C> {
        let limits = match self.kind.narrowing {
            Some(_) => Limits::FollowState,
            None => Limits::Fixed,
        };
        declare_value(self.row, self.binding.access(), size_of::<T>(), limits).saved_as(
            if T::IS_FLOAT {
                Form::Float
            } else {
                Form::Integer
            },
        )
    }

    pub const fn pack(&self, packer: &mut Packer<'_>) {
        packer.add(self.unit);
    }

    pub const fn item(&self) -> <Self as Constructor>::Item {
        Bound {
            source: self.binding,
            kind: self.kind,
        }
    }
}
