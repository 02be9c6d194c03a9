//! Numbers that are shown in another unit than the one that they are kept in.

use super::big::BigInt;
use super::quantity::{Arithmetic, Quantity, Scaling};

/// An `f32` is converted as a count of this many decimals.
const FLOAT_DECIMALS: u8 = 6;

/// How a number is shown: `shown = kept × times ÷ per + offset`, rounded, and followed by a name.
///
/// A [`Measure`](crate::menu::Measure) row is shown, stepped and typed in one, and [`show`](Self::show)
/// draws the same on your own screens.
///
/// ```
/// use lcd_backpack_ui::Unit;
///
/// // Kept in millimetres, and shown in hundredths of an inch.
/// const INCHES: Unit = Unit::new("in").scaled(1000, 254).decimals(2);
/// assert_eq!(INCHES.convert(127), Some(500));
/// assert_eq!(Unit::FAHRENHEIT.convert(1000), Some(212));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Unit {
    pub(crate) name: &'static str,
    times: u32,
    per: u32,
    offset: i32,
    pub(crate) decimals: u8,
    pub(crate) step: u16,
}

impl Unit {
    /// Whole °C, for a temperature that is kept in tenths of a °C.
    pub const CELSIUS: Self = Self::new("°C").scaled(1, 10);
    /// Whole °F, for the same.
    pub const FAHRENHEIT: Self = Self::new("°F").scaled(9, 50).offset(32);

    /// Shows the number as it is kept, in steps of one.
    pub const fn new(name: &'static str) -> Self {
        Self {
            name,
            times: 1,
            per: 1,
            offset: 0,
            decimals: 0,
            step: 1,
        }
    }

    /// Multiplies by `times`, and divides by `per`. A zero counts as one.
    pub const fn scaled(mut self, times: u32, per: u32) -> Self {
        self.times = if times == 0 { 1 } else { times };
        self.per = if per == 0 { 1 } else { per };
        self
    }

    /// Then adds this.
    pub const fn offset(self, offset: i32) -> Self {
        Self { offset, ..self }
    }

    /// Shows a point before the last `decimals` digits of the result.
    pub const fn decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Sets what a key adds to the result.
    pub const fn step(self, step: u16) -> Self {
        Self { step, ..self }
    }

    /// The result, without its point. `None` if it is no number, or past an `i32`.
    pub fn convert<T: Quantity>(self, kept: T) -> Option<i32> {
        kept.units(FLOAT_DECIMALS).ok()?;
        i32::try_from(self.convert_widely(kept)).ok()
    }

    /// The same, or the nearest that there is.
    pub(crate) fn nearest<T: Quantity>(self, kept: T) -> i32 {
        self.convert_widely(kept)
            .clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }

    fn convert_widely<T: Quantity>(self, kept: T) -> i128 {
        let units: i128 = cast(kept.nearest_units(FLOAT_DECIMALS));
        let per = i128::from(self.per) * fineness::<T>();
        let scaled = units.saturating_mul(self.times.into());
        divide(scaled.saturating_add(i128::from(self.offset) * per), per)
    }

    /// The nearest number to keep.
    pub(crate) fn convert_back<T: Quantity>(self, shown: i32) -> T {
        let scaled =
            (i128::from(shown) - i128::from(self.offset)) * i128::from(self.per) * fineness::<T>();
        T::from_units(cast(divide(scaled, self.times.into())), FLOAT_DECIMALS)
    }
}

/// How many of a type's units make one.
fn fineness<T: Quantity>() -> i128 {
    if T::IS_FLOAT {
        10i128.pow(FLOAT_DECIMALS as u32)
    } else {
        1
    }
}

/// Rounds a half away from zero.
fn divide(number: i128, by: i128) -> i128 {
    let rounded = number.saturating_add(number.signum() * (by / 2));
    rounded.checked_div(by).unwrap_or(0)
}

/// The nearest value of another integer type.
fn cast<From: Arithmetic + Scaling, To: Arithmetic + Scaling>(number: From) -> To {
    let (mut from, mut to) = ([0; 16], [0; 16]);
    number.write(&mut from);
    let mut big = BigInt::new(from.get(..size_of::<From>()).unwrap_or(&[]), From::SIGNED);
    big.write(to.get_mut(..size_of::<To>()).unwrap_or(&mut []), To::SIGNED);
    To::read(&to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_whole_fahrenheit_comes_back_from_tenths_of_a_celsius() {
        for degrees in -459..5000 {
            let kept: i16 = Unit::FAHRENHEIT.convert_back(degrees);
            assert_eq!(Unit::FAHRENHEIT.convert(kept), Some(degrees));
        }
        assert_eq!(Unit::FAHRENHEIT.convert_back::<u16>(0), 0);
    }

    #[test]
    fn what_is_no_number_or_too_large_is_not_converted() {
        let tenths = Unit::new("").scaled(18, 1).offset(320);
        assert_eq!(tenths.convert(21.5f32), Some(707));
        assert_eq!(tenths.convert(f32::NAN), None);
        assert_eq!(tenths.convert(u128::MAX), None);
        assert_eq!(tenths.convert(i128::MIN), None);
    }
}
