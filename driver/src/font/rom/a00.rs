//! ROM A00.

use super::mapping::{Mapping, ascii, find};

const DAKUTEN: u8 = 0xDE;
/// Also the degree sign.
const HANDAKUTEN: u8 = 0xDF;

pub(super) fn basic(c: char) -> Mapping {
    match c {
        '°' => Mapping::code(HANDAKUTEN),
        'µ' => Mapping::code(0xE4),
        '█' => Mapping::code(0xFF),
        _ => ascii(c),
    }
}

pub(super) fn full(c: char) -> Mapping {
    match c {
        '¥' => Mapping::code(0x5C),
        '→' => Mapping::code(0x7E),
        '←' => Mapping::code(0x7F),
        '·' | '•' => Mapping::code(0xA5),
        'ß' => Mapping::code(0xE2),
        '\u{3099}' => Mapping::code(DAKUTEN),
        '\u{309A}' => Mapping::code(HANDAKUTEN),
        '｡'..='ﾟ' => Mapping::code((c as u32 - '｡' as u32) as u8 + 0xA1),
        '\u{3001}'..='ー' => kana(c).unwrap_or(Mapping::MISSING),
        'ä'.. => find("αäβε\0σρ\0√\0\0ˣ\0Ⱡñö\0\0θ∞ΩüΣπ\0\0千万円÷\0█", 0xE0, c)
            .unwrap_or(Mapping::MISSING),
        '¢' => Mapping::code(0xEC),
        _ => basic(c),
    }
}

/// Full-width katakana, which stand in for hiragana too. A voiced one is its plain letter and a mark.
fn kana(c: char) -> Option<Mapping> {
    const PLAIN: &str = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテト\
                         ナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";
    let c = match c {
        'ぁ'..='ゖ' => char::from_u32(c as u32 + ('ァ' as u32 - 'ぁ' as u32))?,
        _ => c,
    };
    let marked = |run, first, mark| Some(Mapping::pair(find(run, first, c)?.first()?, mark));
    find(PLAIN, 0xA1, c)
        .or_else(|| {
            marked(
                "ヴ\0\0ガギグゲゴザジズゼゾダヂヅデド\0\0\0\0\0バビブベボ",
                0xB3,
                DAKUTEN,
            )
        })
        .or_else(|| marked("パピプペポ", 0xCA, HANDAKUTEN))
        // Rare ones, as the letters that they are read as.
        .or_else(|| find("ヰ\0ヱ\0ヵ\0\0ヶ", 0xB2, c))
        .or_else(|| find("ヮ", 0xDC, c))
}
