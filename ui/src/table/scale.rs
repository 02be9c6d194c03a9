//! The values of an integer, a toggle or a choice, as plain data.

use crate::number::bounds::{Ends, Pace, Span};
use crate::number::quantity::Arithmetic;
use crate::value::schema::Schema;

/// A value of any type of up to 32 bits, counted from the least that its type has. So an `i8` of
/// -128 is 0, and one of 0 is 128. All types then compare and step alike.
pub type Rank = u32;

/// The rank of zero. It is also the one bit in which a value's bytes differ from its rank.
pub const fn zero_of(schema: &Schema) -> Rank {
    match schema {
        Schema::Integer { integer, .. } if integer.signed => match integer.bytes {
            1 => 0x80,
            2 => 0x8000,
            _ => 0x8000_0000,
        },
        _ => 0,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub(crate) span: Span<Rank>,
    /// Keys stop at the ranks that leave `phase` when they are divided by `step`.
    pub(crate) step: u32,
    pub(crate) phase: u32,
    pub(crate) schema: Schema,
    pub(crate) ends: Ends,
    pub(crate) pace: Pace,
}

impl Scale {
    /// Its steps are counted from zero if the range has that, and else from the range's start.
    pub(crate) const fn of_number(span: Span<Rank>, step: u32, schema: Schema) -> Self {
        let zero = zero_of(&schema);
        let step = if step > 0 { step } else { 1 };
        let origin = if span.low <= zero && zero <= span.high {
            zero
        } else {
            span.low
        };
        Self {
            span,
            step,
            phase: origin % step,
            schema,
            ends: Ends::Stop,
            pace: Pace::Steady,
        }
    }

    /// For a toggle or a choice, whose row's texts are the names of its options.
    pub(crate) const fn of_options(count: u16, schema: Schema) -> Self {
        let span = Span::between(0, count as Rank - 1);
        Self {
            ends: Ends::Wrap,
            ..Self::of_number(span, 1, schema)
        }
    }

    /// How far it is to the nearest stop above `rank` if `sign` is positive, and else to the nearest below it.
    pub(crate) fn distance_to_stop(&self, rank: Rank, sign: i8) -> u32 {
        let phase = rank.past_step(0, self.step);
        let (from, to) = if sign > 0 {
            (phase, self.phase)
        } else {
            (self.phase, phase)
        };
        if to > from {
            to - from
        } else {
            self.step.wrapping_sub(from - to)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::data::Data;

    #[test]
    fn it_stops_where_the_editor_of_wide_integers_does() {
        for (low, high) in [(-128, 127), (-100, -7), (3, 120), (0, 0)] {
            let (span, rank) = (Span::<i8> { low, high }, |value: i8| {
                Rank::from(value.abs_diff(i8::MIN))
            });
            for size in [1, 2, 7, 10, 100, 127] {
                let scale = Scale::of_number(
                    Span::between(rank(low), rank(high)),
                    size as u32,
                    i8::SCHEMA,
                );
                for (value, sign) in (low..=high).flat_map(|value| [(value, 1), (value, -1)]) {
                    let stop = scale.span.limit(rank(value).saturating_add_signed(
                        scale.distance_to_stop(rank(value), sign) as i32 * i32::from(sign),
                    ));
                    assert_eq!(
                        stop,
                        rank(span.step(value, sign, size, span.origin())),
                        "{value} by {size}"
                    );
                }
            }
        }
    }
}
