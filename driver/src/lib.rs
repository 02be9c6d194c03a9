#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod config;
mod error;
mod frame;
mod glyph;
mod instruction;
mod io;
mod lcd;
mod light;
mod link;
mod pack;
mod probe;
mod readback;
mod rom;
mod screen;

pub use config::{
    Address, BusSpeed, BusyUntil, Checks, Config, Geometry, Module, Timing, Wiring, WiringBuilder,
};
pub use error::{ConfigError, Error};
pub use frame::{Frame, Region, Widget};
pub use glyph::{Glyph, Icon};
pub use instruction::{Cursor, Direction, Font, Ram, Shift, Slot, Status, Visibility};
#[cfg(feature = "async")]
pub use lcd::LcdAsync;
pub use lcd::{Lcd, Overflow, Wait};
pub use light::{Backlight, Color, Polarity, RgbExpander, RgbPins, RgbPwm};
pub use pack::Pack;
pub use probe::{Finding, probe};
pub use readback::Readback;
pub use rom::{Mapping, Rom};
#[cfg(feature = "async")]
pub use screen::ScreenAsync;
pub use screen::{Budget, Health, Progress, Screen};
