//! From Unicode to the glass.

use lcd_backpack::*;
use lcd_backpack_sim::{self as sim, Spec};
use lcd_backpack_tests::{Rig, sample};

const ROMS: [(Rom, sim::Rom); 7] = [
    (Rom::A00, sim::Rom::A00),
    (Rom::A00_BASIC, sim::Rom::A00),
    (Rom::A02, sim::Rom::A02),
    (Rom::ASCII, sim::Rom::Unknown),
    (Rom::WESTERN, sim::Rom::Western),
    (Rom::CYRILLIC, sim::Rom::Cyrillic),
    (Rom::ST7032, sim::Rom::St7032),
];

fn rig(rom: Rom, real: sim::Rom, packs: &'static [Pack]) -> Rig {
    Rig::new(
        Spec::new(20, 2).rom(real),
        Config::new(Module::LCD_20X2.with_rom(rom)).packs(packs),
    )
}

#[test]
fn text_looks_as_typed_on_every_rom() {
    for (rom, real) in ROMS {
        let mut rig = rig(rom, real, Pack::ALL).naming("°æ\\~");
        rig.show("21°C æ \\ ~").assert_text(&["21°C æ \\ ~"]);
        assert_eq!(rig.screen.fallbacks(), 0);
    }
}

#[test]
fn a_full_block_is_solid_on_every_rom() {
    for (rom, real) in ROMS {
        assert_eq!(rig(rom, real, &[]).show("█").dots(0, 0), [0x1F; 8]);
    }
}

#[test]
fn every_character_of_a_rom_can_be_typed() {
    for (rom, real) in ROMS[2..].iter().copied().chain([ROMS[0]]) {
        let mut rig = rig(rom, real, &[]);
        for code in 0x10..=0xFF {
            let raw = rig.draw(|frame| frame.area().put_code(code));
            let text = &raw.text()[0];
            if !text.starts_with('�') && (real, code) != (sim::Rom::A02, 0xD8) {
                assert_eq!(rig.show(text), raw, "{code:#x}");
            }
        }
    }
}

#[test]
fn katakana_of_both_widths_and_look_alikes_map_together() {
    let mut a00 = rig(Rom::A00, sim::Rom::A00, &[]);
    let voiced = "ヴガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポ";
    for (c, plain) in voiced.chars().zip("ｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎﾊﾋﾌﾍﾎ".chars())
    {
        let mark = if "パピプペポ".contains(c) {
            '°'
        } else {
            'ﾞ'
        };
        a00.show(&c.to_string())
            .assert_text(&[&format!("{plain}{mark}")]);
    }
    a00.show("「アイン、ヲッー。」")
        .assert_text(&["｢ｱｲﾝ､ｦｯｰ｡｣"]);
    a00.show("\u{3BC}\u{2126}ß℃–’\u{A0}ＡРΒ")
        .assert_text(&["µΩβ°C-' APB"]);
    rig(Rom::A02, sim::Rom::A02, &[])
        .show("ПРИВЕТ ☃")
        .assert_text(&["ПPИBET ?"]);
}

#[test]
fn lcd_maps_text_too_and_marks_what_it_lacks() {
    for (rom, real) in &ROMS[..3] {
        let rig = rig(*rom, *real, &[]);
        rig.lcd().write_str("xx\r21°C µ☃\x01\nok").unwrap();
        rig.module.assert_shows(&["21°C µ?", "ok"]);
    }
}

#[test]
fn a_table_of_your_own_is_used_but_cannot_select_a_glyph() {
    const OWN: Rom = Rom::new(|c| match c {
        'Ж' => Mapping::code(0xF6),
        'Я' => Mapping::code(3),
        _ => Rom::ASCII.map(c),
    });
    let mut rig = rig(OWN, sim::Rom::A00, &[]);
    rig.lcd().write_str("ЖЯa").unwrap();
    rig.module.assert_shows(&["Σ?a"]);
    rig.show("aЖЯ").assert_text(&["aΣ?"]);
}

#[test]
fn control_characters_take_no_cell() {
    let controls: String = ('\0'..' ')
        .chain('\x7F'..'\u{A0}')
        .filter(|c| !"\n\t".contains(*c))
        .collect();
    for (rom, real) in ROMS {
        let shown = rig(rom, real, Pack::ALL).show(&format!("\u{FEFF}a{controls}e\u{315}\tb"));
        shown.assert_text(&["ae b"]);
    }
}

