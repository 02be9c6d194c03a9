//! The HD44780's instructions, what it holds, and the steps that reach it. Nothing here knows a pin or a bus.

pub mod controller;
pub mod counter;
pub mod instruction;
pub mod readback;
pub mod step;
