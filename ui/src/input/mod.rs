//! Keys, and the switches that make them.

mod buttons;
mod counted;
mod encoder;
mod keypad;
mod ladder;
mod quadrature;
mod typed;

pub use buttons::{ButtonLayout, Buttons};
pub use counted::CountedEncoder;
pub use encoder::{Encoder, Reverse};
pub use keypad::{Keypad, Matrix};
pub use ladder::Ladder;
pub use quadrature::{Detent, Quadrature};
pub use typed::Input;
pub(crate) use typed::Typed;

use embedded_hal::digital::{self, InputPin};

/// What the user did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// Moves up a list, and raises a value.
    Up,
    /// Moves down a list, and lowers a value.
    Down,
    /// Moves to the part before, and otherwise goes back.
    Left,
    /// Moves to the next part, and opens a row.
    Right,
    /// Opens a row, and commits an edit.
    Enter,
    /// Leaves a level, and cancels an edit.
    Back,
    /// Moves down a list, and raises a value.
    Clockwise,
    /// Moves up a list, and lowers a value.
    CounterClockwise,
}

impl Key {
    /// 1 if it moves down a list, -1 if up, and else 0.
    #[inline(always)]
    pub const fn list_step(self) -> i8 {
        matches!(self, Self::Down | Self::Clockwise) as i8
            - matches!(self, Self::Up | Self::CounterClockwise) as i8
    }

    /// 1 if it raises a value, -1 if it lowers one, and else 0.
    pub const fn value_step(self) -> i8 {
        matches!(self, Self::Up | Self::Clockwise) as i8
            - matches!(self, Self::Down | Self::CounterClockwise) as i8
    }
}

/// Which switches are closed at one moment, in the order that [`Buttons`] or [`Encoder`] states.
///
/// Switches past the eighth are ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contacts(u8);

impl Contacts {
    /// From each switch's state, `true` for closed.
    pub fn closed<const N: usize>(switches: [bool; N]) -> Self {
        Self(
            switches
                .iter()
                .rev()
                .fold(0, |bits, &closed| bits << 1 | u8::from(closed)),
        )
    }

    /// From MCU pins with pull-ups, and switches to ground.
    pub fn from_pins<E: digital::Error, const N: usize>(
        pins: [&mut dyn InputPin<Error = E>; N],
    ) -> Result<Self, E> {
        pins.into_iter()
            .rev()
            .try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_low()?)))
            .map(Self)
    }

    /// From these pins of a port with switches to ground, such as
    /// [`RgbExpander::read_pins`](lcd_backpack::RgbExpander::read_pins) returns. A pin above 7 is open.
    pub fn from_port<const N: usize>(port: u8, pins: [u8; N]) -> Self {
        let is_closed = |pin: u8| pin < 8 && port >> pin & 1 == 0;
        Self(
            pins.iter()
                .rev()
                .fold(0, |bits, &pin| bits << 1 | u8::from(is_closed(pin))),
        )
    }
}
