//! Cathodes on the MCU's own pins.

use crate::hardware::color::Color;
use crate::hardware::light::Polarity;
use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

/// How much of the time, out of 255, each pin is high.
fn highs(color: Color, polarity: Polarity) -> [u8; 3] {
    color
        .channels()
        .map(|level| level ^ polarity.inversion(0xFF))
}

/// Three cathodes on output pins: seven colours.
///
/// ```
/// # use lcd_backpack::*;
/// fn warn<P: embedded_hal::digital::OutputPin>(red: P, green: P, blue: P) -> Result<(), P::Error> {
///     RgbPins::new(red, green, blue, Polarity::ActiveHigh).set_color(Color::RED)
/// }
/// ```
#[derive(Debug)]
pub struct RgbPins<R, G, B> {
    pins: (R, G, B),
    polarity: Polarity,
}

impl<R, G, B> RgbPins<R, G, B>
where
    R: OutputPin,
    G: OutputPin<Error = R::Error>,
    B: OutputPin<Error = R::Error>,
{
    /// Takes the pins, and leaves them as they are.
    pub const fn new(red: R, green: G, blue: B, polarity: Polarity) -> Self {
        Self {
            pins: (red, green, blue),
            polarity,
        }
    }

    /// Shows the nearest of the seven colours.
    pub fn set_color(&mut self, color: Color) -> Result<(), R::Error> {
        let [red, green, blue] =
            highs(color.saturated(), self.polarity).map(|high| (high != 0).into());
        self.pins.0.set_state(red)?;
        self.pins.1.set_state(green)?;
        self.pins.2.set_state(blue)
    }

    /// Gives the pins back.
    pub fn release(self) -> (R, G, B) {
        self.pins
    }
}

/// Three cathodes on PWM channels: any colour.
///
/// ```
/// # use lcd_backpack::*;
/// fn glow<P: embedded_hal::pwm::SetDutyCycle>(red: P, green: P, blue: P) -> Result<(), P::Error> {
///     RgbPwm::new(red, green, blue, Polarity::ActiveHigh).set_color(Color::new(255, 128, 0))
/// }
/// ```
#[derive(Debug)]
pub struct RgbPwm<R, G, B> {
    channels: (R, G, B),
    polarity: Polarity,
}

impl<R, G, B> RgbPwm<R, G, B>
where
    R: SetDutyCycle,
    G: SetDutyCycle<Error = R::Error>,
    B: SetDutyCycle<Error = R::Error>,
{
    /// Takes the channels, and leaves them as they are.
    pub const fn new(red: R, green: G, blue: B, polarity: Polarity) -> Self {
        Self {
            channels: (red, green, blue),
            polarity,
        }
    }

    /// Sets each duty cycle in proportion to its channel, with no gamma correction.
    pub fn set_color(&mut self, color: Color) -> Result<(), R::Error> {
        let [red, green, blue] = highs(color, self.polarity).map(u16::from);
        self.channels.0.set_duty_cycle_fraction(red, 255)?;
        self.channels.1.set_duty_cycle_fraction(green, 255)?;
        self.channels.2.set_duty_cycle_fraction(blue, 255)
    }

    /// Gives the channels back.
    pub fn release(self) -> (R, G, B) {
        self.channels
    }
}
