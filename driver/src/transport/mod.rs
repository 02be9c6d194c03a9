//! How transfers reach the controller. Nothing here knows what an instruction means.

pub mod clear;
pub mod io;
pub mod pins;

/// The longest write that every known I²C master can send.
pub(crate) const LONGEST_WRITE: usize = 31;

/// The bytes of one write.
pub type Buffer = heapless::Vec<u8, LONGEST_WRITE>;
