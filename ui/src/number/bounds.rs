//! Ranges.

use super::quantity::{Integer, Quantity};
use core::ops::RangeInclusive;

/// The two ends of a range as they were given, in either order. A `const fn` cannot compare them.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<T>(pub T, pub T);

impl<T: Quantity> Bounds<T> {
    pub const fn new(range: &RangeInclusive<T>) -> Self {
        Self(*range.start(), *range.end())
    }

    /// How many of `steps` a value fills, counted from the end that was given first.
    pub fn fill(self, value: T, steps: u16) -> u16 {
        self.span().limit(value).share(self.0, self.1, steps)
    }

    pub fn is_reversed(self) -> bool {
        self.1 < self.0
    }

    pub fn span(self) -> Span<T> {
        let (low, high) = if self.is_reversed() {
            (self.1, self.0)
        } else {
            (self.0, self.1)
        };
        Span { low, high }
    }
}

/// What a step beyond the end of a range does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    Stop,
    Wrap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Steady,
    Accelerating,
}

/// A range with its ends in order.
#[derive(Clone, Copy, Debug)]
pub struct Span<T> {
    pub low: T,
    pub high: T,
}

impl Span<u32> {
    pub const fn between(one: u32, other: u32) -> Self {
        let (low, high) = if one < other {
            (one, other)
        } else {
            (other, one)
        };
        Self { low, high }
    }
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
}

impl<T: Integer> Span<T> {
    /// Where steps are counted from: zero if the range has it, and else its start.
    pub fn origin(self) -> T {
        if self.contains(T::ZERO) {
            T::ZERO
        } else {
            self.low
        }
    }

    /// The next value in the direction of `sign` that is whole steps from `origin`, or else the end.
    pub fn step(self, value: T, sign: i8, size: T, origin: T) -> T {
        let past = value.past_step(origin, size);
        let is_outward = (sign > 0) == (value >= origin);
        let distance = if is_outward || past == T::ZERO {
            size.minus(past).unwrap_or(size)
        } else {
            past
        };
        self.limit(match sign {
            1.. => value.plus(distance).unwrap_or(self.high),
            0 => value,
            _ => value.minus(distance).unwrap_or(self.low),
        })
    }

    /// The end that a step in the direction of `sign` wraps round to.
    pub fn far_end(self, sign: i8) -> T {
        if sign > 0 { self.low } else { self.high }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_of_an_i8_lands_on_the_nearest_multiple_or_an_end() {
        for (low, high) in [(-128, 127), (-100, -7), (3, 120), (0, 0)] {
            let span = Span::<i8> { low, high };
            for size in [1, 2, 7, 10, 100, 127] {
                let is_stop = |&value: &i8| {
                    let distance = i16::from(value) - i16::from(span.origin());
                    distance % i16::from(size) == 0
                };
                for value in low..=high {
                    let up = (value..=high).skip(1).find(is_stop).unwrap_or(high);
                    let down = (low..value).rev().find(is_stop).unwrap_or(low);
                    let step = |sign| span.step(value, sign, size, span.origin());
                    assert_eq!((step(1), step(-1)), (up, down), "{value} by {size}");
                }
            }
        }
    }
}
