//! A row that holds a number.

use super::common::*;
use crate::menu::at::{At, Rule};
use crate::menu::draft::{Purpose, Width};
use crate::menu::handle::{Request, serve};
use crate::menu::texts::Texts;
use crate::number::bounds::{Bounds, Span};
use crate::number::quantity::{Quantity, Scale};
use crate::text::flash;
use crate::widget::{Fixed, overflow};
use core::ops::RangeInclusive;

/// An integer of any type, or an `f32`, within a range, shown with decimals and a unit if you like.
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
    narrowing: Option<Narrowing<S, T>>,
    format: Option<fn(&S, T, &mut Region<'_>)>,
}

copy!([S, T: Copy] Number<S, T>);

/// A number with none of the rarer options, in under half the flash.
#[derive(Debug)]
pub struct Brief<S, T> {
    texts: Flash<[u8]>,
    field: Field<S, T>,
    bounds: Bounds<T>,
    step: T,
    decimals: u8,
}

copy!([S, T: Copy] Brief<S, T>);

/// Makes the call. Where all numbers are brief, the code for the rarer options is not linked.
pub fn serve_brief<S, C, T: Quantity>(
    request: Request<'_, '_, S, C>,
    brief: Flash<Brief<S, T>>,
) -> Reply<C> {
    let brief = flash::load(brief);
    let number = Number {
        row: Row::packed(brief.texts),
        bounds: brief.bounds,
        step: brief.step,
        decimals: brief.decimals,
        ..Number::new("", brief.field, T::ZERO..=T::ZERO)
    };
    serve(&number, request)
}

/// A range that depends on the state.
#[derive(Debug)]
struct Narrowing<S, T> {
    range: Rule<S, RangeInclusive<T>>,
    /// A pointer, so that only a table with such a range links it.
    apply: fn(&Self, &S, &At, Span<T>) -> Span<T>,
}

copy!([S, T] Narrowing<S, T>);

impl<S, T: Quantity> Narrowing<S, T> {
    const fn new(range: Rule<S, RangeInclusive<T>>) -> Option<Self> {
        Some(Self {
            range,
            apply: |this, state, at, span| span.narrow(&this.range.apply(state, at)),
        })
    }
}

impl<S, T: Quantity> Number<S, T> {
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
            narrowing: None,
            format: None,
        }
    }

    /// Sets the size of a step. Less than one in the last digit counts as that.
    pub const fn step(self, step: T) -> Self {
        Self { step, ..self }
    }

    /// Shows a point before the last `decimals` digits. An `f32` gets at least as many as its step needs.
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

    /// Narrows the range to what the state allows. The range given to [`new`](Self::new) still holds.
    pub const fn range_with(self, range: fn(&S) -> RangeInclusive<T>) -> Self {
        Self {
            narrowing: Narrowing::new(Rule::Plain(range)),
            ..self
        }
    }

    /// As [`range_with`](Self::range_with), in a repeated page.
    pub const fn range_at(self, range: fn(&S, Indices) -> RangeInclusive<T>) -> Self {
        Self {
            narrowing: Narrowing::new(Rule::Indexed(range)),
            ..self
        }
    }

    /// Lets `write` show the value, in place of digits and unit.
    pub const fn format(self, write: fn(&S, T, &mut Region<'_>)) -> Self {
        Self {
            format: Some(write),
            ..self
        }
    }

    row_methods!(with preview);

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        packer.take(&mut self.unit);
        self
    }

    #[doc(hidden)]
    pub const fn is_brief(&self) -> bool {
        let turns_simply = !self.wrap && !self.accelerate && self.narrowing.is_none();
        turns_simply
            && self.format.is_none()
            && self.row.is_unconditional()
            && self.row.preview.is_none()
    }

    #[doc(hidden)]
    pub const fn brief(&self, texts: Flash<[u8]>) -> Brief<S, T> {
        Brief {
            texts,
            field: self.field,
            bounds: self.bounds,
            step: self.step,
            decimals: self.decimals,
        }
    }

    fn places(&self) -> u8 {
        self.decimals.max(self.step.decimals())
    }

    #[inline(always)]
    fn bounds(&self, state: &S, at: &At) -> Span<T> {
        narrowed(self.bounds, self.narrowing.as_ref(), state, at)
    }

    #[inline(always)]
    fn write(&self, state: &S, value: T, words: Dictionary, out: &mut Region<'_>) {
        match self.format {
            Some(write) => write(state, value, out),
            None => write_whole(
                value,
                self.places(),
                &{ self.row.texts },
                self.unit,
                words,
                out,
            ),
        }
    }
}

