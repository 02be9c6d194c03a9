//! A car charger's panel, for a 16x2 with an RGB light and one button. It knows no bus and no clock.
#![no_std]

mod model;
mod panel;

pub use model::Model;
pub use panel::Charger;
