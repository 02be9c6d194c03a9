//! Keeps the settings in memory that outlasts the power. It knows nothing of keys or drawing.
//!
//! `table/index.rs` lists the stored settings. A `snapshot` holds their values, the `schedule` says
//! when to save those, and a medium holds the image: `eeprom` or `flash`. The `keeper` joins the four.

pub mod composer;
pub mod convert;
pub mod eeprom;
pub mod error;
#[cfg(feature = "flash")]
pub mod flash;
pub mod keeper;
pub mod leftovers;
pub mod load;
pub mod reader;
pub mod record;
pub mod run;
pub mod schedule;
pub mod snapshot;