#[test]
fn the_packs_draw_european_letters_each_in_its_own_way() {
    let lower = "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿąćęłńśźżčďěňřšťůžĺľŕőűășțşğđœ";
    let mut rig = rig(Rom::ASCII, sim::Rom::Unknown, Pack::ALL);
    let mut seen = std::collections::HashMap::new();
    for c in lower
        .chars()
        .chain(lower.to_uppercase().chars())
        .chain("ßıİ€←→↑↓".chars())
    {
        let dots = rig.show(&c.to_string()).dots(0, 0).to_vec();
        assert_eq!(rig.screen.fallbacks(), 0, "{c}");
        if let Some(twin) = seen.insert(dots, c) {
            assert!(
                ["șş", "ȘŞ", "ÐĐ"].contains(&format!("{twin}{c}").as_str()),
                "{twin} and {c}"
            );
        }
    }
    assert_eq!(rig.show("é").dots(0, 0), [2, 4, 14, 17, 31, 16, 14, 0]);
}

#[test]
fn fallbacks_follow_what_is_drawn_over() {
    let mut rig = Rig::sized(16, 2);
    for (text, shown, fallbacks) in [("a☃☃?", "a???", 2), ("a☃☃?", "a???", 2), ("ok?", "ok?", 0)]
    {
        rig.screen.frame().row(0).draw(text);
        rig.screen.flush(0).unwrap();
        rig.module.assert_shows(&[shown]);
        assert_eq!(rig.screen.fallbacks(), fallbacks);
    }
}

#[test]
fn push_right_moves_the_row_of_the_pen_and_keeps_the_cursor_in_it() {
    let mut rig = Rig::sized(20, 4);
    for (before, after, column) in [("", "ab", 4), ("a", "b", 5), ("ab", "", 5)] {
        let glass = rig.draw(|frame| {
            let mut area = frame.area().left(6);
            area.write("top\n")
                .write(before)
                .show_cursor(Cursor::Underline);
            assert_eq!(area.write(after).push_right(), Some(4));
        });
        glass.assert_text(&["top", "    ab"]);
        assert_eq!(glass.cursor().unwrap().position(), (column, 1));
    }
}

#[test]
fn a_cursor_that_push_right_moves_alone_moves_on_the_glass() {
    let mut rig = Rig::sized(16, 2);
    rig.draw(|frame| frame.row(0).show_cursor(Cursor::Underline));
    rig.screen.frame().row(0).push_right();
    rig.screen.flush(rig.bus.now_ms()).unwrap();
    assert_eq!(rig.module.glass().cursor().unwrap().position(), (15, 0));
}

const EVERY_PACK: &[Pack] = &[
    Pack::SYMBOLS,
    Pack::LATIN,
    Pack::CYRILLIC,
    Pack::GREEK,
    Pack::BLOCKS,
    Pack::ICONS,
];

#[test]
fn whole_alphabets_show_on_every_rom_and_past_eight_slots_too() {
    let small = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќѐѝәғқңөұүһαβγδεζηθικλμνξοπρστυφχψωάέήίόύώϊϋ";
    let blocks = '▀'..='▟';
    let all: Vec<char> = small
        .chars()
        .chain(small.to_uppercase().chars())
        .chain("ςΐΰ".chars())
        .chain(blocks)
        .collect();
    for (rom, real) in ROMS {
        let mut rig = rig(rom, real, EVERY_PACK);
        for c in &all {
            let glass = rig.show(&c.to_string());
            assert!(
                !glass.text()[0].starts_with(['?', ' ', '�']),
                "{c} on {real:?}"
            );
        }
        for letters in all.chunks(20) {
            let text = &rig.show(&String::from_iter(letters)).text()[0];
            assert!(
                !text.trim_end().contains(['?', ' ', '�']),
                "{text} on {real:?}"
            );
        }
    }
    let mut russian = rig(Rom::CYRILLIC, sim::Rom::Cyrillic, &[]);
    russian
        .show("Температура, ЩЁ")
        .assert_text(&["Teмпepaтypa, ЩЁ"]);
    rig(Rom::WESTERN, sim::Rom::Western, &[])
        .show("ΚΑΛΗ ψυχη é\\")
        .assert_text(&["KAΛH ψυχη é\\"]);
}

