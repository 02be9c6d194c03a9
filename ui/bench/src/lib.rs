#![doc = include_str!("../README.md")]

mod bench;
mod drive;
mod rig;
mod spec;
pub mod terminal;

pub use bench::Bench;
pub use lcd_backpack_sim::Eeprom;
pub use rig::EVERY_PACK;
pub use spec::spec_of;
pub use terminal::Terminal;
