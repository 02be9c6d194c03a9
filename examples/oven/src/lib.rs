//! A reflow oven's panel. It knows no bus and no clock.
#![no_std]

mod outside;
mod panel;
mod words;

pub use outside::Product;
pub use panel::Panel;
