//! The values of an integer, a toggle or a choice, as plain data.

use crate::number::bounds::{Ends, Pace, Span};
use crate::value::{context::Context, datum::Datum, schema::Schema};
use derive_where::derive_where;
use lcd_backpack::Region;

/// A value of any type of up to 32 bits, counted from the least that its type has. So an `i8` of
/// -128 is 0, and one of 0 is 128. All types then compare and step alike.
pub type Rank = u32;

#[derive_where(Clone, Copy, Debug)]
pub struct Scale<S> {
    pub(crate) span: Span<Rank>,
    pub(crate) step: u32,
    /// The rank of zero. It is also the one bit in which a value's bytes differ from its rank.
    pub(crate) zero: Rank,
    pub(crate) schema: Schema,
    pub(crate) ends: Ends,
    pub(crate) pace: Pace,
    /// What the row's `range_with` and `format` do.
    pub(crate) narrow: Option<fn(Context<'_, S>, &mut Span<Rank>)>,
    pub(crate) format: Option<fn(&S, &Datum, &mut Region<'_>)>,
}

impl<S> Scale<S> {
    /// For a toggle or a choice, whose row's texts are the names of its options.
    pub(crate) const fn of_options(count: u16, schema: Schema) -> Self {
        Self {
            span: Span {
                low: 0,
                high: count as Rank - 1,
            },
            step: 1,
            zero: 0,
            schema,
            ends: Ends::Wrap,
            pace: Pace::Steady,
            narrow: None,
            format: None,
        }
    }
}
