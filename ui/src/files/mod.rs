//! Where a file browser is on a card, and the names that it has read there.

pub mod browser;
pub mod source;
