//! Arrows and icons. Naming a constant links only that picture.

use crate::font::glyph::Icon;
use crate::glyph;

#[rustfmt::skip]
impl Icon {
    /// `↑`
    pub const UP: Self = glyph!["..#..", ".###.", "#.#.#", "..#..", "..#..", "..#..", "..#.."].or('^');
    /// `↓`
    pub const DOWN: Self = glyph!["..#..", "..#..", "..#..", "..#..", "#.#.#", ".###.", "..#.."].or('v');
    /// `←`
    pub const LEFT: Self = glyph![".....", "..#..", ".#...", "#####", ".#...", "..#.."].or('<');
    /// `→`
    pub const RIGHT: Self = glyph![".....", "..#..", "...#.", "#####", "...#.", "..#.."].or('>');
    /// `↕`
    pub const UP_DOWN: Self = glyph!["..#..", ".###.", "#.#.#", "..#..", "#.#.#", ".###.", "..#.."].or('|');
    /// `↵`
    pub const ENTER: Self = glyph!["....#", "....#", "..#.#", ".#..#", "#####", ".#...", "..#.."].or('<');
    /// `▲`
    pub const MORE_ABOVE: Self = glyph![".....", "..#..", "..#..", ".###.", ".###.", "#####"].or('^');
    /// `▼`
    pub const MORE_BELOW: Self = glyph![".....", "#####", ".###.", ".###.", "..#..", "..#.."].or('v');
    /// `◀`
    pub const REWIND: Self = glyph!["...#.", "..##.", ".###.", "####.", ".###.", "..##.", "...#."].or('<');
    /// `▶`
    pub const PLAY: Self = glyph![".#...", ".##..", ".###.", ".####", ".###.", ".##..", ".#..."].or('>');
    /// `⏸`
    pub const PAUSE: Self = glyph![".....", "##.##", "##.##", "##.##", "##.##", "##.##"].or('=');
    /// `■`
    pub const STOP: Self = glyph![".....", "#####", "#####", "#####", "#####", "#####"].or('#');
    /// `●`
    pub const DOT: Self = glyph![".....", ".###.", "#####", "#####", "#####", ".###."].or('*');
    /// `✓`
    pub const CHECK: Self = glyph![".....", "....#", "...##", "#.##.", "###..", ".#..."].or('v');
    /// `✗`
    pub const CROSS: Self = glyph![".....", "##.##", ".###.", "..#..", ".###.", "##.##"].or('x');
    /// `♥`
    pub const HEART: Self = glyph![".....", ".#.#.", "#####", "#####", ".###.", "..#.."].or('*');
    /// `★`
    pub const STAR: Self = glyph!["..#..", "..#..", "#####", ".###.", ".###.", "#...#"].or('*');
    /// `♪`
    pub const NOTE: Self = glyph!["..#..", "..##.", "..#.#", "..#..", "###..", "###.."].or('d');
    /// `🔔`
    pub const BELL: Self = glyph!["..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.."].or('!');
    /// `🔒`
    pub const LOCK: Self = glyph![".###.", "#...#", "#...#", "#####", "##.##", "##.##", "#####"].or('#');
    /// `⏰`
    pub const CLOCK: Self = glyph![".....", ".###.", "#.#.#", "#.###", "#...#", ".###."].or('@');
    /// `⌂`
    pub const HOUSE: Self = glyph!["..#..", ".###.", "#####", "#...#", "#.#.#", "#.#.#", "#####"].or('^');
    /// `⚠`
    pub const WARNING: Self = glyph!["#####", "##.##", "##.##", "##.##", "#####", "##.##", "#####"].or('!');
    /// `⚡`
    pub const BOLT: Self = glyph!["...#.", "..#..", ".#...", "#####", "...#.", "..#..", ".#..."].or('!');
    /// `🔋`
    pub const BATTERY: Self = glyph![".###.", "##.##", "#...#", "#####", "#####", "#####", "#####"].or('B');
    /// `📶`
    pub const SIGNAL: Self = glyph!["....#", "....#", "..#.#", "..#.#", "#.#.#", "#.#.#", "#.#.#"].or('Y');
    /// `🌡`
    pub const THERMOMETER: Self = glyph!["..#..", ".#.#.", ".#.#.", ".###.", ".###.", "#####", "#####", ".###."].or('T');
    /// `💧`
    pub const DROP: Self = glyph!["..#..", "..#..", ".#.#.", ".#.#.", "#...#", "#...#", ".###."].or('o');
    /// `🔥`
    pub const FLAME: Self = glyph!["..#..", ".##..", ".###.", "#####", "##.##", "#...#", ".###."].or('*');
    /// `❄`
    pub const SNOW: Self = glyph![".....", "#.#.#", ".###.", "##.##", ".###.", "#.#.#"].or('*');
    /// `☀`
    pub const SUN: Self = glyph!["..#..", "#...#", ".###.", ".###.", ".###.", "#...#", "..#.."].or('*');
}

pub(super) fn find(c: char) -> Option<Icon> {
    Some(match c {
        '↑' => Icon::UP,
        '↓' => Icon::DOWN,
        '←' => Icon::LEFT,
        '→' => Icon::RIGHT,
        '↕' => Icon::UP_DOWN,
        '↵' | '↲' | '⏎' => Icon::ENTER,
        '▲' => Icon::MORE_ABOVE,
        '▼' => Icon::MORE_BELOW,
        '◀' | '◄' => Icon::REWIND,
        '▶' | '►' => Icon::PLAY,
        '⏸' => Icon::PAUSE,
        '■' | '⏹' => Icon::STOP,
        '●' => Icon::DOT,
        '✓' | '✔' => Icon::CHECK,
        '✗' | '✘' => Icon::CROSS,
        '♥' | '❤' => Icon::HEART,
        '★' | '⭐' => Icon::STAR,
        '♪' => Icon::NOTE,
        '🔔' => Icon::BELL,
        '🔒' => Icon::LOCK,
        '⏰' | '🕒' => Icon::CLOCK,
        '⌂' | '🏠' => Icon::HOUSE,
        '⚠' => Icon::WARNING,
        '⚡' => Icon::BOLT,
        '🔋' => Icon::BATTERY,
        '📶' => Icon::SIGNAL,
        '🌡' => Icon::THERMOMETER,
        '💧' => Icon::DROP,
        '🔥' => Icon::FLAME,
        '❄' => Icon::SNOW,
        '☀' => Icon::SUN,
        _ => return None,
    })
}
