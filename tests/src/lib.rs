//! What the tests and the benchmarks share.

pub mod boards;
pub mod faults;
#[cfg(doctest)]
mod manual;
mod rig;
mod sampling;
pub mod wear;
pub mod wire;

pub use rig::{Rig, SimLcd, SimScreen, random_frame, sizes};
pub use sampling::{sample, stride};
