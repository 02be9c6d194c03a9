//! Arithmetic on any integer type, in its own width, that cannot overflow.

use core::ops::RangeInclusive;

/// Any primitive integer type. This trait is sealed.
pub trait Integer: Copy + Ord + Sync + 'static + Arithmetic {}

pub trait Arithmetic: Sized {
    const ZERO: Self;
    const ONE: Self;

    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// The number without its last decimal digit, and that digit.
    fn split_digit(self) -> (Self, u8);
    /// `steps * |self - origin| / |end - origin|`, rounded down, and at most `steps`.
    fn share(self, origin: Self, end: Self, steps: u16) -> u16;
    /// Zero if `bytes` is too short.
    fn read(bytes: &[u8]) -> Self;
    /// Does nothing if `bytes` is too short.
    fn write(self, bytes: &mut [u8]);
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {}

        impl Arithmetic for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            fn plus(self, other: Self) -> Self {
                self.saturating_add(other)
            }

            fn minus(self, other: Self) -> Self {
                self.saturating_sub(other)
            }

            fn split_digit(self) -> (Self, u8) {
                (self / 10, (self % 10).abs_diff(0) as u8)
            }

            fn share(self, origin: Self, end: Self, steps: u16) -> u16 {
                let (part, span) = (self.abs_diff(origin), end.abs_diff(origin));
                if part >= span {
                    return if part == 0 { 0 } else { steps };
                }
                // Adding `part` modulo `span` is exact, and needs no wider type and no division.
                let (mut filled, mut rest) = (0, 0);
                for _ in 0..steps {
                    if rest >= span - part {
                        rest -= span - part;
                        filled += 1;
                    } else {
                        rest += part;
                    }
                }
                filled
            }

            fn read(bytes: &[u8]) -> Self {
                bytes.first_chunk().map_or(0, |chunk| Self::from_le_bytes(*chunk))
            }

            fn write(self, bytes: &mut [u8]) {
                if let Some(chunk) = bytes.first_chunk_mut() {
                    *chunk = self.to_le_bytes();
                }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Quotient and remainder of a time. The compiler's own 32-bit division takes 1.2 KB on an AVR.
pub(crate) fn divide(mut bits: u32, divisor: usize) -> (u32, usize) {
    let mut rest = 0usize;
    for _ in 0..u32::BITS {
        let overflows = rest > usize::MAX / 2;
        rest = rest << 1 | (bits >> 31) as usize;
        bits <<= 1;
        if overflows || rest >= divisor {
            rest = rest.wrapping_sub(divisor);
            bits |= 1;
        }
    }
    (bits, rest)
}

/// The two ends of a range, in either order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds<T>(T, T);

impl<T: Integer> Bounds<T> {
    pub const fn new(range: &RangeInclusive<T>) -> Self {
        Self(*range.start(), *range.end())
    }

    pub fn low(self) -> T {
        self.0.min(self.1)
    }

    pub fn high(self) -> T {
        self.0.max(self.1)
    }

    pub fn limit(self, value: T) -> T {
        value.max(self.low()).min(self.high())
    }

    /// How many of `steps` the value fills.
    pub fn fill(self, value: T, steps: u16) -> u16 {
        value.max(self.low()).share(self.low(), self.high(), steps)
    }

    /// The value after one step in the direction of `sign`, stopping at the ends.
    pub fn step(self, value: T, sign: i8, size: T) -> T {
        self.limit(match sign {
            1.. => value.plus(size),
            0 => value,
            _ => value.minus(size),
        })
    }

    /// The end that a step in the direction of `sign` wraps round to.
    pub fn far_end(self, sign: i8) -> T {
        if sign > 0 { self.low() } else { self.high() }
    }
}
