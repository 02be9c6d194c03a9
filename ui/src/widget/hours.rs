//! A time of day, on a clock of 24 or of 12 hours.

use super::{fixed::Fixed, time::Time};
use crate::{phrase, text::phrase::Phrase};
use ufmt::{Formatter, uDisplay, uWrite};

/// How a time of day is shown. Give it to [`Fields::hours`](crate::menu::Fields::hours), and use
/// [`show`](Self::show) on your own screens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Hours {
    /// As `18:05`.
    #[default]
    TwentyFour,
    /// As `6:05PM`.
    Twelve,
}

/// What [`Hours::show`] makes, for `print` or `uwrite!`.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct TimeOfDay(Hours, [u8; 2]);

impl Hours {
    /// An hour from 0 to 23 and a minute, as this clock shows them.
    pub const fn show(self, time: [u8; 2]) -> TimeOfDay {
        TimeOfDay(self, time)
    }
}

/// The hour on a clock of twelve, and the half of the day.
pub(crate) fn on_twelve(hour: u8) -> (u8, Phrase<'static>) {
    let half = if hour < 12 {
        phrase!("AM")
    } else {
        phrase!("PM")
    };
    (
        match hour {
            0 => 12,
            1..=12 => hour,
            _ => hour - 12,
        },
        half,
    )
}

impl uDisplay for TimeOfDay {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        let Self(hours, [hour, minute]) = *self;
        if hours == Hours::TwentyFour {
            return Time::new(hour, minute).fmt(f);
        }
        let (hour, half) = on_twelve(hour);
        Fixed::whole(hour).unit(":").fmt(f)?;
        Fixed::whole(minute).zero_padded(2).fmt(f)?;
        half.fmt(f)
    }
}
