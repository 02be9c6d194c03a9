//! From Unicode to the codes of a character ROM.

pub mod a00;
pub mod a02;
pub mod alike;
pub mod cyrillic;
pub mod mapping;
pub mod presets;
pub mod western;
