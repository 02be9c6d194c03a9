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
pub mod menu;
mod number;
mod text;
mod widget;

pub use input::{
    ButtonLayout, Buttons, Contacts, CountedEncoder, Detent, Encoder, Input, Key, Keypad, Ladder,
    Matrix, Quadrature, Reverse,
};
#[doc(no_inline)]
pub use lcd_backpack::{Icon, Region, Widget};
pub use number::{integer::Integer, quantity::Quantity};
pub use text::{dictionary::Dictionary, phrase::Phrase};
pub use widget::{
    Align, Bar, BigDigits, Canvas, CenteredBar, Fixed, Log, Marquee, Pager, ProgressBar, Scroll,
    Sparkline, Spinner, Text, Time, VerticalBar,
};

/// What the macros expand to. It is no part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::menu::private::*;
    pub use crate::text::dictionary::{look_up, pack_entries};
    #[cfg(target_arch = "avr")]
    pub use crate::text::flash::progmem;
    pub use crate::text::flash::{Flash, load};
    pub use crate::text::packer::Packer;
}
