//! ROM A02.

use super::mapping::{Mapping, find};

pub(super) fn full(c: char) -> Mapping {
    match c {
        // Published tables disagree about 0xD8, so nothing maps to it.
        'Ø' | '¨' | '¬' | '\u{AD}' | '¯' | '´' | '¸' => Mapping::MISSING,
        ' '..='~' | '¡'..='ÿ' => Mapping::code(c as u8),
        '•' => Mapping::code(0xB7),
        'β' => Mapping::code(0xDF),
        'Г' => Mapping::code(0x92),
        'Π' => Mapping::code(0x87),
        'Ё' => Mapping::code(0xCB),
        'ω' => Mapping::code(0xB8),
        _ => find("▶◀“”⏫⏬●↲↑↓→←≤≥▲▼", 0x10, c)
            .or_else(|| find("⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩⏸", 0x7F, c))
            .or_else(|| find("ƒ\0\0\0ЮЯ\0‘\0\0\0\0₧", 0xA8, c))
            .unwrap_or(Mapping::MISSING),
    }
}
