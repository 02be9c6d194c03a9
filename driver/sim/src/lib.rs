#![doc = include_str!("../README.md")]

mod backpack;
mod bus;
mod controller;
mod dialect;
mod executor;
mod expander;
mod fault;
mod font;
mod front;
mod glass;
mod hal;
#[cfg(feature = "image")]
mod image;
mod lamp;
mod light;
mod lines;
mod mcp;
mod memory;
mod module;
mod rom;
mod spec;
mod storage;
mod terminal;
mod violation;

pub use bus::{Ack, Bus, Device, Traffic};
pub use controller::Activity;
pub use executor::{block_on, cancel_after};
pub use expander::Expander;
pub use fault::Fault;
pub use glass::{Cursor, Glass};
pub use hal::{BusError, Delay, I2cPort};
#[cfg(feature = "image")]
pub use image::Animation;
pub use light::{Active, CathodePin, Channel};
pub use lines::Line;
pub use module::Module;
pub use rom::Rom;
pub use spec::{Board, BusyFlag, BusyUntil, Pinout, Spec, Start};
pub use storage::{
    BadRead, Cells, Eeprom, Flash, FragileEeprom, MemoryError, PagedFlash, SectorFlash, Usage,
};
pub use violation::{Rule, Violation};
