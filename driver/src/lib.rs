#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

pub mod board;
mod config;
mod controller;
mod error;
mod font;
mod frame;
mod lcd;
mod light;
mod link;
mod probe;
mod screen;
mod transport;

pub use config::{
    Address, BusSpeed, BusyUntil, Checks, Config, Geometry, Module, Timing, Wiring, WiringBuilder,
};
pub use controller::instruction::{Cursor, Direction, Font, Ram, Shift, Slot, Status, Visibility};
pub use controller::readback::Readback;
pub use error::{ConfigError, Error};
pub use font::glyph::{Glyph, Icon};
pub use font::pack::Pack;
pub use font::rom::{Mapping, Rom};
pub use frame::{Frame, Region, Widget};
#[cfg(feature = "async")]
pub use lcd::LcdAsync;
pub use lcd::{Lcd, Overflow, Wait};
pub use light::{Backlight, Color, Polarity, RgbExpander, RgbPins, RgbPwm};
pub use probe::{Finding, is_expander, probe};
#[cfg(feature = "async")]
pub use screen::ScreenAsync;
pub use screen::{Budget, Health, Progress, Screen};
pub use transport::clear::clear_bus;
