#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

// The layers, from the lowest. Each imports only from those before it.
mod hardware;

mod error;
mod font;
mod protocol;

mod chip;
mod port;

mod config;

pub mod board;
mod link;

mod clear;
mod io;

mod frame;
mod plate;
mod probe;
mod rgb;

mod lcd;
mod screen;

pub use clear::clear_bus;
pub use config::module::Module;
pub use config::settings::{Checks, Config};
pub use error::Error;
pub use font::glyph::{Glyph, Icon};
pub use font::pack::Pack;
pub use font::rom::{mapping::Mapping, presets::Rom};
pub use frame::bounds::{DrawResult, Print};
pub use frame::cells::{Frame, Region};
pub use frame::region::Widget;
pub use hardware::address::{Address, ConfigError};
pub use hardware::light::{Backlight, Dimming, Polarity};
pub use hardware::timing::{BusSpeed, BusyUntil, Timing};
pub use hardware::wiring::{PinNumbers, Wiring, WiringBuilder};
pub use hardware::{color::Color, geometry::Geometry};
pub use lcd::blocking::Lcd;
pub use lcd::options::{Overflow, Wait};
pub use probe::{Finding, is_expander, probe};
pub use protocol::instruction::{Cursor, Direction, Font, Ram, Shift, Slot, Status, Visibility};
pub use protocol::readback::Readback;
pub use rgb::expander::RgbExpander;
pub use rgb::pins::{RgbPins, RgbPwm};
pub use screen::blocking::Screen;
pub use screen::report::{Budget, Health, Progress};
#[doc(no_inline)]
pub use ufmt;
#[cfg(feature = "async")]
pub use {lcd::asynch::LcdAsync, screen::asynch::ScreenAsync};
