//! `Lcd`, instruction by instruction.

use lcd_backpack::*;
use lcd_backpack_sim::{Fault, Spec};
use lcd_backpack_tests::{Rig, SimLcd};

const RAMP: Glyph = glyph!["#....", "##...", "###..", "####.", "#####"];
const RAMP_ROWS: [u8; 8] = [16, 24, 28, 30, 31, 0, 0, 0];
const FIRST: Slot = checked!(Slot::new(0));
const LAST: Slot = checked!(Slot::new(7));

fn lcd(columns: u8, rows: u8) -> (SimLcd, lcd_backpack_sim::Module) {
    let rig = Rig::sized(columns, rows);
    (rig.lcd(), rig.module)
}

#[test]
fn a_failed_write_is_reported_once_and_can_be_repeated() {
    for (byte, fault) in (0..22).flat_map(|byte| [(byte, Fault::Nack), (byte, Fault::LostAck)]) {
        let rig = Rig::sized(16, 2);
        let (mut lcd, module) = (rig.lcd(), &rig.module);
        lcd.write_str("kept\n").unwrap();
        lcd.set_cursor_style(Cursor::Underline).unwrap();
        module.inject_after(byte, fault);
        assert!(matches!(lcd.write_str("again"), Err(Error::Bus(_))));
        lcd.write_str("again").unwrap();
        module.glass().assert_text(&["kept", "again"]);
        rig.assert_clean_recoveries(1);
        assert_eq!(module.glass().cursor().unwrap().position(), (5, 1));
    }
}

#[test]
fn a_module_plugged_in_late_works_even_without_reads() {
    let rig = Rig::new(
        Spec::new(16, 2),
        Rig::config(16, 2).wiring(Wiring::COMMON.write_only()),
    );
    let mut lcd = rig.lcd();
    rig.module.inject(Fault::Unplug);
    assert!(lcd.write_str("lost").is_err());
    rig.module.inject_after(0, Fault::Replug);
    lcd.write_str("found").unwrap();
    rig.module.glass().assert_text(&["found"]);
}

#[test]
fn nothing_is_lost_after_a_slow_clear_or_home() {
    let (mut lcd, module) = lcd(16, 2);
    lcd.write_str("old text\nhere").unwrap();
    lcd.clear().unwrap();
    lcd.write_str("new").unwrap();
    module.assert_shows(&["new"]);
    lcd.home().unwrap();
    lcd.write_str("f").unwrap();
    module.assert_shows(&["few"]);
}

#[test]
fn text_clips_or_wraps_and_never_reaches_row_two() {
    let long = "0123456789abcdefghijKLM";
    let (mut lcd, module) = lcd(20, 4);
    lcd.write_str(long).unwrap();
    module.assert_shows(&[&long[..20]]);
    lcd.clear().unwrap();
    lcd.set_overflow(Overflow::Wrap);
    lcd.write_str(long).unwrap();
    module.assert_shows(&[&long[..20], "KLM"]);
    lcd.set_cursor(19, 3).unwrap();
    lcd.write_str(&"z".repeat(9000)).unwrap();
    module.assert_shows(&[&long[..20], "KLM", "", "                   z"]);
}

#[test]
fn defining_a_glyph_keeps_the_cursor_and_the_other_glyphs() {
    let (mut lcd, module) = lcd(16, 2);
    lcd.define_glyph(FIRST, RAMP).unwrap();
    lcd.write_glyph(FIRST).unwrap();
    lcd.set_cursor(3, 1).unwrap();
    lcd.define_glyph(LAST, Glyph::SOLID).unwrap();
    lcd.write_str("ok").unwrap();
    lcd.write_codes(&[7, 0xF4]).unwrap();
    module.assert_shows(&["▒", "   ok█Ω"]);
    assert_eq!(module.glass().dots(0, 0), RAMP_ROWS);
}

#[test]
fn positions_off_the_display_are_errors_that_change_nothing() {
    let (mut lcd, module) = lcd(16, 2);
    assert_eq!(lcd.shift_cursor(Direction::Left), Err(Error::Position));
    lcd.write_str("a").unwrap();
    assert_eq!(lcd.set_cursor(16, 0), Err(Error::Position));
    assert_eq!(lcd.set_cursor(0, 2), Err(Error::Position));
    assert_eq!(
        lcd.write_ram(Ram::Display, 0x28, b"x"),
        Err(Error::Position)
    );
    assert_eq!(lcd.write_ram(Ram::Glyph, 64, b"x"), Err(Error::Position));
    assert_eq!(lcd.set_font(Font::Dots5x10), Err(Error::Font));
    lcd.write_str("b").unwrap();
    module.assert_shows(&["ab"]);
}

