//! Errors of description, and errors at run time.

use crate::config::Address;
use core::fmt;

/// A description that no hardware can match. [`checked!`](crate::checked) finds it at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// One controller cannot drive that many columns and rows.
    Size,
    /// Rows overlap, or lie outside the controller's RAM.
    RowStarts,
    /// No PCF8574 or PCF8574A has this address.
    Address,
    /// The address includes the read/write bit. This holds the address that was meant.
    EightBitAddress(Address),
    /// The expander has no pin of this number.
    NoSuchPin(u8),
    /// This pin was given two jobs.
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

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::EightBitAddress(meant) => write!(f, ", {meant}"),
            Self::NoSuchPin(pin) | Self::PinUsedTwice(pin) => write!(f, " (pin {pin})"),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for ConfigError {}

/// Why a call failed. `E` is the bus's error. The driver stays usable after any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. The next call resynchronises first.
    Bus(E),
    /// An argument does not suit this module.
    Config(ConfigError),
    /// The position is off the display, or the address outside its RAM.
    Position,
    /// The 5x10 font needs a module that is driven as one line, and not by an ST7032.
    Font,
    /// The controller cannot be read. [`Readback`](crate::Readback) says why.
    Unreadable,
    /// A value's own `core::fmt` implementation failed.
    Format,
}

impl<E> From<ConfigError> for Error<E> {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the I2C bus failed: {error:?}"),
            Self::Config(error) => error.fmt(f),
            Self::Position => f.write_str("the position is off the display"),
            Self::Font => f.write_str("the 5x10 font needs a one-line module"),
            Self::Unreadable => f.write_str("the controller cannot be read; is R/W grounded?"),
            Self::Format => f.write_str("a value failed to format itself"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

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
