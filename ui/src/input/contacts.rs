//! The switches of a panel, at one moment.

use embedded_hal::digital::{self, InputPin};

/// Which switches are closed at one moment, in the order that [`Buttons`](crate::Buttons) or
/// [`Encoder`](crate::Encoder) states.
///
/// More than eight switches do not compile.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let [a_is_low, b_is_low, push_is_low] = [false; 3];
/// // A switch to ground is closed when its pin is low.
/// let contacts = Contacts::closed([a_is_low, b_is_low, push_is_low]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contacts(pub(super) u8);

impl Contacts {
    /// From each switch's state, `true` for closed.
    pub fn closed<const N: usize>(switches: [bool; N]) -> Self {
        const { assert!(N <= 8, "contacts are at most eight") };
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
        const { assert!(N <= 8, "contacts are at most eight") };
        pins.into_iter()
            .rev()
            .try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_low()?)))
            .map(Self)
    }

    /// From these pins of a port with switches to ground, such as
    /// [`RgbExpander::read_pins`](lcd_backpack::RgbExpander::read_pins) returns. A pin above 7 is open.
    pub fn from_port<const N: usize>(port: u8, pins: [u8; N]) -> Self {
        const { assert!(N <= 8, "contacts are at most eight") };
        let is_closed = |pin: u8| pin < 8 && port >> pin & 1 == 0;
        Self(
            pins.iter()
                .rev()
                .fold(0, |bits, &pin| bits << 1 | u8::from(is_closed(pin))),
        )
    }
}
