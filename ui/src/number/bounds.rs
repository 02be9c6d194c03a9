//! Ranges.

use super::integer::Integer;
use super::quantity::Quantity;
use core::ops::RangeInclusive;

/// The two ends of a range as they were given, in either order. A `const fn` cannot compare them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds<T>(T, T);

impl<T: Quantity> Bounds<T> {
    pub const fn new(range: &RangeInclusive<T>) -> Self {
        Self(*range.start(), *range.end())
    }

    pub fn span(self) -> Span<T> {
        let (low, high) = if self.1 < self.0 {
            (self.1, self.0)
        } else {
            (self.0, self.1)
        };
        Span { low, high }
    }
}

/// A range with its ends in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<T> {
    pub low: T,
    pub high: T,
}

impl<T: Quantity> Span<T> {
    pub fn contains(self, value: T) -> bool {
        self.low <= value && value <= self.high
    }

    /// The nearest value within the range. NaN stays as it is.
    pub fn limit(self, value: T) -> T {
        if value < self.low {
            self.low
        } else if value > self.high {
            self.high
        } else {
            value
        }
    }

    /// Keeps the part that is in `other` too. If `other` is empty, that is its end alone.
    pub fn narrow(mut self, other: &RangeInclusive<T>) -> Self {
        // Asked this way round, an end that is NaN narrows nothing.
        if *other.end() < self.high {
            self.high = self.limit(*other.end());
        }
        if *other.start() > self.low {
            self.low = self.limit(*other.start());
        }
        self
    }

    pub fn in_units(self, decimals: u8) -> Span<T::Units> {
        Span {
            low: self.low.nearest_units(decimals),
            high: self.high.nearest_units(decimals),
        }
    }

    /// How many of `steps` the value fills.
    pub fn fill(self, value: T, steps: u16) -> u16 {
        self.limit(value).share(self.low, self.high, steps)
    }
}

impl<T: Integer> Span<T> {
    /// The value after one step in the direction of `sign`, stopping at the ends. `size` is positive.
    #[inline(always)]
    pub fn step(self, value: T, sign: i8, size: T) -> T {
        self.limit(match sign {
            1.. => value.plus(size).unwrap_or(self.high),
            0 => value,
            _ => value.minus(size).unwrap_or(self.low),
        })
    }

    /// The end that a step in the direction of `sign` wraps round to.
    pub fn far_end(self, sign: i8) -> T {
        if sign > 0 { self.low } else { self.high }
    }
}
