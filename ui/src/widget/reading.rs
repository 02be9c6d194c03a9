//! A number in a [`Unit`].

use super::fixed::Fixed;
use crate::number::{quantity::Quantity, unit::Unit};
use lcd_backpack::{Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// A number in a [`Unit`], which [`Unit::show`] makes. It is drawn and formatted as a [`Fixed`] is,
/// or as `###` if it cannot be converted.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Reading(Option<Fixed<'static, i32>>);

const UNKNOWN: &str = "###";

impl Unit {
    /// A number that is kept, as this unit shows it.
    pub fn show<T: Quantity>(self, kept: T) -> Reading {
        Reading(
            self.convert(kept)
                .map(|shown| Fixed::new(shown, self.decimals).unit(self.name)),
        )
    }
}

impl uDisplay for Reading {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        match &self.0 {
            Some(number) => number.fmt(f),
            None => f.write_str(UNKNOWN),
        }
    }
}

impl Widget for Reading {
    fn render(self, mut area: Region<'_>) {
        match self.0 {
            Some(number) => number.render(area),
            None => _ = area.write(UNKNOWN).push_right(),
        }
    }
}
