//! I²C addresses of expanders.

use crate::error::ConfigError;
use core::fmt;

/// The 7-bit address of a PCF8574 (0x20 to 0x27) or a PCF8574A (0x38 to 0x3F).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Address(u8);

impl Address {
    /// 0x27: a PCF8574 with no jumper bridged.
    pub const PCF8574: Self = Self(0x27);
    /// 0x3F: a PCF8574A with no jumper bridged.
    pub const PCF8574A: Self = Self(0x3F);

    /// Checks an address. The error for an 8-bit one, such as 0x4E, holds the 7-bit one.
    pub const fn new(address: u8) -> Result<Self, ConfigError> {
        match address {
            0x20..=0x27 | 0x38..=0x3F => Ok(Self(address)),
            0x40..=0x4F | 0x70..=0x7F => Err(ConfigError::EightBitAddress(Self(address >> 1))),
            _ => Err(ConfigError::Address),
        }
    }

    /// Every address that a PCF8574 or PCF8574A can have.
    pub fn all() -> impl Iterator<Item = Self> {
        (0x20..=0x27).chain(0x38..=0x3F).map(Self)
    }

    /// The address as a number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#04x}", self.0)
    }
}
