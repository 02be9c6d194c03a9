//! Cathodes of an RGB backlight that are not on the display's own board.

pub mod expander;
pub mod pins;
