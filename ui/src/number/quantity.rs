//! What integers and `f32` have in common.

/// Any primitive integer type, or `f32`. This trait is sealed.
///
/// Code for `f32` is linked only into a program that uses one.
pub trait Quantity: Copy + PartialOrd + Sync + 'static + Scaling {}

/// A value that has no digits.
#[derive(Clone, Copy, Debug)]
pub enum Odd {
    NotANumber,
    Infinite,
    NegativeInfinite,
    /// It is finite, and too large to count in units.
    Huge,
}

pub trait Scaling: Sized {
    /// Counts the last decimal place that is shown. All editing is done in these, and so is exact.
    type Units: Integer;
    const ZERO: Self;
    const ONE: Self;
    const IS_FLOAT: bool = false;

    /// The nearest count of units.
    fn units(self, decimals: u8) -> Result<Self::Units, Odd>;
    /// The same for any value: the extremes saturate, and NaN is zero.
    fn nearest_units(self, decimals: u8) -> Self::Units;
    fn from_units(units: Self::Units, decimals: u8) -> Self;
    /// How many decimals it takes to see a step of this size.
    fn decimals(self) -> u8;
    /// `steps * |self - origin| / |end - origin|`, rounded down, and at most `steps`.
    fn share(self, origin: Self, end: Self, steps: u16) -> u16;
    /// Zero if `bytes` is too short.
    fn read(bytes: &[u8]) -> Self;
    /// Does nothing if `bytes` is too short.
    fn write(self, bytes: &mut [u8]);
}

/// Any primitive integer type. This trait is sealed.
pub trait Integer: Quantity + Ord + Arithmetic {}

pub trait Arithmetic: Sized {
    const SIGNED: bool;
    /// Room for its bytes.
    type Bytes: AsMut<[u8]>;
    /// Room for its decimal digits, of which a byte makes at most three.
    type Digits: AsMut<[u8]>;
    const NO_DIGITS: Self::Digits;

    fn plus(self, other: Self) -> Option<Self>;
    fn minus(self, other: Self) -> Option<Self>;
    /// What is left of the distance to `origin` after whole steps of a positive size.
    fn past_step(self, origin: Self, step: Self) -> Self;
    /// Its distance from zero, as little-endian bytes.
    fn magnitude(self) -> Self::Bytes;
}
