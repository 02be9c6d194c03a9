//! The buffered level: sends what changed, places glyphs, and repairs the display.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod boards;
pub mod call;
pub mod check;
pub mod engine;
pub mod painter;
pub mod pause;
pub mod refresh;
pub mod report;
pub mod schedule;
pub mod seek;
pub mod shadow;
pub mod sharing;
pub mod slots;