#[test]
fn leftward_text_survives_glyphs_and_clears() {
    for wait in [Wait::Timed, Wait::BusyFlag] {
        let (mut lcd, module) = lcd(8, 2);
        lcd.set_wait(wait);
        lcd.set_entry_mode(Direction::Left, Shift::Cursor).unwrap();
        lcd.clear().unwrap();
        lcd.define_glyph(FIRST, RAMP).unwrap();
        lcd.set_cursor(2, 0).unwrap();
        lcd.write_str("abcd\nxy").unwrap();
        lcd.write_glyph(FIRST).unwrap();
        module.assert_shows(&["cba", "     ▒yx"]);
        assert_eq!(module.glass().dots(5, 1), RAMP_ROWS);
    }
}

#[test]
fn shifts_bring_offscreen_text_in() {
    let (mut lcd, module) = lcd(8, 2);
    lcd.set_overflow(Overflow::Offscreen);
    lcd.write_str("0123456789").unwrap();
    lcd.shift_display(Direction::Left).unwrap();
    lcd.shift_display(Direction::Left).unwrap();
    module.assert_shows(&["23456789"]);
    lcd.set_entry_mode(Direction::Right, Shift::Display)
        .unwrap();
    lcd.write_str("ab").unwrap();
    module.assert_shows(&["456789ab"]);
    lcd.shift_display(Direction::Right).unwrap();
    module.assert_shows(&["3456789a"]);
    lcd.home().unwrap();
    module.assert_shows(&["01234567"]);
}

#[test]
fn the_cursor_shifts_across_the_split_of_a_16x1() {
    let rig = Rig::new(Spec::split_16x1(), Config::new(Module::LCD_16X1_SPLIT));
    let mut lcd = rig.lcd();
    lcd.set_cursor_style(Cursor::UnderlineAndBlink).unwrap();
    let moves = (1..16)
        .map(|to| (Direction::Right, to))
        .chain((0..15).rev().map(|to| (Direction::Left, to)));
    for (direction, column) in moves {
        lcd.shift_cursor(direction).unwrap();
        let cursor = rig.module.glass().cursor().unwrap();
        assert_eq!(
            (cursor.position(), cursor.underlines(), cursor.blinks()),
            ((column, 0), true, true)
        );
    }
}

