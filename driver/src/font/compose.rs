//! Joins a letter and the combining accent after it, as far as a ROM or a pack has the result.

use super::base::base_letter;

/// The Latin letters that share each accent.
pub(super) mod letters {
    pub const ACUTE: &str = "áéíóúýćńśźĺŕÁÉÍÓÚÝĆŃŚŹĹŔ";
    pub const GRAVE: &str = "àèìòùÀÈÌÒÙ";
    pub const CIRCUMFLEX: &str = "âêîôûÂÊÎÔÛ";
    pub const DIAERESIS: &str = "äëïöüÿÄËÏÖÜŸ";
    pub const TILDE: &str = "ãñõÃÑÕ";
    pub const RING: &str = "åůÅŮ";
    pub const CARON: &str = "čěňřšžĎŤČĚŇŘŠŽ";
    pub const BREVE: &str = "ăğĂĞ";
    pub const DOUBLE_ACUTE: &str = "őűŐŰ";
    pub const DOT: &str = "żėİŻĖ";
    pub const MACRON: &str = "āēīōūĀĒĪŌŪ";
    pub const CEDILLA: &str = "çşșŢȚÇŞȘ";
    pub const OGONEK: &str = "ąęįųĄĘĮŲ";
}

pub(crate) type Compose = fn(char, &str) -> char;

/// A letter with the accent that `rest` begins with, if it does.
pub(crate) fn with_next(letter: char, rest: &str) -> char {
    rest.chars()
        .next()
        .and_then(|accent| compose(letter, accent))
        .unwrap_or(letter)
}

/// `é` for `e` and U+0301.
pub(crate) fn compose(letter: char, accent: char) -> Option<char> {
    // From here on, an accent is its offset from U+0300.
    let accent = u8::try_from(u32::from(accent).wrapping_sub(0x300)).ok()?;
    let latin = match accent {
        0x01 => letters::ACUTE,
        0x00 => letters::GRAVE,
        0x02 => letters::CIRCUMFLEX,
        0x08 => letters::DIAERESIS,
        0x03 => letters::TILDE,
        0x0A => letters::RING,
        0x0C => letters::CARON,
        0x06 => letters::BREVE,
        0x0B => letters::DOUBLE_ACUTE,
        0x07 => letters::DOT,
        0x04 => letters::MACRON,
        0x26 | 0x27 => letters::CEDILLA,
        0x28 => letters::OGONEK,
        _ => "",
    };
    let found = latin
        .chars()
        .find(|&c| base_letter(c).map(char::from) == Some(letter));
    found.or_else(|| other(letter, accent))
}

/// Letters that are drawn whole, and those of Greek and Cyrillic.
fn other(letter: char, accent: u8) -> Option<char> {
    const GRAVE: u8 = 0x00;
    const ACUTE: u8 = 0x01;
    const BREVE: u8 = 0x06;
    const DIAERESIS: u8 = 0x08;
    const CARON: u8 = 0x0C;
    Some(match (accent, letter) {
        (ACUTE, 'α') => 'ά',
        (ACUTE, 'ε') => 'έ',
        (ACUTE, 'η') => 'ή',
        (ACUTE, 'ι') => 'ί',
        (ACUTE, 'ο') => 'ό',
        (ACUTE, 'υ') => 'ύ',
        (ACUTE, 'ω') => 'ώ',
        (ACUTE, 'ϊ') => 'ΐ',
        (ACUTE, 'ϋ') => 'ΰ',
        (ACUTE, 'Α') => 'Ά',
        (ACUTE, 'Ε') => 'Έ',
        (ACUTE, 'Η') => 'Ή',
        (ACUTE, 'Ι') => 'Ί',
        (ACUTE, 'Ο') => 'Ό',
        (ACUTE, 'Υ') => 'Ύ',
        (ACUTE, 'Ω') => 'Ώ',
        (ACUTE, 'г') => 'ѓ',
        (ACUTE, 'к') => 'ќ',
        (ACUTE, 'Г') => 'Ѓ',
        (ACUTE, 'К') => 'Ќ',
        (GRAVE, 'е') => 'ѐ',
        (GRAVE, 'и') => 'ѝ',
        (GRAVE, 'Е') => 'Ѐ',
        (GRAVE, 'И') => 'Ѝ',
        (BREVE, 'и') => 'й',
        (BREVE, 'у') => 'ў',
        (BREVE, 'И') => 'Й',
        (BREVE, 'У') => 'Ў',
        (DIAERESIS, 'ι') => 'ϊ',
        (DIAERESIS, 'υ') => 'ϋ',
        (DIAERESIS, 'Ι') => 'Ϊ',
        (DIAERESIS, 'Υ') => 'Ϋ',
        (DIAERESIS, 'е') => 'ё',
        (DIAERESIS, 'і') => 'ї',
        (DIAERESIS, 'Е') => 'Ё',
        (DIAERESIS, 'І') => 'Ї',
        (CARON, 'd') => 'ď',
        (CARON, 't') => 'ť',
        (CARON, 'l') => 'ľ',
        (CARON, 'L') => 'Ľ',
        (0x26 | 0x27, 't') => 'ț',
        _ => return None,
    })
}
