//! Writes numbers. Every digit on the glass and on the console comes from here.

use super::decimal::digits;
use super::quantity::{Arithmetic, Odd, Quantity, Scaling};
use ufmt::{Formatter, uWrite};

/// Fills the place of a number that does not fit.
pub const OVERFLOW: char = '#';

/// How a number is padded and signed.
// Two bytes go in registers, so a program that sets neither links no code for them.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    width: u8,
    /// `ZEROS` and `PLUS`.
    options: u8,
}

const ZEROS: u8 = 1;
const PLUS: u8 = 2;

impl Format {
    /// As many cells as the number needs.
    pub const PLAIN: Self = Self {
        width: 0,
        options: 0,
    };

    pub const fn with_width(self, width: u8) -> Self {
        Self { width, ..self }
    }

    pub const fn with_zeros(mut self) -> Self {
        self.options |= ZEROS;
        self
    }

    pub const fn with_plus(mut self) -> Self {
        self.options |= PLUS;
        self
    }

    /// Writes `value`, with a point before its last `decimals` digits.
    pub fn write<T: Quantity, W: uWrite + ?Sized>(
        self,
        value: T,
        decimals: u8,
        f: &mut Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        let units = match value.units(decimals) {
            Ok(units) => units,
            Err(odd) => return self.write_odd(odd, f),
        };
        let zero = <T::Units as Scaling>::ZERO;
        let sign = if units < zero {
            Some(b'-')
        } else {
            (units > zero && self.options & PLUS != 0).then_some(b'+')
        };
        let mut room = T::Units::NO_DIGITS;
        self.write_digits(
            sign,
            digits(units.magnitude().as_mut(), room.as_mut()),
            decimals,
            f,
        )
    }

    /// How many cells of padding go before `length` others, or `None` if those do not fit.
    fn padding(self, length: usize) -> Option<usize> {
        match self.width {
            0 => Some(0),
            width => usize::from(width).checked_sub(length),
        }
    }

    fn write_overflow<W: uWrite + ?Sized>(self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        repeat(
            OVERFLOW,
            if self.width == 0 {
                3
            } else {
                self.width.into()
            },
            f,
        )
    }

    fn write_odd<W: uWrite + ?Sized>(
        self,
        odd: Odd,
        f: &mut Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        let word = match odd {
            Odd::NotANumber => "NaN",
            Odd::Infinite => "Inf",
            Odd::NegativeInfinite => "-Inf",
            Odd::Huge => return self.write_overflow(f),
        };
        let Some(padding) = self.padding(word.len()) else {
            return self.write_overflow(f);
        };
        repeat(' ', padding, f)?;
        f.write_str(word)
    }

    /// `digits` has the lowest first. One copy of this serves every type.
    #[inline(always)]
    pub fn write_digits<W: uWrite + ?Sized>(
        self,
        sign: Option<u8>,
        digits: &[u8],
        decimals: u8,
        f: &mut Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        // The place of the first digit, where the last has 0.
        let mut place = decimals.max(digits.len() as u8 - 1);
        let others = 1 + u8::from(sign.is_some()) + u8::from(decimals > 0);
        match self.padding(usize::from(place) + usize::from(others)) {
            None => return self.write_overflow(f),
            Some(padding) if self.options & ZEROS != 0 => place += padding as u8,
            Some(padding) => repeat(' ', padding, f)?,
        }
        if let Some(sign) = sign {
            f.write_char(sign.into())?;
        }
        loop {
            let digit = digits.get(usize::from(place)).map_or(0, |digit| *digit);
            f.write_char(char::from(b'0' + digit))?;
            if place == 0 {
                return Ok(());
            } else if place == decimals {
                f.write_char('.')?;
            }
            place -= 1;
        }
    }
}

fn repeat<W: uWrite + ?Sized>(
    c: char,
    count: usize,
    f: &mut Formatter<'_, W>,
) -> Result<(), W::Error> {
    (0..count).try_for_each(|_| f.write_char(c))
}
