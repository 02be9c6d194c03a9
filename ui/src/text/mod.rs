//! Text that may live in program memory, and its translations.

pub mod dictionary;
pub mod display;
pub mod flash;
pub mod packer;
pub mod phrase;
pub mod sentence;
