//! A row that holds a number.

use super::common::{Constructor, declare_value, row_options};
use crate::edit::editor::Bound;
use crate::edit::number::{Ends, Narrowing, NumberKind, Pace};
use crate::edit::{digits::DigitsKind, measure::MeasureKind};
use crate::number::{bounds::Bounds, quantity::Quantity, unit::Unit};
use crate::table::entry::Limits;
use crate::table::{page::Declaration, page::Form, row::Row};
use crate::text::packer::Packer;
use crate::value::at::{Indices, Rule};
use crate::value::binding::Binding;
use core::ops::RangeInclusive;
use derive_where::derive_where;
use lcd_backpack::Region;

/// An integer of any type, or an `f32`, within a range, shown with decimals and a unit if you like.
///
/// [`Digits`] and [`Measure`] are the same with other editors.
///
/// ```
/// # use lcd_backpack_ui::{field, pages};
/// struct Room { target: i16 }
///
/// pages! {
///     static PAGE: Page<Room> = [
///         // Kept in tenths, so 215 shows as 21.5°C.
///         Number::<i16>::new("Target", field!(Room.target), 50..=300).step(5).decimals(1).unit("°C"),
///     ];
/// }
/// ```
#[derive_where(Debug; T)]
#[must_use]
pub struct Number<S: 'static, T: 'static, Style = Stepped> {
    row: Row<S>,
    binding: Binding<S, T>,
    kind: NumberKind<S, T>,
    unit: &'static str,
    #[derive_where(skip)]
    style: Style,
}

/// A [`Number`] that is edited a digit at a time, from the left. Enter on the last digit commits it.
///
/// ```
/// # use lcd_backpack_ui::{field, pages};
/// struct Probe { offset: f32 }
///
/// pages! {
///     static PAGE: Page<Probe> = [Digits::<f32>::new("Offset", field!(Probe.offset), -2.0..=2.0).decimals(3)];
/// }
/// ```
pub type Digits<S, T> = Number<S, T, ByDigit>;

/// A [`Number`] that is shown, stepped and typed in the [`Unit`] that the state picks.
///
/// Its range, the store and the console have the number as it is kept. So `decimals` and `unit` are
/// only for the console.
///
/// ```
/// # use lcd_backpack_ui::{Unit, field, pages};
/// struct Oven { tenths: i16, unit: Unit }
///
/// pages! {
///     static PAGE: Page<Oven> = [
///         Measure::<i16>::new("Heat", field!(Oven.tenths), 500..=2500, |oven| oven.unit).decimals(1),
///         Choice::<Unit>::new("Units", field!(Oven.unit), &[(Unit::CELSIUS, "°C"), (Unit::FAHRENHEIT, "°F")]),
///     ];
/// }
/// ```
pub type Measure<S, T> = Number<S, T, InUnits<S>>;

// The three styles.
#[derive(Clone, Copy, Debug)]
pub struct Stepped;
#[derive(Clone, Copy, Debug)]
pub struct ByDigit;
#[derive_where(Clone, Copy, Debug)]
pub struct InUnits<S>(fn(&S) -> Unit);

impl<S, T: Quantity> Number<S, T> {
    /// It moves in steps of one, and stops at the ends of `range`.
    pub const fn new(
        label: &'static str,
        binding: Binding<S, T>,
        range: RangeInclusive<T>,
    ) -> Self {
        Self::styled(label, binding, range, Stepped)
    }

    /// Sets the size of a step. Less than one in the last digit counts as that.
    ///
    /// Steps land on its multiples, counted from 0 if the range has that, and else from the range's
    /// start. Both ends can be reached too.
    pub const fn step(mut self, step: T) -> Self {
        self.kind.step = step;
        self
    }

    /// Lets `write` show the value, in place of digits and unit.
    pub const fn format(mut self, write: fn(&S, T, &mut Region<'_>)) -> Self {
        self.kind.format = Some(write);
        self
    }

    #[doc(hidden)]
    pub const fn item(&self) -> <Self as Constructor>::Item {
        self.bound(self.kind)
    }
}

impl<S, T: Quantity> Digits<S, T> {
    /// It has as many digits as the ends of `range`, and a sign if that goes below zero.
    pub const fn new(
        label: &'static str,
        binding: Binding<S, T>,
        range: RangeInclusive<T>,
    ) -> Self {
        Self::styled(label, binding, range, ByDigit)
    }

    #[doc(hidden)]
    pub const fn item(&self) -> <Self as Constructor>::Item {
        self.bound(DigitsKind(self.kind))
    }
}

impl<S, T: Quantity> Measure<S, T> {
    /// `unit` gives the unit that the user has chosen.
    pub const fn new(
        label: &'static str,
        binding: Binding<S, T>,
        range: RangeInclusive<T>,
        unit: fn(&S) -> Unit,
    ) -> Self {
        Self::styled(label, binding, range, InUnits(unit))
    }

    #[doc(hidden)]
    pub const fn item(&self) -> <Self as Constructor>::Item {
        self.bound(MeasureKind {
            kept: self.kind,
            unit: self.style.0,
        })
    }
}

impl<S, T: Quantity, Style: Copy> Number<S, T, Style> {
    const fn styled(
        label: &'static str,
        binding: Binding<S, T>,
        range: RangeInclusive<T>,
        style: Style,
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
            style,
        }
    }

    const fn bound<K>(&self, kind: K) -> Bound<Binding<S, T>, K> {
        Bound {
            source: self.binding,
            kind,
        }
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

    row_options!(with an editor);
}

impl<S, T> Constructor for Number<S, T> {
    type Item = Bound<Binding<S, T>, NumberKind<S, T>>;
}

impl<S, T> Constructor for Digits<S, T> {
    type Item = Bound<Binding<S, T>, DigitsKind<S, T>>;
}

impl<S, T> Constructor for Measure<S, T> {
    type Item = Bound<Binding<S, T>, MeasureKind<S, T>>;
}

#[doc(hidden)]
impl<S, T: Quantity, Style> Number<S, T, Style> {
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
}
