//! The boards, by name.

use crate::chip::native::Supply;
use crate::font::rom::presets::Rom;
use crate::hardware::{address::Address, geometry::Geometry, wiring::Wiring};
use crate::port::two::TopHalf;

/// Which constructor made a [`Config`](crate::Config).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Model {
    /// `new`.
    Pcf8574,
    /// `two_controllers`.
    TwoControllers(TopHalf),
    /// `ws0010`.
    Ws0010,
    /// `adafruit_292`.
    Adafruit292,
    /// `rgb_plate`.
    RgbPlate,
    /// `rgb_plate` with `clone_backlight`.
    RgbPlateClone,
    /// `aip31068`.
    Aip31068,
    /// `grove_rgb`.
    GroveRgb,
    /// `grove_rgb_v5`.
    GroveRgbV5,
    /// `waveshare_rgb`.
    WaveshareRgb,
    /// `waveshare_mono`.
    WaveshareMono,
    /// `dfrobot_rgb_v2`.
    DfrobotRgbV2,
    /// `st7032`.
    St7032(Supply),
}

/// What a [`Config`](crate::Config) says is connected, from which a simulator can be set up.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Hardware {
    /// The board.
    pub model: Model,
    /// Its address.
    pub address: Address,
    /// The size of the glass.
    pub geometry: Geometry,
    /// The font.
    pub rom: Rom,
    /// The pins, if the board has an expander.
    pub wiring: Wiring,
}
