//! I²C addresses of expanders, and what can be wrong with any description.

use core::fmt;

/// The 7-bit address of a PCF8574 (0x20 to 0x27) or a PCF8574A (0x38 to 0x3F).
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x3f)));
/// ```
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

/// A description that no hardware can match. [`checked!`](crate::checked) finds it at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[error("{}", self.message())]
pub enum ConfigError {
    /// One controller cannot drive that many columns and rows.
    Size,
    /// Rows overlap, or lie outside the controller's RAM.
    RowStarts,
    /// No PCF8574 or PCF8574A has this address.
    Address,
    /// The address includes the read/write bit. This holds the address that was meant.
    #[error("{}, {}", self.message(), .0)]
    EightBitAddress(Address),
    /// The expander has no pin of this number.
    #[error("{} (pin {})", self.message(), .0)]
    NoSuchPin(u8),
    /// This pin was given two jobs.
    #[error("{} (pin {})", self.message(), .0)]
    PinUsedTwice(u8),
    /// RS, E or the data pins were not given.
    MissingPin,
    /// The bus speed is out of range.
    BusSpeed,
    /// An execution time is out of range.
    Timing,
    /// There is no such CGRAM slot.
    Slot,
    /// The art is not a picture of a glyph.
    Art,
}

impl ConfigError {
    /// The rule that was broken, without the offending value.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::Size => "one controller drives up to 80x1, 40x2 or 20x4",
            Self::RowStarts => "rows must not overlap, and must lie in 0x00-0x27 or 0x40-0x67",
            Self::Address => "a PCF8574 is at 0x20-0x27, and a PCF8574A at 0x38-0x3f",
            Self::EightBitAddress(_) => "this is an 8-bit address; use half of it",
            Self::NoSuchPin(_) => "the expander's pins are 0 to 7",
            Self::PinUsedTwice(_) => "a pin is used twice",
            Self::MissingPin => "RS, E and D4 to D7 each need a pin",
            Self::BusSpeed => "the bus speed must be 1 to 1000 kHz",
            Self::Timing => "most instructions must take 1 to 2000 µs, and clear longer",
            Self::Slot => "there are slots 0 to 7, or 0 to 3 in the 5x10 font",
            Self::Art => "a glyph is 1 to 8 rows of five `#` or `.`",
        }
    }
}

/// Unwraps a constant `Result<_, ConfigError>` at compile time.
///
/// ```
/// # use lcd_backpack::*;
/// const ADDRESS: Address = checked!(Address::new(0x3f));
/// ```
///
/// A bad value stops the build, with the rule that it broke:
///
/// ```compile_fail,E0080
/// # use lcd_backpack::*;
/// const ADDRESS: Address = checked!(Address::new(0x4e));
/// ```
#[macro_export]
macro_rules! checked {
    ($result:expr) => {
        const {
            match $result {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", $crate::ConfigError::message(&error))
                }
            }
        }
    };
}
