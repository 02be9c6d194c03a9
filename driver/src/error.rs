//! Errors at run time.

use crate::hardware::address::ConfigError;

/// Why a call failed. `E` is the bus's error. The driver stays usable after any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. The next call resynchronises first.
    #[error("the I2C bus failed: {0:?}")]
    Bus(E),
    /// An argument does not suit this module.
    #[error(transparent)]
    Config(#[from] ConfigError),
    /// The position is off the display, or the address outside its RAM.
    #[error("the position is off the display")]
    Position,
    /// The 5x10 font needs a module that is driven as one line, and not by an ST7032.
    #[error("the 5x10 font needs a one-line module")]
    Font,
    /// The controller cannot be read. [`Readback`](crate::Readback) says why.
    #[error("the controller cannot be read; is R/W grounded?")]
    Unreadable,
    /// A value's own `core::fmt` implementation failed.
    #[error("a value failed to format itself")]
    Format,
}
