//! Arithmetic on any integer type, in its own width.

use super::quantity::{Arithmetic, Integer, Odd, Quantity, Scaling};

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {}
        impl Quantity for $type {}

        impl Arithmetic for $type {
            const SIGNED: bool = Self::MIN != 0;
            type Bytes = [u8; size_of::<Self>()];
            type Digits = [u8; 3 * size_of::<Self>()];
            const NO_DIGITS: Self::Digits = [0; 3 * size_of::<Self>()];

            fn plus(self, other: Self) -> Option<Self> {
                self.checked_add(other)
            }

            fn minus(self, other: Self) -> Option<Self> {
                self.checked_sub(other)
            }

            fn past_step(self, origin: Self, step: Self) -> Self {
                // By subtraction, because a 32-bit division takes 1.2 KB on an AVR.
                let (mut rest, step) = (self.abs_diff(origin), step.abs_diff(0));
                if step == 0 {
                    return 0;
                }
                while rest >= step {
                    let mut steps = step;
                    while steps <= rest - steps {
                        steps += steps;
                    }
                    rest -= steps;
                }
                rest as Self
            }

            fn magnitude(self) -> Self::Bytes {
                self.abs_diff(0).to_le_bytes()
            }
        }

        impl Scaling for $type {
            type Units = Self;
            const ZERO: Self = 0;
            const ONE: Self = 1;

            fn units(self, _: u8) -> Result<Self, Odd> {
                Ok(self)
            }

            fn nearest_units(self, _: u8) -> Self {
                self
            }

            fn from_units(units: Self, _: u8) -> Self {
                units
            }

            fn decimals(self) -> u8 {
                0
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
