//! Which expander pin goes where.

use super::address::ConfigError;
use super::light::{LightPins, Polarity, claim};
use crate::checked;
use core::fmt;

/// How a backpack joins the expander's pins to the module.
///
/// `Display` prints it as a list such as `rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:high`.
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_16X2).wiring(Wiring::MJKDZ);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Wiring {
    // Masks, with zero for a pin that is not wired.
    pub(crate) rs: u8,
    pub(crate) rw: u8,
    pub(crate) enable: u8,
    pub(crate) data: [u8; 4],
    pub(crate) lights: LightPins,
    pub(crate) readable: bool,
}

impl Wiring {
    /// YwRobot, DFRobot, SainSmart and most unbranded backpacks.
    pub const COMMON: Self = checked!(
        WiringBuilder::COMMON
            .backlight(3, Polarity::ActiveHigh)
            .build()
    );
    /// Robot Arduino LCM1602: the common pins, with the backlight inverted.
    pub const COMMON_INVERTED: Self = checked!(
        WiringBuilder::COMMON
            .backlight(3, Polarity::ActiveLow)
            .build()
    );
    /// mjkdz and GY-I2CLCD.
    pub const MJKDZ: Self = checked!(WiringBuilder::low_data(6, 4).build());
    /// ElectroFun LCDXIO.
    pub const LCDXIO: Self = checked!(WiringBuilder::low_data(4, 6).build());

    /// Starts a wiring of your own. Pins that get no job are held low.
    ///
    /// ```
    /// # use lcd_backpack::{Polarity::ActiveLow, *};
    /// // R/W is grounded, which leaves room for two cathodes.
    /// const WIRING: Wiring = checked!(
    ///     Wiring::custom().rs(0).enable(2).data([4, 5, 6, 7]).red(1, ActiveLow).green(3, ActiveLow).build()
    /// );
    /// ```
    pub const fn custom() -> WiringBuilder {
        WiringBuilder {
            pins: [None; 11],
            polarities: [Polarity::ActiveHigh; 4],
        }
    }

    /// The same pins, but nothing is ever read: for boards with R/W grounded.
    #[must_use]
    pub const fn write_only(self) -> Self {
        Self {
            readable: false,
            ..self
        }
    }

    /// The numbers of its pins.
    pub fn pins(&self) -> PinNumbers {
        let number = |mask: u8| mask.trailing_zeros() as u8;
        let light = |mask: u8| {
            (mask != 0).then(|| {
                (
                    number(mask),
                    if mask & self.lights.inverted == 0 {
                        Polarity::ActiveHigh
                    } else {
                        Polarity::ActiveLow
                    },
                )
            })
        };
        PinNumbers {
            rs: number(self.rs),
            rw: (self.rw != 0).then(|| number(self.rw)),
            enable: number(self.enable),
            data: self.data.map(number),
            backlight: light(self.lights.switch),
            cathodes: self.lights.cathodes.map(light),
        }
    }

    pub(crate) const fn data_mask(&self) -> u8 {
        self.data[0] | self.data[1] | self.data[2] | self.data[3]
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([d4, d5, d6, d7], [red, green, blue]) = (self.data, self.lights.cathodes);
        write!(f, "rs={}", self.rs.trailing_zeros())?;
        let names = [
            "rw", "e", "d4", "d5", "d6", "d7", "bl", "red", "green", "blue",
        ];
        let masks = [
            self.rw,
            self.enable,
            d4,
            d5,
            d6,
            d7,
            self.lights.switch,
            red,
            green,
            blue,
        ];
        for (name, mask) in names.into_iter().zip(masks).filter(|pin| pin.1 != 0) {
            write!(f, ",{name}={}", mask.trailing_zeros())?;
            if mask & (self.lights.switch | red | green | blue) != 0 {
                f.write_str(if mask & self.lights.inverted == 0 {
                    ":high"
                } else {
                    ":low"
                })?;
            }
        }
        Ok(())
    }
}

