//! The backlight, and the cathodes of an RGB one.

use super::address::ConfigError;
use super::color::Color;

/// The state of the backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Backlight {
    /// Lit.
    On,
    /// Dark.
    Off,
}

/// Whether a board can make its light less bright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dimming {
    /// Its light is on or off.
    None,
    /// A darker [`Color`] dims it.
    ByColor,
}

/// The pin level that turns a light on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High: the pin drives an NPN transistor or an N-channel FET.
    ActiveHigh,
    /// Low: the pin sinks a cathode itself, or drives a PNP transistor.
    ActiveLow,
}

impl Polarity {
    pub(crate) const fn inversion(self, mask: u8) -> u8 {
        match self {
            Self::ActiveHigh => 0,
            Self::ActiveLow => mask,
        }
    }
}

/// Marks an expander pin as taken, and returns its mask.
pub(crate) const fn claim(taken: &mut u8, pin: u8) -> Result<u8, ConfigError> {
    if pin > 7 {
        return Err(ConfigError::NoSuchPin(pin));
    }
    if *taken & 1 << pin != 0 {
        return Err(ConfigError::PinUsedTwice(pin));
    }
    *taken |= 1 << pin;
    Ok(1 << pin)
}

/// The light pins of an expander, as masks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct LightPins {
    pub cathodes: [u8; 3],
    pub switch: u8,
    pub inverted: u8,
}

impl LightPins {
    pub const fn all_cathodes(&self) -> u8 {
        self.cathodes[0] | self.cathodes[1] | self.cathodes[2]
    }

    /// The cathodes that come nearest to a colour. Only black is dark.
    pub fn select(&self, color: Color) -> u8 {
        let wired = |channel: usize, level: u8| {
            if self.cathodes[channel] == 0 {
                0
            } else {
                level
            }
        };
        let [red, green, blue] = color.channels();
        let [red, green, blue] = Color::new(wired(0, red), wired(1, green), wired(2, blue))
            .saturated()
            .channels();
        match red & self.cathodes[0] | green & self.cathodes[1] | blue & self.cathodes[2] {
            0 if color != Color::BLACK => self.all_cathodes(),
            chosen => chosen,
        }
    }
}

/// A backpack's light pins, with what the program last asked of it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Light {
    backlight: Backlight,
    /// The cathodes of the colour.
    chosen: u8,
    /// Kept, because every byte on the wire needs it.
    levels: u8,
    lights: LightPins,
}

impl Light {
    #[inline(always)]
    pub const fn new(lights: LightPins, backlight: Backlight) -> Self {
        let mut light = Self {
            backlight,
            chosen: lights.all_cathodes(),
            levels: 0,
            lights,
        };
        light.set_backlight(backlight);
        light
    }

    #[inline(always)]
    pub const fn set_backlight(&mut self, backlight: Backlight) {
        let on = match backlight {
            Backlight::On => self.lights.switch | self.chosen,
            Backlight::Off => 0,
        };
        (self.backlight, self.levels) = (backlight, on ^ self.lights.inverted);
    }

    pub fn set_color(&mut self, color: Color) {
        self.chosen = self.lights.select(color);
        self.set_backlight(self.backlight);
    }

    pub fn backlight(&self) -> Backlight {
        self.backlight
    }

    /// Its pins.
    pub fn mask(&self) -> u8 {
        self.lights.switch | self.lights.all_cathodes()
    }

    pub const fn levels(&self) -> u8 {
        self.levels
    }
}
