//! A row that holds several numbers: a time, a date, an address.

use super::common::{EditedBy, declare_value, row_options};
use super::literal::{Constructor, Literal, serve_item, way_of};
use crate::edit::editor::Editing;
use crate::edit::parts::{PartRule, PartsKind};
use crate::number::{
    bounds::{Bounds, Ends},
    quantity::Integer,
};
use crate::table::entry::Limits;
use crate::table::{page::Declaration, row::Row};
use crate::text::packer::Packer;
use crate::value::binding::Binding;
use crate::widget::hours::Hours;
use core::ops::RangeInclusive;
use derive_where::derive_where;

/// One number of a [`Fields`].
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// struct Door { size: [u8; 2] }
/// pages! {
///     static TOP: Page<Door> = [
///         Fields::<u8, 2>::new("Size", field!(Door.size), [Part::new(60..=120).then("x"), Part::new(180..=220)]),
///     ];
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Part<T> {
    rule: PartRule<T>,
    then: &'static str,
}

impl<T: Integer> Part<T> {
    /// A number that wraps round within `range`.
    pub const fn new(range: RangeInclusive<T>) -> Self {
        let rule = PartRule {
            bounds: Bounds::new(&range),
            digits: 0,
            ends: Ends::Wrap,
        };
        Self { rule, then: "" }
    }

    /// Makes it stop at its ends, and wherever [`Fields::constrain`] holds it.
    pub const fn stop_at_ends(mut self) -> Self {
        self.rule.ends = Ends::Stop;
        self
    }

    /// Pads it with zeros to this many cells. Once as many digits are typed, the next goes to the next part.
    pub const fn digits(mut self, digits: u8) -> Self {
        self.rule.digits = digits;
        self
    }

    /// Sets the text that follows it.
    pub const fn then(self, then: &'static str) -> Self {
        Self { then, ..self }
    }
}

/// An array of numbers, edited one after another. Enter on the last commits them all.
///
/// The array may take up to 32 bytes. More do not compile.
///
/// ```
/// # use lcd_backpack_ui::{field, menu::*, pages};
/// struct Clock { alarm: [u8; 2], address: [u8; 4] }
/// pages! {
///     static TOP: Page<Clock> = [
///         Fields::<u8, 2>::time("Wake at", field!(Clock.alarm)),
///         Fields::<u8, 4>::ipv4("Address", field!(Clock.address)),
///     ];
/// }
/// ```
#[derive_where(Debug; T)]
#[must_use]
pub struct Fields<S: 'static, T: 'static, const N: usize> {
    row: Row<S>,
    binding: Binding<S, [T; N]>,
    parts: [Part<T>; N],
    constrain: fn(&mut [T; N]),
    hours: Option<fn(&S) -> Hours>,
}

impl<S, T: Integer, const N: usize> Fields<S, T, N> {
    /// One part for each element.
    pub const fn new(
        label: &'static str,
        binding: Binding<S, [T; N]>,
        parts: [Part<T>; N],
    ) -> Self {
        assert!(
            N > 0 && size_of::<[T; N]>() <= 32,
            "the array must take 1 to 32 bytes"
        );
        Self {
            row: Row::new(label),
            binding,
            parts,
            constrain: |_| {},
            hours: None,
        }
    }

    /// Sets a rule that ties the parts together. It runs after each step, and may lower or raise any.
    pub const fn constrain(self, constrain: fn(&mut [T; N])) -> Self {
        Self { constrain, ..self }
    }

    row_options!(with an editor);
}

impl<S> Fields<S, u8, 2> {
    /// Shows a [`time`](Self::time) on the clock that the state picks. It is kept, typed and listed in 24 hours.
    pub const fn hours(mut self, hours: fn(&S) -> Hours) -> Self {
        self.hours = Some(hours);
        self
    }

    /// Hours and minutes, as `07:30`.
    pub const fn time(label: &'static str, binding: Binding<S, [u8; 2]>) -> Self {
        Self::new(
            label,
            binding,
            [
                Part::new(0..=23).digits(2).then(":"),
                Part::new(0..=59).digits(2),
            ],
        )
    }
}

impl<S> Fields<S, u16, 3> {
    /// Year, month and day, as `2031-02-28`. It allows the real dates from 2000 to 2099.
    pub const fn date(label: &'static str, binding: Binding<S, [u16; 3]>) -> Self {
        let (month, day) = (
            Part::new(1..=12).digits(2).then("-"),
            Part::new(1..=31).digits(2),
        );
        Self::new(
            label,
            binding,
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
    pub const fn ipv4(label: &'static str, binding: Binding<S, [u8; 4]>) -> Self {
        let octet = Part::new(0..=255);
        Self::new(
            label,
            binding,
            [octet.then("."), octet.then("."), octet.then("."), octet],
        )
    }
}

impl<S, T, const N: usize> Constructor for Fields<S, T, N> {
    type Item = Editing<PartsKind<S, T, N>>;
}

#[doc(hidden)]
impl<S, T: Integer, const N: usize> Fields<S, T, N> {
    pub const fn declare<C, L: Literal<Row = Self>>(&self) -> Declaration<S, C> {
        let size = size_of::<[T; N]>();
        declare_value(
            self.row,
            (self.binding.access(), way_of!(L)),
            EditedBy::Own(serve_item::<S, C, L>()),
            size,
            Limits::Fixed,
        )
    }

    pub const fn pack(&self, packer: &mut Packer<'_>) {
        let mut rest = self.parts.as_slice();
        while let [part, later @ ..] = rest {
            packer.add(part.then);
            rest = later;
        }
    }

    pub const fn item<L: Literal<Row = Self>>(&self) -> <Self as Constructor>::Item {
        let (mut parts, mut index) = ([self.parts[0].rule; N], 0);
        while index < N {
            parts[index] = self.parts[index].rule;
            index += 1;
        }
        let (constrain, hours) = (self.constrain, self.hours);
        Editing(PartsKind {
            parts,
            constrain,
            hours,
        })
    }
}
