//! From characters to dots: the ROMs, and the glyphs that make up for what they lack.

pub mod base;
pub mod compose;
pub mod glyph;
pub mod marks;
pub mod pack;
pub mod rom;
