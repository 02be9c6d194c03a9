//! Keys, and the switches that make them.

pub mod buttons;
pub mod contacts;
pub mod counted;
pub mod encoder;
pub mod key;
pub mod keypad;
pub mod ladder;
pub mod quadrature;
pub mod timed;
pub mod typed;
