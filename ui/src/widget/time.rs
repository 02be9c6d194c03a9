//! Times of day, and durations.

use super::fixed::Fixed;
use crate::number::quantity::Integer;
use ufmt::{Formatter, uDisplay, uWrite};

/// Two numbers as `07:05`, for [`BigDigits`](crate::BigDigits), `print` or `uwrite!`.
///
/// Each has two digits, and shows as `##` if it needs more.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Time<T>(T, T);

impl<T: Integer> Time<T> {
    /// Hours and minutes, or minutes and seconds.
    pub const fn new(larger: T, smaller: T) -> Self {
        Self(larger, smaller)
    }
}

impl<T: Integer> uDisplay for Time<T> {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        Fixed::whole(self.0).zero_padded(2).unit(":").fmt(f)?;
        Fixed::whole(self.1).zero_padded(2).fmt(f)
    }
}
