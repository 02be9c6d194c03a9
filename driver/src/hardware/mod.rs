//! Descriptions of the hardware: plain `const` data, valid once made.

pub mod address;
pub mod color;
pub mod geometry;
pub mod light;
pub mod timing;
pub mod wiring;
