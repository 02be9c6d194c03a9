//! Numbers.

use super::marks::overflow;
use crate::number::print::Format;
use crate::number::quantity::Quantity;
use crate::text::phrase::Phrase;
use core::convert::Infallible;
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// An integer or a fixed-point number, with its unit.
///
/// An `f32` is rounded to its decimals, or shows as `NaN`, `Inf` or `-Inf`.
///
/// As a widget it is right-aligned, and shows `###` if it does not fit. It also formats through ufmt.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| frame.row(0).left(8).draw(Fixed::tenths(215).unit("°C")));
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["  21.5°C"]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Fixed<'a, T> {
    value: T,
    decimals: u8,
    format: Format,
    unit: Phrase<'a>,
}

impl<'a, T: Quantity> Fixed<'a, T> {
    /// `value` with a point before its last `decimals` digits: 215 and 1 make `21.5`.
    /// An `f32` has its point already, so 21.5 and 1 do too.
    #[inline(always)]
    pub const fn new(value: T, decimals: u8) -> Self {
        Self {
            value,
            decimals,
            format: Format::PLAIN,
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
        self.format = self.format.with_width(cells);
        self
    }

    /// As [`width`](Self::width), but pads with zeros.
    pub const fn zero_padded(mut self, cells: u8) -> Self {
        self.format = self.format.with_zeros();
        self.width(cells)
    }

    /// Shows `+` before a positive number.
    pub const fn plus_sign(mut self) -> Self {
        self.format = self.format.with_plus();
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
        let pen = &mut Pen(out);
        let f = &mut Formatter::new(pen);
        let Ok(()) = self.format.write(self.value, self.decimals, f);
    }
}

/// Writes digits with no check of the right edge, for callers that scroll them or mark an overflow themselves.
struct Pen<'a, 'r>(&'a mut Region<'r>);

impl uWrite for Pen<'_, '_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        text.chars().try_for_each(|c| self.write_char(c))
    }

    fn write_char(&mut self, c: char) -> Result<(), Infallible> {
        self.0.put_code(c as u8);
        Ok(())
    }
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
            overflow(&mut area);
        }
    }
}
