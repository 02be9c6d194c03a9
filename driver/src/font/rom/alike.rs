//! Characters that look like others at 5x8 dots, and those that look like nothing.

use super::mapping::Mapping;
use crate::font::marks::is_mark;

/// Pairs of a character and the one that it looks like.
const PAIRS: &str = "\u{3BC}µ\u{2126}Ω∑Σ˚°º°\u{212A}K\u{212B}Å∙·⋅·‧·►▶◄◀↵↲⏎↲❤♥\
    ‘'’'‚,′'´'“\"”\"„\"″\"‹<›>‐-‑-‒-–-—-−-⁄/∕/×x│|\
    ГΓΓГПΠΠПФΦΦФёëЁËїïЇÏ";

/// The Latin letter that a Greek or Cyrillic one cannot be told from.
pub(crate) fn look_alike(c: char) -> Option<u8> {
    Some(match c {
        'Α' | 'Ά' | 'А' => b'A',
        'Β' | 'В' => b'B',
        'С' => b'C',
        'Ε' | 'Έ' | 'Е' => b'E',
        'Η' | 'Ή' | 'Н' => b'H',
        'Ι' | 'Ί' | 'І' | 'Ӏ' => b'I',
        'Ј' => b'J',
        'Κ' | 'К' => b'K',
        'Μ' | 'М' => b'M',
        'Ν' => b'N',
        'Ο' | 'Ό' | 'О' => b'O',
        'Ρ' | 'Р' => b'P',
        'Ѕ' => b'S',
        'Τ' | 'Т' => b'T',
        'Χ' | 'Х' => b'X',
        'Υ' | 'Ύ' | 'Ү' => b'Y',
        'Ζ' => b'Z',
        'а' => b'a',
        'Ь' => b'b',
        'с' => b'c',
        'е' => b'e',
        'һ' | 'Һ' => b'h',
        'і' => b'i',
        'ј' => b'j',
        'ο' | 'о' => b'o',
        'р' => b'p',
        'ѕ' => b's',
        'х' => b'x',
        'у' => b'y',
        '\u{37E}' => b';',
        _ => return None,
    })
}

/// Controls, the usual accents, joiners, direction marks, variation selectors and the BOM.
pub(crate) fn is_invisible(c: char) -> bool {
    // Compared as bytes, because a `char` takes four comparisons on an 8-bit chip.
    let [low, high, plane, _] = (c as u32).to_le_bytes();
    plane == 0
        && match high {
            0x00 => matches!(low & 0x7F, 0x00..=0x1F) || matches!(low, 0x7F | 0xAD),
            0x03 => low <= 0x6F,
            0x20 => matches!(low, 0x0B..=0x0F | 0x28..=0x2E | 0x60..=0x6F),
            0xFE => matches!(low, 0x00..=0x0F | 0xFF),
            _ => false,
        }
}

fn twin(c: char) -> Option<char> {
    match c {
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => Some(' '),
        '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32),
        _ => {
            let mut pairs = PAIRS.chars();
            core::iter::from_fn(|| pairs.next().zip(pairs.next()))
                .find(|pair| pair.0 == c)
                .map(|pair| pair.1)
                .or_else(|| look_alike(c).map(char::from))
        }
    }
}

/// Looks `c` up in `rom`, and then what looks like it.
pub(super) fn widen(rom: fn(char) -> Mapping, c: char) -> Mapping {
    let degrees = |scale| Mapping::pair(rom('°').first().unwrap_or(0), scale);
    match (rom(c), c) {
        _ if is_invisible(c) => Mapping::INVISIBLE,
        (Mapping::MISSING, _) if is_mark(c) => Mapping::INVISIBLE,
        (Mapping::MISSING, '℃') => degrees(b'C'),
        (Mapping::MISSING, '℉') => degrees(b'F'),
        (Mapping::MISSING, _) => twin(c).map_or(Mapping::MISSING, rom),
        (found, _) => found,
    }
}