#[test]
fn a_hidden_display_keeps_its_text() {
    let (mut lcd, module) = lcd(16, 2);
    lcd.write_str("secret").unwrap();
    lcd.set_visibility(Visibility::Hidden).unwrap();
    module.assert_shows(&[]);
    lcd.set_visibility(Visibility::Shown).unwrap();
    module.assert_shows(&["secret"]);
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows() {
    let (mut lcd, module) = lcd(8, 1);
    let slot = Slot::new(3).unwrap();
    lcd.set_font(Font::Dots5x10).unwrap();
    lcd.define_glyph(slot, RAMP).unwrap();
    lcd.write_glyph(slot).unwrap();
    lcd.write_ram(Ram::Glyph, 3 * 16 + 9, &[0x15]).unwrap();
    assert_eq!(
        module.glass().dots(0, 0),
        [16, 24, 28, 30, 31, 0, 0, 0, 0, 0x15, 0]
    );
    assert_eq!(
        lcd.define_glyph(LAST, RAMP),
        Err(Error::Config(ConfigError::Slot))
    );
    module.assert_shows(&["▒"]);
}

#[test]
fn both_formatting_macros_write_and_return_the_bus_error() {
    let (mut lcd, module) = lcd(16, 2);
    ufmt::uwrite!(lcd, "{}{}C ", -4, '°').unwrap();
    write!(lcd, "{:03}", 7).unwrap();
    core::fmt::Write::write_char(&mut lcd, '!').unwrap();
    module.assert_shows(&["-4°C 007!"]);
    module.inject(Fault::Nack);
    assert!(matches!(
        write!(lcd, "{}", lcd_backpack::Address::PCF8574),
        Err(Error::Bus(_))
    ));
}

#[test]
fn any_sequence_of_calls_keeps_the_timing_and_leaves_a_working_display() {
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (module, spec) = lcd_backpack_tests::sizes()[rng.usize(..10)];
        let config = Config::new(module).bus_speed(BusSpeed::FAST);
        let rig = Rig::on(lcd_backpack_sim::Bus::with_khz(400), spec, config);
        let mut lcd = rig.lcd();
        for _ in 0..100 {
            let direction = [Direction::Left, Direction::Right][rng.usize(..2)];
            let ram = [Ram::Display, Ram::Glyph][rng.usize(..2)];
            lcd.set_wait([Wait::Timed, Wait::BusyFlag][rng.usize(..2)]);
            lcd.set_overflow([Overflow::Clip, Overflow::Wrap, Overflow::Offscreen][rng.usize(..3)]);
            let result = match rng.u8(..10) {
                0 => lcd.clear(),
                1 => lcd.set_cursor(rng.u8(..90), rng.u8(..5)),
                2 => lcd.set_entry_mode(direction, [Shift::Cursor, Shift::Display][rng.usize(..2)]),
                3 => lcd.shift_cursor(direction),
                4 => lcd.shift_display(direction),
                5 => lcd.set_font([Font::Dots5x8, Font::Dots5x10][rng.usize(..2)]),
                6 => lcd.define_glyph(Slot::new(rng.u8(..8)).unwrap(), RAMP),
                7 => lcd.read_ram(ram, rng.u8(..), &mut [0; 3]),
                8 => lcd.write_ram(ram, rng.u8(..), b"raw"),
                _ => lcd.write_str(
                    &(0..rng.u8(..50))
                        .map(|_| rng.char('\0'..'\u{100}'))
                        .collect::<String>(),
                ),
            };
            assert!(
                !matches!(result, Err(Error::Bus(_) | Error::Unreadable)),
                "seed {seed}"
            );
        }
        lcd.set_entry_mode(Direction::Right, Shift::Cursor).unwrap();
        lcd.clear().unwrap();
        lcd.write_str("fine").unwrap();
        rig.module.assert_shows(&["fine"]);
    }
}

#[test]
fn any_failed_call_can_be_repeated() {
    type Call = fn(&mut SimLcd, u8) -> Result<(), Error<lcd_backpack_sim::BusError>>;
    let calls: [(Call, &str); 3] = [
        (|lcd, _| lcd.shift_cursor(Direction::Right), "a !"),
        (|lcd, t| write!(lcd, "T={t}C"), "aT=21C!"),
        (|lcd, t| ufmt::uwrite!(lcd, "T={}C", t), "aT=21C!"),
    ];
    for (call, shown) in calls {
        for (byte, fault) in (0..40).flat_map(|byte| [(byte, Fault::Nack), (byte, Fault::LostAck)])
        {
            let (mut lcd, module) = lcd(16, 2);
            lcd.write_str("a").unwrap();
            module.inject_after(byte, fault);
            while call(&mut lcd, 21).is_err() {}
            while lcd.write_str("!").is_err() {}
            module.glass().assert_text(&[shown]);
        }
    }
}

#[test]
fn a_visible_cursor_does_not_follow_a_full_row_into_another() {
    let full = "x".repeat(20);
    for (overflow, direction, row, shown) in [
        (Overflow::Clip, Direction::Right, 0, (19, 0)),
        (Overflow::Clip, Direction::Left, 2, (0, 2)),
        (Overflow::Wrap, Direction::Right, 0, (0, 1)),
        (Overflow::Wrap, Direction::Left, 1, (19, 2)),
        (Overflow::Wrap, Direction::Right, 3, (19, 3)),
    ] {
        let (mut lcd, module) = lcd(20, 4);
        lcd.set_overflow(overflow);
        lcd.set_entry_mode(direction, Shift::Cursor).unwrap();
        lcd.set_cursor_style(Cursor::Underline).unwrap();
        lcd.set_cursor(if direction == Direction::Left { 19 } else { 0 }, row)
            .unwrap();
        lcd.write_str(&full).unwrap();
        assert_eq!(module.glass().cursor().unwrap().position(), shown);
        lcd.resynchronise().unwrap();
        assert_eq!(module.glass().cursor().unwrap().position(), shown);
        assert_eq!(module.glass().text()[usize::from(row)], full);
    }
}
