//! Spells in ASCII what neither the ROM nor a pack has, where that keeps its meaning. The rest shows as `?`.

use lcd_backpack::{Mapping, Rom};
use lcd_backpack_bench::EVERY_PACK;
use unicode_normalization::UnicodeNormalization;
use unicode_properties::{
    GeneralCategory as Category, GeneralCategoryGroup as Group, UnicodeGeneralCategory,
};
use unicode_segmentation::UnicodeSegmentation;

pub fn has_glyph(c: char) -> bool {
    EVERY_PACK.iter().any(|pack| pack.icon(c).is_some())
}

pub fn spell(text: &str, rom: Rom) -> String {
    let (mut spelt, mut before) = (String::new(), None);
    // Whether the last thing written was a digit that a spelling made, which the next must not join.
    let mut is_open = false;
    let is_shown = |c| rom.map(c) != Mapping::MISSING || has_glyph(c);
    for c in text
        .graphemes(true)
        .flat_map(parts)
        .flat_map(|c| unsquare(c, is_shown(c)))
    {
        let spelling = if is_shown(c) {
            None
        } else {
            spelling(c, before, spelt.ends_with(is_digit))
        };
        let is_own_digit = c.general_category() == Category::DecimalNumber;
        let goes_on = is_own_digit
            || before.is_some_and(|before| level(before).is_some() && level(before) == level(c));
        let next = spelling.clone().unwrap_or(c.into());
        let joins = next.starts_with(is_digit) && spelt.ends_with(is_digit);
        if joins && (!goes_on || (is_open && is_own_digit)) {
            spelt.push(' ');
        }
        spelt += &next;
        if c.general_category_group() != Group::Mark && !next.is_empty() {
            (is_open, before) = (spelling.is_some() && !is_own_digit, Some(c));
        }
    }
    spelt
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// A picture takes one cell, however many characters it is made of.
fn parts(grapheme: &str) -> impl Iterator<Item = char> {
    let is_picture = grapheme
        .starts_with(|c: char| c.general_category_group() == Group::Symbol && !c.is_ascii());
    grapheme
        .chars()
        .take(if is_picture { 1 } else { usize::MAX })
}

/// A unit in one square, such as `㎥`, is its letters and its raised digit.
fn unsquare(c: char, is_shown: bool) -> Vec<char> {
    if is_shown || !matches!(c, '\u{3371}'..='\u{337A}' | '\u{3380}'..='\u{33DF}' | '\u{33FF}') {
        return vec![c];
    }
    let raise = |c| match c {
        '2' => Some('²'),
        '3' => Some('³'),
        // After a digit, the points of `㏘` could be taken for a part of the number.
        '.' => None,
        _ => Some(c),
    };
    c.nfkc().filter_map(raise).collect()
}

/// The sign that goes before a raised or a lowered number.
fn level(c: char) -> Option<char> {
    match c {
        '¹' | '²' | '³' | '⁰' | '⁴'..='⁻' => Some('^'),
        '₀'..='₋' => Some('_'),
        _ => None,
    }
}

fn spelling(c: char, before: Option<char>, follows_digit: bool) -> Option<String> {
    let ascii = any_ascii::any_ascii_char(c);
    let is_plain = !ascii.is_empty() && !ascii.contains(is_digit);
    // Beside a digit, a point would be taken for a part of the number.
    let is_plain = is_plain
        && (c == '٫'
            || !ascii.contains(['.', ','])
            || (c.general_category_group() == Group::Punctuation && !follows_digit));
    if let Some(sign) = level(c) {
        // `CO2` needs no sign.
        let needs_sign = before.and_then(level) != Some(sign) && (sign == '^' || follows_digit);
        return Some(
            needs_sign
                .then_some(sign)
                .into_iter()
                .chain(ascii.chars())
                .collect(),
        );
    }
    match (c, c.general_category(), c.general_category_group()) {
        ('≠', ..) => Some("!=".into()),
        ('≈', ..) => Some("~".into()),
        (_, _, Group::Mark) => Some(String::new()),
        (_, Category::DecimalNumber, _) => (ascii.len() == 1).then(|| ascii.into()),
        // Fractions, and numbers in circles. Any other numeral may stand for tens or hundreds.
        (_, Category::OtherNumber, _) => {
            (c.nfkc().ne([c]) && !ascii.is_empty()).then(|| ascii.replace(['.', ','], ")"))
        }
        (_, Category::LetterNumber | Category::CurrencySymbol, _)
        | (_, _, Group::Letter | Group::Separator) => is_plain.then(|| ascii.into()),
        (_, _, Group::Punctuation) | ('─'..='╿', ..) => is_plain.then(|| ascii.into()),
        // Signs that are made of letters, such as `™` and `㎏`.
        (_, Category::OtherSymbol, _) => {
            (c.nfkc().ne([c]) && is_plain && !ascii.starts_with(':')).then(|| ascii.into())
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_keep_their_meaning_and_a_picture_is_one_character() {
        for (text, spelt) in [
            ("⛅ +21°C", "⛅ +21°C"),
            ("👨‍👩‍👧👍🏽🇩🇪!", "👨👍🇩!"),
            ("1½ cups, ¾", "1 1/2 cups, 3/4"),
            ("a ≠ b ∉ c", "a != b ∉ c"),
            ("10⁻¹⁵ CO₂ 7₈", "10^-15 CO2 7_8"),
            ("①②3 ٤٢", "1 2 3 42"),
            ("4㎥ 9㎡ 3㎧ 2㎲", "4m³ 9m² 3m∕s 2μs"),
            ("5㎏ ₹9 北京™", "5kg Rs9 BeiJingTM"),
        ] {
            assert_eq!(spell(text, Rom::A00), spelt);
        }
    }

    #[test]
    fn no_character_is_spelt_so_that_a_number_changes() {
        // Between these planes nothing is assigned.
        let all = ('\u{80}'..='\u{33FFF}').chain('\u{E0000}'..='\u{E0FFF}');
        for c in all.filter(|&c| Rom::ASCII.map(c) == Mapping::MISSING) {
            let spelt = spell(&format!("7{c}8"), Rom::ASCII);
            let numbers: Vec<_> = spelt.split(|c| !is_digit(c) && c != '.').collect();
            let is_unseen = c.general_category_group() == Group::Mark;
            let is_in_number = c.general_category() == Category::DecimalNumber || c == '٫';
            let are_apart = numbers[0] == "7" && numbers[numbers.len() - 1] == "8";
            assert!(
                are_apart || (is_unseen && spelt == "78") || (is_in_number && spelt.len() == 3),
                "{c:?} {spelt}"
            );
            assert!(
                c.is_numeric() || spelt.matches(is_digit).count() == 2,
                "{c:?} {spelt}"
            );
        }
    }
}