#[test]
fn every_latin_letter_with_a_mark_falls_back_to_its_base_letter() {
    use unicode_normalization::UnicodeNormalization;
    let stroked = "ĐđĦħıĿŀŁłŦŧØøƀƗƵƶǤǥȺɆɇɌɍƁɓƊɗƘƙƳƴ"
        .chars()
        .zip("DdHhiLlLlTtOobIZzGgAEeRrBbDdKkYy".chars());
    let composed = ('À'..='\u{FFFF}').filter_map(|c| {
        let mut parts = c.nfd();
        let base = parts.next().filter(char::is_ascii_alphabetic)?;
        parts.next().filter(|_| c != '\u{212B}').map(|_| (c, base))
    });
    let letters: Vec<_> = composed.chain(stroked).collect();
    assert!(letters.len() > 500);
    let mut bare = rig(Rom::ASCII, sim::Rom::Unknown, &[]);
    let mut packed = rig(Rom::A00_BASIC, sim::Rom::A00, &[Pack::LATIN]);
    for (c, base) in letters {
        let (c, base) = (c.to_string(), base.to_string());
        bare.show(&c).assert_text(&[&base]);
        // With the slots taken.
        let shown = &packed.show(&format!("áéíóúýćń{c}")).text()[0];
        assert!(
            shown.trim_end().ends_with(&base) || "áéíóúýćń".contains(&c),
            "{c}: {shown}"
        );
    }
    bare.lcd().write_str("Tiếng Việt").unwrap();
    bare.module.assert_shows(&["Tieng Viet"]);
}

#[test]
fn hiragana_show_as_katakana() {
    let mut rig = rig(Rom::A00, sim::Rom::A00, &[]);
    rig.show("みずやり ぱゔ").assert_text(&["ﾐｽﾞﾔﾘ ﾊ°ｳﾞ"]);
    assert!(('ぁ'..='ゖ').all(|c| Rom::A00.map(c) != Mapping::MISSING));
}

#[test]
fn a_decomposed_letter_looks_as_the_composed_one() {
    use unicode_normalization::UnicodeNormalization;
    for (rom, real) in ROMS {
        let has = |c| rom.map(c) != Mapping::MISSING;
        let (mut screen, plain) = (rig(rom, real, EVERY_PACK), rig(rom, real, &[]));
        let mut lcd = plain.lcd();
        for c in ('À'..='ӿ').filter(|&c| {
            c.is_alphabetic() && (has(c) || EVERY_PACK.iter().any(|pack| pack.icon(c).is_some()))
        }) {
            let (composed, decomposed) = (format!("<{c}>"), format!("<{}>", c.nfd()));
            assert_eq!(screen.show(&decomposed), screen.show(&composed), "{c}");
            let mut directly = |text| {
                lcd.clear().and_then(|()| lcd.write_str(text)).unwrap();
                plain.module.glass()
            };
            assert!(
                !has(c) || directly(&decomposed) == directly(&composed),
                "{c}"
            );
        }
    }
}

#[test]
fn no_combining_mark_takes_a_cell_and_no_stand_in_is_part_of_a_number() {
    use unicode_normalization::char::is_combining_mark;
    for (rom, real) in ROMS {
        rig(rom, real, EVERY_PACK).draw(|frame| {
            for c in sample('\u{80}'..=char::MAX) {
                // A ROM with kana has these two as cells of their own.
                let is_voicing =
                    matches!(c, '\u{3099}' | '\u{309A}') && rom.map('カ') != Mapping::MISSING;
                let cells = frame.area().measure(&format!("a{c}"));
                assert!(!is_combining_mark(c) || is_voicing || cells == 1, "{c:?}");
                assert!(
                    is_combining_mark(c) || !c.is_alphanumeric() || cells > 1,
                    "{c:?}"
                );
            }
        });
    }
    for c in '\0'..=char::MAX {
        let fallback = EVERY_PACK
            .iter()
            .find_map(|pack| pack.icon(c))
            .map(|icon| icon.fallback());
        assert!(
            !matches!(fallback, Some('0'..='9' | '.' | ',' | '-')),
            "{c:?}"
        );
    }
}
