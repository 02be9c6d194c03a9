//! Typed digits and characters.

use crate::panel::Panel;
use crate::settings::*;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::{Event, Feedback, Menu};
use lcd_backpack_ui::{Input, Key};

fn editor(id: &str) -> Panel {
    let mut panel = Panel::with(Rig::sized(20, 2), Menu::new(GARDEN));
    panel.open_at(id);
    panel
}

fn value(panel: &Panel) -> String {
    panel.rig.module.glass().text()[1].trim().into()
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
        let mut panel = editor("huge");
        panel.types(&number.to_string()).types("0");
        assert_eq!(panel.menu.feedback(), Some(Feedback::Refused));
        assert_eq!(panel.keys("E").state.huge, number);
    }
}

#[test]
fn a_number_out_of_range_is_refused_and_never_previewed() {
    let mut panel = editor("gain");
    panel.types("45").keys("E");
    assert_eq!(
        (
            panel.menu.feedback(),
            value(&panel).as_str(),
            panel.state.gain
        ),
        (Some(Feedback::Refused), "[45.0]", 1.5)
    );
    assert_eq!(panel.types("<.3").keys("E").state.gain, 4.3);
}

#[test]
fn fields_move_on_by_themselves_or_at_a_point() {
    assert_eq!(editor("time").types("0730").keys("E").state.time, [7, 30]);
    assert_eq!(
        editor("ip").types("10.0.256<.7").keys("E").state.ip,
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
    let mut panel = editor("admin");
    assert_eq!(value(panel.types("017")), "***[0]");
    assert_eq!(value(panel.types("<915")), "***[*]");
    panel.keys("E");
    assert_eq!(panel.menu.page().unwrap(), "admin");
}

#[test]
fn masked_text_takes_64_bytes_of_any_printable_ascii() {
    let all: Vec<char> = (' '..='~').collect();
    for text in [&all[..64], &all[31..]] {
        let mut panel = editor("secret");
        for &c in text.iter().chain(&['x']) {
            panel.input(Input::char(c)).draw();
            assert_eq!(value(&panel).trim_start_matches('*'), "[↵]");
        }
        assert_eq!(
            panel.keys("E").state.secret.as_str(),
            String::from_iter(text)
        );
        assert!(panel.rig.module.glass().text()[1].starts_with(">Secret         ***"));
        assert!(value(panel.keys("E")).starts_with("[*]***"));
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
        let mut panel = editor("name");
        panel.keys(keys).types(typed).keys("RRRRRRE");
        assert_eq!(panel.state.name, name);
    }
}

#[test]
fn an_input_is_its_key_where_nothing_can_be_typed() {
    let (mut panel, eight) = (
        Panel::open(16, 2, table![START, LIGHT]),
        Input::char('8').or(Key::Down),
    );
    panel
        .types("3")
        .input(eight)
        .draw()
        .keys("E")
        .input(eight)
        .draw()
        .shows(&["Display lights", "             [8]"]);
    for _ in 0..3 {
        panel.input(Input::DELETE.or(Key::Back)).draw();
    }
    assert_eq!(
        panel.types("7").shows(&["home"]).events,
        [Event::Typed('7')]
    );
}

#[test]
fn a_digit_after_a_wrong_pin_begins_the_next_try() {
    let mut panel = editor("admin");
    panel.types("1111").keys("E").types("0191").keys("E");
    assert_eq!(panel.menu.page().unwrap(), "admin");
}

#[test]
fn a_telephone_keypad_reaches_letters() {
    let mut panel = editor("name");
    panel.input(Input::char('8').or(Key::Down)).draw();
    assert_eq!(value(&panel), "[Y]oë");
}
