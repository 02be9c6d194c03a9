//! Keeps the settings in memory that outlasts the power. It knows nothing of keys or drawing.

pub mod adapter;
pub mod convert;
pub mod copies;
pub mod eeprom;
pub mod error;
#[cfg(feature = "flash")]
pub mod flash;
pub mod image;
pub mod load;
pub mod record;
pub mod run;
pub mod save;
pub mod schedule;
pub mod staging;
