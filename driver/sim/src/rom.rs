//! What each character code shows.

/// A character ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rom {
    /// Japanese, as on most modules. Code 0xDF reads as `°`.
    A00,
    /// European.
    A02,
    /// An unknown ROM. Every code that not all ROMs agree on reads as `�`.
    Unknown,
    /// Western, sold as 0B.
    Western,
    /// Cyrillic, sold as 002.
    Cyrillic,
    /// That of the usual ST7032.
    St7032,
}

const A00_FROM_E0: &str = "αäβεµσρ�√��ˣ¢Ⱡñö��θ∞ΩüΣπ��千万円÷ █";
const A02_FROM_10: &str = "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
const A02_FROM_7F: &str = "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω";
const WESTERN_FROM_10: &str = "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫��²³";
const WESTERN_FROM_80: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿\
    áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°�´½¼×÷≤≥«»≠√‾\
    ⌠⌡∞◸↲↑↓→←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα\
    βγδεζηθικλµνξπρστυχψω▼▶◀�↤�⇥����";
const CYRILLIC_FROM_A0: &str = "\
    БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт\
    чшъыьэюя«»„”№¿ƒ£���������↑↓����·\
    ДЦЩдфцщ´¨˜éçĳ���¼⅓½¾���������§¶█";
const ST7032_FROM_10: &str = "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα";
const ST7032_FROM_E0: &str = "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°�´½¼×÷≤≥«»≠√‾";

impl Rom {
    pub(crate) fn character(self, code: u8) -> char {
        let pick = |row: &str, first: u8| row.chars().nth(usize::from(code - first));
        match (self, code) {
            (Self::Cyrillic, 0x7B..=0x7D | 0x7F) => None,
            (_, 0x20..=0x5B | 0x5D..=0x7D) => Some(code.into()),
            (Self::Unknown, _) => None,
            (Self::Western, 0x10..=0x1F) => pick(WESTERN_FROM_10, 0x10),
            (Self::Western, 0x5C | 0x7E) => Some(code.into()),
            (Self::Western, 0x80..) | (Self::St7032, 0x80..=0x9F) => pick(WESTERN_FROM_80, 0x80),
            (Self::Western, _) | (Self::St7032, ..0x10 | 0xA0) => None,
            (Self::Cyrillic, 0x5C) => Some('¢'),
            (Self::Cyrillic, 0x7E) => Some('↲'),
            (Self::Cyrillic, 0xA0..) => pick(CYRILLIC_FROM_A0, 0xA0),
            (Self::Cyrillic, _) => Some(' '),
            (Self::St7032, 0x10..=0x1F) => pick(ST7032_FROM_10, 0x10),
            (Self::St7032, 0xE0..) => pick(ST7032_FROM_E0, 0xE0),
            (Self::St7032, 0xDF) => Some('ﾟ'),
            (Self::St7032, _) => Some(Self::A00.character(code)),
            (Self::A00, 0x5C) => Some('¥'),
            (Self::A00, 0x7E) => Some('→'),
            (Self::A00, 0x7F) => Some('←'),
            (Self::A00, 0xA1..=0xDE) => char::from_u32(0xFF61 + u32::from(code - 0xA1)),
            (Self::A00, 0xDF) => Some('°'),
            (Self::A00, 0xE0..) => pick(A00_FROM_E0, 0xE0),
            (Self::A00, _) => Some(' '),
            (Self::A02, 0x10..=0x1F) => pick(A02_FROM_10, 0x10),
            (Self::A02, 0x7F..=0xB8) => pick(A02_FROM_7F, 0x7F),
            (Self::A02, 0xD8) => Some('Ф'),
            (Self::A02, _) => Some(code.into()),
        }
        .unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}
