//! The stores for NOR flash, which add each save to a log.
//!
//! Only `blocking` and `asynch` touch the driver. All else stops with `Halt::Pause` when it needs the
//! flash, leaves that access in the `Chip`, and goes on when it is called again.

pub mod asynch;
pub mod blocking;
mod chip;
mod item;
mod log;
mod scan;
mod shared;
