//! The Cyrillic ROM. Letters that look like Latin ones use their codes.

use super::mapping::{Mapping, ascii, find};

pub(super) fn full(c: char) -> Mapping {
    let found = match c {
        '{' | '|' | '}' => None,
        ' '..='z' => Some(ascii(c)),
        '¢' => Some(Mapping::code(0x5C)),
        '↲' => Some(Mapping::code(0x7E)),
        '•' => Some(Mapping::code(0xDF)),
        _ => find("БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»„”№¿ƒ£", 0xA0, c)
            .or_else(|| find("↑↓\0\0\0\0·ДЦЩдфцщ´¨˜éçĳ\0\0\0¼⅓½¾", 0xD9, c))
            .or_else(|| find("§¶█", 0xFD, c)),
    };
    found.unwrap_or(Mapping::MISSING)
}
