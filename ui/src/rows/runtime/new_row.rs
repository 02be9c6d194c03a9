//! A row that is described while the program runs.

use crate::number::bounds::{Ends, Pace};
use crate::table::entry::{Entry, Serve};
use crate::table::page::Page;
use crate::table::request::Request;
use crate::value::id::Id;
use core::ops::RangeInclusive;
use derive_where::derive_where;
use lcd_backpack::Region;

/// One row for [`Page::from_rows`]. The texts are copied, so they need not last.
///
/// A value is an element of the state's `[i32]`, which `index` names. An option that does not
/// concern a row does nothing.
#[derive_where(Clone, Debug; C)]
#[must_use]
pub struct NewRow<'a, S: 'static, C: 'static = ()> {
    pub(super) label: &'a str,
    pub(super) id: &'a str,
    pub(super) kind: RowKind<'a, S, C>,
    pub(super) unit: &'a str,
    pub(super) step: u32,
    pub(super) decimals: u8,
    pub(super) ends: Ends,
    pub(super) pace: Pace,
}

#[derive_where(Clone, Debug; C)]
pub enum RowKind<'a, S: 'static, C: 'static> {
    Heading,
    Reading(Serve<S, C>),
    Number(usize, RangeInclusive<i32>),
    Toggle(usize),
    Choice(usize, &'a [&'a str]),
    Submenu(Page<S, C>),
    Action(C),
    Question(C),
}

impl<'a, S, C> NewRow<'a, S, C> {
    fn new(label: &'a str, kind: RowKind<'a, S, C>) -> Self {
        Self {
            label,
            id: "",
            kind,
            unit: "",
            step: 1,
            decimals: 0,
            ends: Ends::Stop,
            pace: Pace::Steady,
        }
    }

    /// A line of text that never takes the focus.
    pub fn heading(label: &'a str) -> Self {
        Self::new(label, RowKind::Heading)
    }

    /// As a [`Number`](crate::menu::Number) of `i32`.
    pub fn number(label: &'a str, index: usize, range: RangeInclusive<i32>) -> Self {
        Self::new(label, RowKind::Number(index, range))
    }

    /// As a [`Toggle`](crate::menu::Toggle). Its value is 0 or 1.
    pub fn toggle(label: &'a str, index: usize) -> Self {
        Self::new(label, RowKind::Toggle(index))
    }

    /// As a [`Choice`](crate::menu::Choice). Its value is the place among `names`, from 0.
    pub fn choice(label: &'a str, index: usize, names: &'a [&'a str]) -> Self {
        Self::new(label, RowKind::Choice(index, names))
    }

    /// As a [`Value`](crate::menu::Value). Give it an id, by which the state knows what to write.
    pub fn reading(label: &'a str) -> Self
    where
        S: Readings,
    {
        Self::new(label, RowKind::Reading(serve_reading))
    }

    /// As a [`Submenu`](crate::menu::Submenu). The page may also come from [`pages!`](crate::pages).
    pub fn submenu(label: &'a str, page: Page<S, C>) -> Self {
        Self::new(label, RowKind::Submenu(page))
    }

    /// As an [`Action`](crate::menu::Action).
    pub fn action(label: &'a str, command: C) -> Self {
        Self::new(label, RowKind::Action(command))
    }

    /// As an [`Action`](crate::menu::Action) that asks first.
    pub fn confirmed_action(label: &'a str, command: C) -> Self {
        Self::new(label, RowKind::Question(command))
    }

    /// Gives it an [`Id`](crate::menu::Id), under which a store keeps its value and a console finds it.
    pub fn id(self, id: &'a str) -> Self {
        Self { id, ..self }
    }

    /// Sets the size of a number's step.
    pub fn step(self, step: u32) -> Self {
        Self { step, ..self }
    }

    /// Shows a point before a number's last `decimals` digits.
    pub fn decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Sets the text that follows a number.
    pub fn unit(self, unit: &'a str) -> Self {
        Self { unit, ..self }
    }

    /// Makes a step beyond one end of a number lead to the other.
    pub fn wrap(self) -> Self {
        Self {
            ends: Ends::Wrap,
            ..self
        }
    }

    /// Makes quick keys take a number's steps by tens and by hundreds.
    pub fn accelerate(self) -> Self {
        Self {
            pace: Pace::Accelerating,
            ..self
        }
    }
}

/// A state that writes what a [`NewRow::reading`] shows.
pub trait Readings {
    /// Writes the reading of the row with this id. It is called only while that row shows.
    fn write(&self, id: Id, out: &mut Region<'_>);
}

fn serve_reading<S: Readings, C>(row: &Entry<S, C>, request: &mut Request<'_, '_, S, C>) {
    if let (Request::Show(state, out), Some(id)) = (request, row.id()) {
        state.write(id, out);
    }
}
