//! Numbers.

use super::{OVERFLOW, overflow};
use crate::number::decimal::digits;
use crate::number::integer::Arithmetic;
use crate::number::quantity::{Odd, Quantity, Scale};
use crate::text::phrase::Phrase;
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// An integer or a fixed-point number, with its unit.
///
/// An `f32` is rounded to its decimals, or shows as `NaN`, `Inf` or `-Inf`.
///
/// As a widget it is right-aligned, and shows `###` if it does not fit. It also formats through
/// ufmt; give it a [`width`](Self::width) there, because clipping could cut off digits.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Fixed<'a, T> {
    value: T,
    decimals: u8,
    format: Format,
    unit: Phrase<'a>,
}

/// Two small values go in registers, and so a program that sets neither links no code for them.
#[derive(Clone, Copy, Debug)]
struct Format {
    width: u8,
    /// `ZEROS` and `PLUS`.
    options: u8,
}

const ZEROS: u8 = 1;
const PLUS: u8 = 2;

impl<'a, T: Quantity> Fixed<'a, T> {
    /// `value` with a point before its last `decimals` digits: 215 and 1 make `21.5`.
    /// An `f32` has its point already, so 21.5 and 1 do too.
    #[inline(always)]
    pub const fn new(value: T, decimals: u8) -> Self {
        Self {
            value,
            decimals,
            format: Format {
                width: 0,
                options: 0,
            },
            unit: Phrase::new(""),
        }
    }

    /// A whole number.
    #[inline(always)]
    pub const fn whole(value: T) -> Self {
        Self::new(value, 0)
    }

    /// A number of tenths.
    #[inline(always)]
    pub const fn tenths(value: T) -> Self {
        Self::new(value, 1)
    }

    /// Pads on the left to `cells`, not counting the unit. A longer number shows as `#`s.
    pub const fn width(mut self, cells: u8) -> Self {
        self.format.width = cells;
        self
    }

    /// As [`width`](Self::width), but pads with zeros.
    pub const fn zero_padded(mut self, cells: u8) -> Self {
        self.format.options |= ZEROS;
        self.width(cells)
    }

    /// Shows `+` before a positive number.
    pub const fn plus_sign(mut self) -> Self {
        self.format.options |= PLUS;
        self
    }

    /// Sets the text that follows the number.
    #[inline(always)]
    pub const fn unit(self, unit: &'a str) -> Self {
        Self {
            unit: Phrase::new(unit),
            ..self
        }
    }

    /// Writes it at the pen, without its unit.
    #[inline(always)]
    pub(crate) fn write_number(self, out: &mut Region<'_>) {
        let f = &mut Formatter::new(out);
        let Ok(()) = self.format.write(self.value, self.decimals, f);
    }
}

impl Format {
    #[inline(never)]
    fn write<T: Quantity, W: uWrite + ?Sized>(
        self,
        value: T,
        decimals: u8,
        f: &mut Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        let units = match value.units(decimals) {
            Ok(units) => units,
            Err(odd) => return self.write_odd(odd, f),
        };
        let zero = <T::Units as Scale>::ZERO;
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

    /// One copy of this serves every type.
    fn write_digits<W: uWrite + ?Sized>(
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

impl<T: Quantity> uDisplay for Fixed<'_, T> {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        self.format.write(self.value, self.decimals, f)?;
        self.unit.fmt(f)
    }
}

impl<T: Quantity> Widget for Fixed<'_, T> {
    #[inline(always)]
    fn render(self, area: Region<'_>) {
        let (unit, mut area) = (self.unit, area.row(0));
        self.write_number(&mut area);
        unit.write(&mut area);
        if area.push_right().is_none() {
            overflow(&mut area, 0);
        }
    }
}
