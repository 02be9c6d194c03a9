//! Numbers.

use super::{OVERFLOW, overflow, slack};
use crate::Integer;
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// An integer or a fixed-point number, with its unit.
///
/// As a widget it is right-aligned, and shows `###` if it does not fit. It also formats through
/// ufmt; give it a [`width`](Self::width) there, because clipping could cut off digits.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Fixed<'a, T> {
    value: T,
    decimals: u8,
    width: u8,
    zeros: bool,
    plus: bool,
    unit: &'a str,
}

impl<'a, T: Integer> Fixed<'a, T> {
    /// `value` with a point before its last `decimals` digits: 215 and 1 make `21.5`.
    pub const fn new(value: T, decimals: u8) -> Self {
        Self {
            value,
            decimals,
            width: 0,
            zeros: false,
            plus: false,
            unit: "",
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
    pub const fn width(self, cells: u8) -> Self {
        Self {
            width: cells,
            ..self
        }
    }

    /// As [`width`](Self::width), but pads with zeros.
    pub const fn zero_padded(self, cells: u8) -> Self {
        Self {
            width: cells,
            zeros: true,
            ..self
        }
    }

    /// Shows `+` before a positive number.
    pub const fn plus_sign(self) -> Self {
        Self { plus: true, ..self }
    }

    /// Sets the text that follows the number.
    pub const fn unit(self, unit: &'a str) -> Self {
        Self { unit, ..self }
    }

    /// The number without its last `places` digits.
    fn shifted(&self, places: usize) -> T {
        (0..places).fold(self.value, |rest, _| rest.split_digit().0)
    }

    /// The cells that it leaves free in a row of `out`, or `None` if it does not fit.
    fn slack(self, out: &Region<'_>) -> Option<u8> {
        slack(out, out.ruler().print(self).pen().unsigned_abs())
    }

    /// Writes it at the pen, or overflow if the region is too narrow for it.
    pub(crate) fn write_whole(self, out: &mut Region<'_>) {
        if self.slack(out).is_some() {
            out.print(self);
        } else {
            overflow(out);
        }
    }
}

impl<T: Integer> uDisplay for Fixed<'_, T> {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        let (decimals, width) = (usize::from(self.decimals), usize::from(self.width));
        let mut digits = decimals + 1;
        while self.shifted(digits) != T::ZERO {
            digits += 1;
        }
        let negative = self.value < T::ZERO;
        let signed = negative || (self.plus && self.value != T::ZERO);
        let length = digits + usize::from(signed) + usize::from(decimals > 0);
        if width != 0 && length > width {
            (0..width).try_for_each(|_| f.write_char(OVERFLOW))?;
            return f.write_str(self.unit);
        }
        for _ in length..width {
            if self.zeros {
                digits += 1
            } else {
                f.write_char(' ')?
            }
        }
        if signed {
            f.write_char(if negative { '-' } else { '+' })?;
        }
        for place in (0..digits).rev() {
            if place + 1 == decimals {
                f.write_char('.')?;
            }
            f.write_char(char::from(b'0' + self.shifted(place).split_digit().1))?;
        }
        f.write_str(self.unit)
    }
}

impl<T: Integer> Widget for Fixed<'_, T> {
    fn render(self, area: Region<'_>) {
        match self.slack(&area) {
            Some(indent) => _ = area.at(indent.into(), 0).print(self),
            None => overflow(&mut area.at(0, 0)),
        }
    }
}
