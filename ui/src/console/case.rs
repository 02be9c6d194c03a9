//! Names in any letter case.

use crate::text::phrase::Phrase;

/// Whether `text` is `name`, in any letter case.
pub fn is_name(name: Phrase<'_>, text: &str) -> bool {
    name.chars().map(small).eq(text.chars().map(small))
}

/// Lower case for the Latin, Greek and Cyrillic alphabets. That of `core` has tables of 10 KB.
fn small(c: char) -> u32 {
    let code = u32::from(c);
    match c {
        '×' | 'İ' | 'ı' => code,
        'A'..='Z' | 'À'..='Þ' | 'Α'..='Ϋ' | 'А'..='Я' => code + 0x20,
        'Ѐ'..='Џ' => code + 0x50,
        'Ā'..='ķ' | 'Ŋ'..='ŷ' | 'Ș'..='ț' | 'Ґ'..='ҿ' | 'Ạ'..='ỹ' => code | 1,
        'Ĺ'..='ň' | 'Ź'..='ž' => code + code % 2,
        'Ÿ' => 'ÿ'.into(),
        'ς' => 'σ'.into(),
        'Ά' => 'ά'.into(),
        'Έ'..='Ί' => code + 0x25,
        'Ό' => 'ό'.into(),
        'Ύ' | 'Ώ' => code + 0x3F,
        _ => code,
    }
}
