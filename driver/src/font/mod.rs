//! From characters to dots: the ROMs, and the glyphs that make up for what they lack.

pub mod base;
pub mod glyph;
pub mod pack;
pub mod rom;
