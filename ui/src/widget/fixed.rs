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
    format: Format,
    unit: Phrase<'a>,
}

/// All that does not depend on the type, so that one copy of the formatting serves every type.
#[derive(Clone, Copy, Debug)]
struct Format {
    decimals: u8,
    width: u8,
    zeros: bool,
    plus: bool,
}

impl<'a, T: Quantity> Fixed<'a, T> {
    /// `value` with a point before its last `decimals` digits: 215 and 1 make `21.5`.
    /// An `f32` has its point already, so 21.5 and 1 do too.
    pub const fn new(value: T, decimals: u8) -> Self {
        Self {
            value,
            format: Format {
                decimals,
                width: 0,
                zeros: false,
                plus: false,
            },
            unit: Phrase::new(""),
        }
    }

    /// A whole number.
    pub const fn whole(value: T) -> Self {
        Self::new(value, 0)
    }

    /// A number of tenths.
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
        self.format.zeros = true;
        self.width(cells)
    }

    /// Shows `+` before a positive number.
    pub const fn plus_sign(mut self) -> Self {
        self.format.plus = true;
        self
    }

    /// Sets the text that follows the number.
    pub const fn unit(self, unit: &'a str) -> Self {
        Self {
            unit: Phrase::new(unit),
            ..self
        }
    }

    /// Writes it at the pen. By reference, so that one copy of the formatting serves every caller.
    pub(crate) fn write(&self, out: &mut Region<'_>) {
        out.print(self);
    }

    /// Writes it and `unit` at the pen, or overflow if the region is too narrow for them.
    pub(crate) fn write_whole(self, unit: Phrase<'a>, out: &mut Region<'_>) {
        let start = out.pen();
        Self { unit, ..self }.write(out);
        if out.pen().abs_diff(start) > out.width().into() {
            *out = out.at(start, 0);
            overflow(out);
        }
    }
}

impl Format {
    /// How many cells of padding go before `length` others, or `None` if those do not fit.
    fn padding(&self, length: usize) -> Option<usize> {
        match self.width {
            0 => Some(0),
            width => usize::from(width).checked_sub(length),
        }
    }

    fn write_overflow<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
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
        &self,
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

    fn write_digits<W: uWrite + ?Sized>(
        &self,
        digits: &[u8],
        negative: bool,
        f: &mut Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        let count = digits.len();
        let decimals = usize::from(self.decimals);
        let mut places = count.max(decimals + 1);
        let signed = negative || (self.plus && count > 0);
        match self.padding(places + usize::from(signed) + usize::from(decimals > 0)) {
            None => return self.write_overflow(f),
            Some(padding) if self.zeros => places += padding,
            Some(padding) => repeat(' ', padding, f)?,
        }
        if signed {
            f.write_char(if negative { '-' } else { '+' })?;
        }
        for place in (0..places).rev() {
            if place + 1 == decimals {
                f.write_char('.')?;
            }
            let digit = digits.get(place).unwrap_or(&0);
            f.write_char(char::from(b'0' + digit))?;
        }
        Ok(())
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
        match self.value.units(self.format.decimals) {
            Ok(units) => {
                let (negative, mut room) = (units < <T::Units as Scale>::ZERO, T::Units::NO_DIGITS);
                self.format.write_digits(
                    digits(units.magnitude().as_mut(), room.as_mut()),
                    negative,
                    f,
                )?;
            }
            Err(odd) => self.format.write_odd(odd, f)?,
        }
        self.unit.fmt(f)
    }
}

impl<T: Quantity> Widget for Fixed<'_, T> {
    fn render(self, area: Region<'_>) {
        let mut row = area.row(0);
        self.write(&mut row);
        if row.push_right().is_none() {
            overflow(&mut area.row(0));
        }
    }
}
