//! Times of day, and durations.

use super::fixed::Fixed;
use crate::number::quantity::Integer;
use ufmt::{Formatter, uDisplay, uWrite};

/// Two numbers as `07:05`, for [`BigDigits`](crate::BigDigits), `print` or `uwrite!`.
///
/// Each has two digits, and shows as `##` if it needs more.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| {
///     frame.row(0).print(Time::new(7, 30));
/// });
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["07:30"]);
/// ```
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
