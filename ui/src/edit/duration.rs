//! A length of time, edited as hours and minutes, or as minutes and seconds.

use super::editor::Editor;
use super::number::NumberKind;
use super::optional::OFF;
use super::parts::{PartCursor, PartRule, PartsKind};
use crate::number::bounds::{Bounds, Ends};
use crate::number::{quantity::Integer, time::divide};
use crate::text::sentence::Sentence;
use crate::value::{context::Context, data::Data, kind::Kind, schema::Schema};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use crate::view::typing::Keystroke;
use crate::widget::fixed::Fixed;
use core::marker::PhantomData;
use derive_where::derive_where;
use lcd_backpack::Region;

/// Its texts are those of two parts, and then the word for `None`.
const OFF_TEXT: usize = 2;

/// An integer that can count a duration: `u8`, `u16` or `u32`.
pub trait Count: Integer + Into<u32> + TryFrom<u32> {}

impl<T: Integer + Into<u32> + TryFrom<u32>> Count for T {}

/// The field of a duration: a count, or an `Option` of one, which is `None` for zero.
pub trait Length<T>: Data + PartialEq + 'static {
    fn count(&self) -> Option<T>;
    fn of(count: T) -> Self;
}

impl<T: Count> Length<T> for T {
    fn count(&self) -> Option<T> {
        Some(*self)
    }

    fn of(count: T) -> Self {
        count
    }
}

impl<T: Count> Length<T> for Option<T> {
    fn count(&self) -> Option<T> {
        *self
    }

    fn of(count: T) -> Self {
        (count != T::ZERO).then_some(count)
    }
}

#[derive_where(Clone, Copy, Debug; T)]
pub struct DurationKind<S, T, V>(
    pub(crate) NumberKind<S, T>,
    pub(crate) PhantomData<fn() -> V>,
);

fn split<T: Count>(count: Option<T>) -> [u32; 2] {
    let (large, small) = divide(count.map_or(0, T::into), 60);
    [large, small as u32]
}

fn join<T: Count>([large, small]: [u32; 2]) -> Option<T> {
    T::try_from(
        large
            .checked_mul(60)
            .filter(|_| small < 60)?
            .checked_add(small)?,
    )
    .ok()
}

impl<S: 'static, T: Count, V> DurationKind<S, T, V> {
    fn parts(&self, row: Context<'_, S>) -> PartsKind<S, u32, 2> {
        let part = |most, digits| PartRule {
            bounds: Bounds(0, most),
            digits,
            ends: Ends::Wrap,
        };
        let [most, _] = split(Some(self.0.span(row).high));
        PartsKind {
            hours: None,
            parts: [part(most, 0), part(59, 2)],
            constrain: |_| {},
        }
    }
}

impl<S: 'static, T: Count, V: Length<T>> Kind<S> for DurationKind<S, T, V> {
    type Value = V;

    fn limit(&self, value: V, row: Context<'_, S>) -> V {
        value
            .count()
            .map_or(value, |count| V::of(self.0.limit(count, row)))
    }

    fn schema(&self) -> Schema {
        self.0.schema()
    }

    fn spell(&self, value: &V, out: &mut Sentence) {
        let [large, small] = split(value.count());
        match value.count() {
            Some(_) => out
                .print(Fixed::whole(large).unit(":"))
                .print(Fixed::whole(small).zero_padded(2)),
            None => out.write(OFF),
        };
    }

    fn parse(&self, text: &str) -> Option<V> {
        if text.eq_ignore_ascii_case(OFF) {
            return Some(V::of(T::ZERO));
        }
        let (large, small) = text.split_once([':'])?;
        join([
            large.trim_ascii().parse().ok()?,
            small.trim_ascii().parse().ok()?,
        ])
        .map(V::of)
    }
}

impl<S: 'static, T: Count, V: Length<T>> Editor<S> for DurationKind<S, T, V> {
    type State = PartCursor;

    fn show(&self, value: &V, row: Context<'_, S>, out: &mut Region<'_>) {
        match value.count() {
            None => row.site.write_word(OFF_TEXT, out),
            count => self.parts(row).show(&split(count), row, out),
        }
    }

    fn press(
        &self,
        value: &mut V,
        cursor: &mut PartCursor,
        press: Press,
        row: Context<'_, S>,
    ) -> Reply {
        let (span, step) = (self.0.span(row), press.key().value_step());
        let before = split(value.count());
        let mut parts = before;
        let reply = self.parts(row).press(&mut parts, cursor, press, row);
        if step != 0 {
            // At the top of the range, the smaller part goes round early.
            if step > 0
                && parts[0] == before[0]
                && join(parts).is_none_or(|count: T| count > span.high)
            {
                parts[1] = 0;
            }
            let count = join(parts).unwrap_or(span.high);
            // Below the range lies `None`, if the field can hold that.
            let count = if count < span.low && step < 0 {
                T::ZERO
            } else {
                count
            };
            *value = self.limit(V::of(count), row);
        }
        reply
    }

    fn type_in(
        &self,
        value: &mut V,
        cursor: &mut PartCursor,
        key: &Keystroke,
        row: Context<'_, S>,
    ) -> Reply {
        let (mut parts, mut moved) = (split(value.count()), cursor.clone());
        let reply = self.parts(row).type_in(&mut parts, &mut moved, key, row);
        join(parts).map_or(Reply::Refuse, |count| {
            (*value, *cursor) = (V::of(count), moved);
            reply
        })
    }

    fn draw(&self, value: &V, cursor: &PartCursor, row: Context<'_, S>, view: &View<'_>) {
        match value.count() {
            None if cursor.is_at_start() => view.show_word(row.site, OFF_TEXT),
            count => self.parts(row).draw(&split(count), cursor, row, view),
        }
    }
}
