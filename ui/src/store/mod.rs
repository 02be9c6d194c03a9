//! Keeps the settings in memory that outlasts the power. It knows nothing of keys or drawing.

pub mod copies;
pub mod eeprom;
pub mod error;
#[cfg(feature = "flash")]
pub mod flash;
pub mod image;
pub mod record;
pub mod stream;
