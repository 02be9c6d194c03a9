#![doc = include_str!("../README.md")]

mod bench;
mod drive;
mod eeprom;
mod rig;
pub mod terminal;

pub use bench::Bench;
pub use eeprom::Eeprom;
pub use rig::EVERY_PACK;
pub use terminal::Terminal;
