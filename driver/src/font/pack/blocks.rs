//! The block elements, U+2580 to U+259F.

use crate::font::glyph::{Glyph, Icon};

// Halves of a column.
const TOP: u8 = 0x0F;
const BOTTOM: u8 = 0xF0;
const FULL: u8 = 0xFF;

pub(super) fn find(c: char) -> Option<Icon> {
    let rising = |dots: u32| [(0xFF00u16 >> dots) as u8; 5];
    let from_left = |dots: usize| core::array::from_fn(|x| if x < dots { FULL } else { 0 });
    let halves = |left, right| [left, left, left, right, right];
    let shade = |even, odd| [even, odd, even, odd, even];
    let (columns, fallback) = match c {
        '▁' | '▂' => (rising(c as u32 - '▀' as u32), '_'),
        '▃'..='▅' => (rising(c as u32 - '▀' as u32), 'm'),
        '▆'..='█' => (rising(c as u32 - '▀' as u32), '█'),
        // Seven eighths share four of the five dots.
        '▉' | '▊' => (from_left(4), '█'),
        '▋' | '▌' => (from_left(3), '█'),
        '▍' => (from_left(2), '!'),
        '▎' | '▏' => (from_left(1), '!'),
        '▀' => ([TOP; 5], '"'),
        '▔' => ([1; 5], '^'),
        '▐' => (halves(0, FULL), '!'),
        '▕' => ([0, 0, 0, 0, FULL], '!'),
        '░' => (shade(0x11, 0x44), ':'),
        '▒' => (shade(0x55, 0xAA), ':'),
        '▓' => (shade(0xEE, 0xBB), '#'),
        '▖' => (halves(BOTTOM, 0), '_'),
        '▗' => (halves(0, BOTTOM), '_'),
        '▘' => (halves(TOP, 0), '\''),
        '▝' => (halves(0, TOP), '\''),
        '▚' => (halves(TOP, BOTTOM), ':'),
        '▞' => (halves(BOTTOM, TOP), ':'),
        '▙' => (halves(FULL, BOTTOM), '█'),
        '▛' => (halves(FULL, TOP), '█'),
        '▜' => (halves(TOP, FULL), '█'),
        '▟' => (halves(BOTTOM, FULL), '█'),
        _ => return None,
    };
    Some(Glyph::from_columns(columns).or(fallback))
}
