//! What the bytes of a value mean.

use crate::number::quantity::Integer;

/// What the bytes of a value mean. It is all that the store and the console know of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schema {
    /// One byte, 0 or 1.
    Toggle,
    /// A `u16`: the place of an option, counted from 0. A kind of your own has no names for
    /// its options, so it is stored and listed as its value.
    Choice {
        /// How many options there are.
        count: u16,
    },
    /// An integer.
    Integer {
        /// Its type.
        integer: IntegerType,
        /// How many of its digits stand after the point.
        decimals: u8,
    },
    /// Several integers of this type.
    Parts(IntegerType),
    /// An `f32`.
    Float {
        /// How many decimals are shown.
        decimals: u8,
    },
    /// UTF-8, up to the first zero.
    Text,
    /// As [`Text`](Self::Text), which the console does not show.
    Secret,
    /// Anything else. The console has it in hexadecimal.
    Bytes,
}

/// The size and sign of an integer, whose bytes are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerType {
    pub(crate) bytes: u8,
    pub(crate) signed: bool,
}

impl IntegerType {
    /// That of `T`.
    pub const fn of<T: Integer>() -> Self {
        Self {
            bytes: size_of::<T>() as u8,
            signed: T::SIGNED,
        }
    }
}
