//! The stores for NOR flash. They work on the image in RAM, and add it to a log in the flash.

pub mod blocking;
mod chip;
mod item;
mod log;
mod scan;
mod shadow;
pub mod store;
