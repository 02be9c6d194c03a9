//! From the bytes that a script gives to text that the display can show.

use crate::options::Options;
use crate::report::say;
use crate::spelling::{has_glyph, spell};
use lcd_backpack::Mapping;
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;

/// Makes text of bytes, without escape sequences, and with accents joined to their letters.
/// `place` names them in a warning.
pub fn decode(bytes: &[u8], place: &str) -> String {
    if let Err(error) = str::from_utf8(bytes) {
        let utf16 = bytes.starts_with(&[0xFF, 0xFE]) || bytes.starts_with(&[0xFE, 0xFF]);
        let (at, source) = (
            error.valid_up_to(),
            if utf16 { "UTF-16" } else { "its encoding" },
        );
        say(&format!(
            "warning: {place} is invalid UTF-8 (byte {} is {:#04x}), which shows as ?; convert it from {source} with iconv",
            at + 1,
            bytes[at]
        ));
    }
    let text = String::from_utf8_lossy(bytes);
    anstream::adapter::strip_str(&text)
        .flat_map(str::chars)
        .nfc()
        .collect()
}

/// Makes rows ready for a display that has `slots` for their first `visible` characters.
///
/// If that is too few, small letters whose capitals the ROM has give way first, since they lose least.
pub fn fit(
    rows: &[impl AsRef<str>],
    options: &Options,
    visible: usize,
    slots: usize,
) -> Vec<String> {
    let rom = options.rom().rom();
    let mut rows: Vec<String> = rows.iter().map(|row| spell(row.as_ref(), rom)).collect();
    let seen = rows.iter().flat_map(|row| row.chars().take(visible));
    let glyphs: BTreeSet<char> = seen
        .filter(|&c| rom.map(c) == Mapping::MISSING && has_glyph(c))
        .collect();
    let with_capitals = glyphs.iter().filter_map(|&small| {
        let capital = small.to_uppercase().next()?;
        (rom.map(capital) != Mapping::MISSING || (capital != small && glyphs.contains(&capital)))
            .then_some((small, capital))
    });
    for (small, capital) in with_capitals.take(glyphs.len().saturating_sub(slots)) {
        rows.iter_mut()
            .for_each(|row| *row = row.replace(small, capital.encode_utf8(&mut [0; 4])));
    }
    rows
}