#[inline(never)]
fn narrowed<S, T: Quantity>(
    bounds: Bounds<T>,
    narrowing: Option<&Narrowing<S, T>>,
    state: &S,
    at: &At,
) -> Span<T> {
    let span = bounds.span();
    narrowing.map_or(span, |narrowing| {
        (narrowing.apply)(narrowing, state, at, span)
    })
}

/// Writes a number and its unit at the pen, or overflow if the region is too narrow for them.
#[inline(never)]
fn write_whole<T: Quantity>(
    value: T,
    decimals: u8,
    texts: &Texts,
    unit: &'static str,
    words: Dictionary,
    out: &mut Region<'_>,
) {
    let start = out.pen();
    Fixed::new(value, decimals).write_number(out);
    texts.write(0, unit, words, out);
    if out.pen().wrapping_sub(start) > out.width().into() {
        overflow(out, start);
    }
}

impl<S: 'static, C: 'static, T: Quantity> Item<S, C> for Number<S, T> {
    item_methods!(with value and range);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        self.write(
            state,
            *self.field.get_at(state, context.at),
            context.words,
            out,
        );
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let (value, decimals) = (self.field.get_at(state, &draft.at), self.places());
        let bounds = self.bounds(state, &draft.at);
        let integer = Width::of::<T::Units>();
        draft.describe(Shape::Number { integer, decimals }, value);
        draft.fits = bounds.contains(*value);
        let (bounds, mut units) = (bounds.in_units(decimals), value.nearest_units(decimals));
        match draft.purpose {
            Purpose::Snapshot if T::IS_FLOAT => {
                draft.shape = Shape::Float;
                draft.set(0, *value);
                return Reply::Edit;
            }
            Purpose::Snapshot | Purpose::Reading => draft.fits = value.units(decimals).is_ok(),
            Purpose::Lowest => units = bounds.low,
            Purpose::Highest => units = bounds.high,
            Purpose::Edit | Purpose::Step(_) => units = bounds.limit(units),
        }
        draft.set(0, units);
        Reply::Edit
    }

    fn press(&self, state: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let bounds = self.bounds(state, &draft.at).in_units(self.places());
        let (before, sign) = (draft.get(0), press.key().value_step());
        if sign == 0 {
            let mistyped = draft.is_typed() && !bounds.contains(before);
            return if mistyped && press.key() == Key::Enter {
                Reply::Refuse
            } else {
                press.usual_reply()
            };
        }
        let size = self.step.nearest_units(self.places()).max(<T::Units>::ONE);
        let mut after = bounds.step(before, sign, size);
        if self.accelerate {
            let steps: u8 = match press.repeats() {
                30.. => 100,
                10.. => 10,
                _ => 1,
            };
            after = (1..steps).fold(after, |value, _| bounds.step(value, sign, size));
        }
        if after == before && !self.wrap {
            return Reply::Refuse;
        }
        draft.set(
            0,
            if after == before {
                bounds.far_end(sign)
            } else {
                after
            },
        );
        draft.stage = Stage::Fresh;
        Reply::Edit
    }

    fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        let units = draft.get(0);
        // A minus that was typed first has no digits to stand before yet.
        let bare_minus =
            units == <T::Units>::ZERO && draft.typing().is_some_and(|typing| typing.negative);
        view.show(|out| {
            if bare_minus {
                out.put('-');
            }
            self.write(state, T::from_units(units, self.places()), view.words, out);
        });
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let value = if draft.is_snapshot() {
            draft.get(0)
        } else {
            self.bounds(state, &draft.at)
                .limit(T::from_units(draft.get(0), self.places()))
        };
        self.field.set_at(state, &draft.at, value)
    }
}
