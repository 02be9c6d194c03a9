//! The direct level: every instruction of the controller, with no buffer.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod boards;
pub mod direct;
pub mod format;
pub mod jobs;
pub mod options;
pub mod pen;
pub mod reading;