/// A [`Wiring`] in the making. Pins are numbered 0 to 7.
///
/// ```
/// # use lcd_backpack::*;
/// const MINE: Wiring = checked!(Wiring::custom().rs(0).enable(2).data([4, 5, 6, 7]).build());
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct WiringBuilder {
    /// RS, E, D4 to D7, R/W, and then the lights: backlight, red, green and blue.
    pins: [Option<u8>; 11],
    polarities: [Polarity; 4],
}

const REQUIRED: usize = 6;
const FIRST_LIGHT: usize = 7;

impl WiringBuilder {
    const COMMON: Self = Wiring::custom().rs(0).rw(1).enable(2).data([4, 5, 6, 7]);

    const fn low_data(rs: u8, enable: u8) -> Self {
        Wiring::custom()
            .rs(rs)
            .rw(5)
            .enable(enable)
            .data([0, 1, 2, 3])
            .backlight(7, Polarity::ActiveLow)
    }

    const fn with(mut self, job: usize, pin: u8) -> Self {
        self.pins[job] = Some(pin);
        self
    }

    const fn light(mut self, light: usize, pin: u8, polarity: Polarity) -> Self {
        self.polarities[light] = polarity;
        self.with(FIRST_LIGHT + light, pin)
    }

    /// The pin on RS.
    pub const fn rs(self, pin: u8) -> Self {
        self.with(0, pin)
    }

    /// The pin on E.
    pub const fn enable(self, pin: u8) -> Self {
        self.with(1, pin)
    }

    /// The pins on D4, D5, D6 and D7.
    pub const fn data(self, pins: [u8; 4]) -> Self {
        self.with(2, pins[0])
            .with(3, pins[1])
            .with(4, pins[2])
            .with(5, pins[3])
    }

    /// The pin on R/W. Leave it out if R/W is grounded.
    pub const fn rw(self, pin: u8) -> Self {
        self.with(REQUIRED, pin)
    }

    /// The pin that switches the backlight.
    pub const fn backlight(self, pin: u8, polarity: Polarity) -> Self {
        self.light(0, pin, polarity)
    }

    /// A spare pin on the red cathode.
    pub const fn red(self, pin: u8, polarity: Polarity) -> Self {
        self.light(1, pin, polarity)
    }

    /// A spare pin on the green cathode.
    pub const fn green(self, pin: u8, polarity: Polarity) -> Self {
        self.light(2, pin, polarity)
    }

    /// A spare pin on the blue cathode.
    pub const fn blue(self, pin: u8, polarity: Polarity) -> Self {
        self.light(3, pin, polarity)
    }

    /// Checks that RS, E and the data have pins, and that no pin has two jobs.
    pub const fn build(self) -> Result<Wiring, ConfigError> {
        let (mut masks, mut taken, mut inverted, mut job) = ([0; 11], 0, 0, 0);
        while job < masks.len() {
            match self.pins[job] {
                Some(pin) => match claim(&mut taken, pin) {
                    Ok(mask) => masks[job] = mask,
                    Err(error) => return Err(error),
                },
                None if job < REQUIRED => return Err(ConfigError::MissingPin),
                None => {}
            }
            if job >= FIRST_LIGHT {
                inverted |= self.polarities[job - FIRST_LIGHT].inversion(masks[job]);
            }
            job += 1;
        }
        let [rs, enable, d4, d5, d6, d7, rw, switch, red, green, blue] = masks;
        let lights = LightPins {
            switch,
            cathodes: [red, green, blue],
            inverted,
        };
        Ok(Wiring {
            rs,
            rw,
            enable,
            data: [d4, d5, d6, d7],
            lights,
            readable: rw != 0,
        })
    }
}

/// Which expander pin, from 0 to 7, has each job in a [`Wiring`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PinNumbers {
    /// RS.
    pub rs: u8,
    /// R/W, unless that is grounded.
    pub rw: Option<u8>,
    /// E.
    pub enable: u8,
    /// D4 to D7.
    pub data: [u8; 4],
    /// The backlight's switch.
    pub backlight: Option<(u8, Polarity)>,
    /// Red, green and blue.
    pub cathodes: [Option<(u8, Polarity)>; 3],
}
