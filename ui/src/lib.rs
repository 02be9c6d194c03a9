#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod input;
mod integer;
pub mod menu;
mod widget;

pub use input::{ButtonLayout, Buttons, Contacts, Detent, Encoder, Key};
pub use integer::Integer;
#[doc(no_inline)]
pub use lcd_backpack::{Icon, Region, Widget};
pub use widget::{
    Align, Bar, BigDigits, Canvas, CenteredBar, Fixed, Log, Marquee, Pager, ProgressBar, Scroll,
    Sparkline, Spinner, Text, Time, VerticalBar,
};
