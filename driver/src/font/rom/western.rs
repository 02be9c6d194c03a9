//! The Western ROM, 0B, and that of the ST7032, which has much of it.

use super::a00;
use super::mapping::{Mapping, find};

/// From 0x80 in both.
const LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿";
/// From 0xA0 in the Western ROM, and from 0xE0 in the ST7032's.
const SIGNS: &str = "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°\0´½¼×÷≤≥«»≠√‾";
/// From 0xD0, and from 0x10.
const CAPITALS: &str = "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα";

pub(super) fn full(c: char) -> Mapping {
    let found = match c {
        ' '..='~' => Some(Mapping::code(c as u8)),
        'ß' => Some(Mapping::code(0xE0)),
        '•' => Some(Mapping::code(0xCD)),
        _ => find("±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫\0\0²³", 0x10, c)
            .or_else(|| find(LETTERS, 0x80, c))
            .or_else(|| find(SIGNS, 0xA0, c))
            .or_else(|| find("⌠⌡∞◸↲↑↓→←┌┐└┘·®©", 0xC0, c))
            .or_else(|| find(CAPITALS, 0xD0, c))
            .or_else(|| find("βγδεζηθικλµνξπρστυχψω▼▶◀\0↤\0⇥", 0xE0, c)),
    };
    found.unwrap_or(Mapping::MISSING)
}

pub(super) fn st7032(c: char) -> Mapping {
    find(CAPITALS, 0x10, c)
        .or_else(|| find(LETTERS, 0x80, c))
        .or_else(|| find(SIGNS, 0xE0, c))
        // Below 0xE0 the rest is as in A00.
        .or_else(|| Some(a00::full(c)).filter(|codes| codes.first() < Some(0xE0)))
        .unwrap_or(Mapping::MISSING)
}
