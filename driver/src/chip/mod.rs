//! What each controller needs in order to start. Nothing here knows a pin or a bus.

pub mod hd44780;
pub mod native;
pub mod traits;
pub mod ws0010;
