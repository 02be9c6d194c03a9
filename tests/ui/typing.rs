//! Typed digits and characters.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::{Event, Feedback, Menu};
use lcd_backpack_ui::{Input, Key};

fn editor(id: &str) -> Panel {
    let mut bench = Panel::with(20, 2, Menu::new(GARDEN));
    bench.open_at(id);
    bench
}

fn value(bench: &Panel) -> String {
    bench.glass().text()[1].trim().into()
}

#[test]
fn the_first_character_replaces_a_number_and_delete_takes_back() {
    let cases = [
        ("gain", "2", "[2.0]"),
        ("gain", "-", "[-0.0]"),
        ("gain", "-3,25", "[-3.2]"),
        ("gain", "4.7<<1", "[1.0]"),
        ("gain", "<", "[1.0]"),
        ("gain", ".5-", "[-0.5]"),
        ("gain", "x", "[1.5]"),
        ("longest", "-.7", "[7m]"),
        ("longest", "2569", "[25m]"),
        ("longest", "<<<", "[0m]"),
        ("huge", "-123456789012345", "[-123456789012345]"),
    ];
    for (id, typed, shown) in cases {
        assert_eq!(value(editor(id).types(typed)), shown, "{typed}");
    }
}

#[test]
fn the_ends_of_the_widest_type_can_be_typed_and_no_more() {
    for number in [i128::MIN, i128::MAX] {
        let mut bench = editor("huge");
        bench.types(&number.to_string()).types("0");
        assert_eq!(bench.panel.menu.feedback(), Some(Feedback::Refused));
        assert_eq!(bench.keys("E").panel.state.huge, number);
    }
}

#[test]
fn a_number_out_of_range_is_refused_and_never_previewed() {
    let mut bench = editor("gain");
    bench.types("45").keys("E");
    assert_eq!(
        (
            bench.panel.menu.feedback(),
            value(&bench).as_str(),
            bench.panel.state.gain
        ),
        (Some(Feedback::Refused), "[45.0]", 1.5)
    );
    assert_eq!(bench.types("<.3").keys("E").panel.state.gain, 4.3);
}

#[test]
fn fields_move_on_by_themselves_or_at_a_point() {
    assert_eq!(
        editor("time").types("0730").keys("E").panel.state.time,
        [7, 30]
    );
    assert_eq!(
        editor("ip").types("10.0.256<.7").keys("E").panel.state.ip,
        [10, 0, 2, 7]
    );
    assert_eq!(value(editor("time").types("2530")), "[25]:59");
    assert_eq!(
        value(editor("date").types("20290231").keys("E")),
        "2029-02-[28]"
    );
}

#[test]
fn a_pin_is_typed_unseen() {
    let mut bench = editor("admin");
    assert_eq!(value(bench.types("017")), "***[0]");
    assert_eq!(value(bench.types("<915")), "***[*]");
    bench.keys("E");
    assert_eq!(bench.panel.menu.page().unwrap(), "admin");
}

#[test]
fn masked_text_takes_64_bytes_of_any_printable_ascii() {
    let all: Vec<char> = (' '..='~').collect();
    for text in [&all[..64], &all[31..]] {
        let mut bench = editor("secret");
        for &c in text.iter().chain(&['x']) {
            bench.input(Input::char(c)).draw();
            assert_eq!(value(&bench).trim_start_matches(['*', '…']), "[↵]");
        }
        assert_eq!(
            bench.keys("E").panel.state.secret.as_str(),
            String::from_iter(text)
        );
        assert!(bench.glass().text()[1].starts_with(">Secret         ***"));
        assert!(value(bench.keys("E")).starts_with("[*]***"));
    }
}

#[test]
fn text_is_replaced_shortened_or_added_to() {
    for (keys, typed, name) in [
        ("", "Al", "Al"),
        ("", "<m", "Zom"),
        ("R", "a!b", "Zaboë"),
        ("", "1234567", "123456"),
    ] {
        let mut bench = editor("name");
        bench.keys(keys).types(typed).keys("RRRRRRE");
        assert_eq!(bench.panel.state.name, name);
    }
}

#[test]
fn an_input_is_its_key_where_nothing_can_be_typed() {
    let (mut bench, eight) = (
        open(16, 2, table![START, LIGHT]),
        Input::char('8').or(Key::Down),
    );
    bench
        .types("3")
        .input(eight)
        .draw()
        .keys("E")
        .input(eight)
        .draw()
        .assert_shows(&["Display lights", "             [8]"]);
    for _ in 0..3 {
        bench.input(Input::DELETE.or(Key::Back)).draw();
    }
    assert_eq!(
        bench.types("7").assert_shows(&["home"]).panel.events,
        [Event::Typed('7')]
    );
}

#[test]
fn a_digit_after_a_wrong_pin_begins_the_next_try() {
    let mut bench = editor("admin");
    bench.types("1111").keys("E").types("0191").keys("E");
    assert_eq!(bench.panel.menu.page().unwrap(), "admin");
}

#[test]
fn a_telephone_keypad_reaches_letters() {
    let mut bench = editor("name");
    bench.input(Input::char('8').or(Key::Down)).draw();
    assert_eq!(value(&bench), "[Y]oë");
}
