//! The editor for an `f32` or a wide integer, on which `Digits` and `Measure` build too.

use super::editor::Editor;
use crate::number::bounds::{Bounds, Ends, Pace, Span};
use crate::number::quantity::{Quantity, Scaling};
use crate::value::at::{At, Rule};
use crate::value::context::{Context, UNIT};
use crate::value::kind::Kind;
use crate::value::schema::{IntegerType, Schema};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use crate::view::typing::{Keystroke, Typing};
use crate::widget::fixed::Fixed;
use core::ops::RangeInclusive;
use derive_where::derive_where;
use lcd_backpack::Region;

/// Its one text is the unit.
#[derive_where(Clone, Copy, Debug; T)]
pub struct NumberKind<S, T> {
    pub(crate) bounds: Bounds<T>,
    pub(crate) step: T,
    pub(crate) decimals: u8,
    pub(crate) ends: Ends,
    pub(crate) pace: Pace,
    pub(crate) narrowing: Option<Narrowing<S, T>>,
    pub(crate) format: Option<fn(&S, T, &mut Region<'_>)>,
}

/// A range that depends on the state.
#[derive_where(Clone, Copy, Debug)]
pub struct Narrowing<S, T> {
    pub(crate) range: Rule<S, RangeInclusive<T>>,
    pub(crate) is_absent: fn(&S, &At) -> bool,
    /// A pointer, so that only a table with such a range links it.
    apply: fn(&Self, Context<'_, S>, Span<T>) -> Span<T>,
}

impl<S, T: Quantity> Narrowing<S, T> {
    pub const fn new(range: Rule<S, RangeInclusive<T>>) -> Self {
        Self {
            range,
            is_absent: |_, _| false,
            apply: |this, row, span| {
                if (this.is_absent)(row.state, &row.site.at) {
                    return span;
                }
                row.narrow(span, &this.range.apply(row.state, &row.site.at))
            },
        }
    }
}

impl<S, T: Quantity> NumberKind<S, T> {
    pub(super) fn places(&self) -> u8 {
        self.decimals.max(self.step.decimals())
    }

    #[inline(always)]
    pub(super) fn span(&self, row: Context<'_, S>) -> Span<T> {
        let span = self.bounds.span();
        match &self.narrowing {
            Some(narrowing) => (narrowing.apply)(narrowing, row, span),
            None => span,
        }
    }
}

impl<S: 'static, T: Quantity> Kind<S> for NumberKind<S, T> {
    type Value = T;

    fn limit(&self, value: T, row: Context<'_, S>) -> T {
        let is_nan = value.partial_cmp(&value).is_none();
        self.span(row).limit(if is_nan { T::ZERO } else { value })
    }

    fn schema(&self) -> Schema {
        let (integer, decimals) = (IntegerType::of::<T::Units>(), self.places());
        if T::IS_FLOAT {
            Schema::Float { decimals }
        } else {
            Schema::Integer { integer, decimals }
        }
    }
}

impl<S: 'static, T: Quantity> Editor<S> for NumberKind<S, T> {
    type State = Typing;

    fn show(&self, value: &T, row: Context<'_, S>, out: &mut Region<'_>) {
        if let Some(format) = self.format {
            return format(row.state, *value, out);
        }

        Fixed::new(*value, self.places()).write_number(out);
        row.site.write_word(UNIT, out);
    }

    fn press(
        &self,
        value: &mut T,
        typing: &mut Typing,
        press: Press,
        row: Context<'_, S>,
    ) -> Reply {
        let (sign, places) = (press.key().value_step(), self.places());
        let (span, before) = (self.span(row), value.nearest_units(places));
        if sign == 0 {
            return match press.usual_reply() {
                // What was typed stays, to be corrected.
                Reply::Commit if typing.has_begun && !span.contains(*value) => Reply::Refuse,
                other => other,
            };
        }
        let size = self.step.nearest_units(places).max(<T::Units>::ONE);
        let (units, origin) = (
            span.in_units(places),
            self.bounds.span().in_units(places).origin(),
        );
        let mut after = (0..press.stride(self.pace))
            .fold(before, |value, _| units.step(value, sign, size, origin));
        if after == before && press.goes_round(self.ends) {
            after = units.far_end(sign);
        }
        if after == before {
            return Reply::Refuse;
        }
        (*value, *typing) = (span.limit(T::from_units(after, places)), Typing::NONE);
        Reply::Edit
    }

    fn type_in(
        &self,
        value: &mut T,
        typing: &mut Typing,
        key: &Keystroke,
        _: Context<'_, S>,
    ) -> Reply {
        let places = self.places();
        let units = key.type_into(value.nearest_units(places), places, typing);
        Reply::or_refuse(units.map(|units| *value = T::from_units(units, places)))
    }

    fn draw(&self, value: &T, typing: &Typing, row: Context<'_, S>, view: &View<'_>) {
        view.show(|out| {
            // A minus that was typed first has no digits to stand before yet.
            if typing.is_negative && *value == T::ZERO {
                out.put('-');
            }
            self.show(value, row, out);
        });
    }
}
