//! Ways to edit: live, by digit, in place, in a unit, and a new PIN.

use crate::machine::{HEATER, Machine, Unit as Bench};
use crate::panel::*;
use fastrand::Rng;
use lcd_backpack_ui::menu::console::Remote;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Key, Unit, field, pages};

const UNKNOWN: Binding<Machine, u16> = Binding::accessor(
    |_, _| None,
    |m, _, value| {
        m.calls.push(value);
        Ok(())
    },
);
const PIN: Binding<Machine, u32> = Binding::accessor(
    |m, _| Some(m.port.into()),
    |m, _, pin| {
        m.port = pin as u16;
        Ok(())
    },
);

pages! {
    static TOP: Page<Machine> = [
        Number::<u16>::new("Heat", HEATER, 0..=3).id("heat").live(),
        Number::<u16>::new("Max", field!(Machine.max), 0..=300).id("max").live(),
        Toggle::new("DHCP", field!(Machine.dhcp)),
        Digits::<f32>::new("Gain", field!(Machine.gain), -2.0..=2.0).id("gain").decimals(3).unit("x"),
        Digits::<u16>::new("Level", field!(Machine.level), 150..=275).id("level"),
        Number::<u16>::new("Lost", UNKNOWN, 0..=9).id("lost").live(),
        Measure::<u16>::new("Min", field!(Machine.min), 10..=30, |_| Unit::new("°F").scaled(9, 5).offset(32)).id("min"),
        Pin::new("PIN", PIN).id("pin"),
        Action::new("Wipe", ()).id("wipe").ask("Wipe {} of {}?", |m, _, out| _ = out.print(m.max)),
        List::new("Long", |_, index| (index < 70_000).then_some(["even", "odd"][index % 2]), |_| ()).id("long"),
        List::new("Short", |_, index| ["a", "b", "c"].get(index).copied(), |_| ()).id("short"),
    ];
    static HOT: Dialog<Machine> = [Message::with("Hot: {}°C\nStop", |m, _, out| _ = out.print(m.level))];
}

#[test]
fn each_live_step_is_committed_and_nothing_undoes_it() {
    let mut unit = Bench::at(TOP, "heat");
    unit.keys("++++-")
        .assert_shows(&["Heat", "             [2]"]);
    assert_eq!(unit.panel.events, [Event::Changed; 4]);
    unit.keys("B")
        .open_at("heat")
        .keys("-")
        .alarm(HOT)
        .wait(60_000);
    assert_eq!(unit.panel.state.calls, [1, 2, 3, 2, 1]);
    unit.keys("E").open_at("max").keys("+").wait(2500);
    assert_eq!(
        (unit.panel.events.last(), unit.panel.state.max),
        (Some(&Event::Save), 251)
    );
}

#[test]
fn a_live_step_starts_from_where_the_machine_is_and_never_from_a_guess() {
    let mut unit = Bench::at(TOP, "heat");
    unit.keys("+").panel.state.heaters[0] = 3;
    unit.keys("-").panel.state.has_sensor = false;
    unit.keys("-")
        .assert_shows(&["No sensor", "             [2]"]);
    unit.open_at("lost").keys("+");
    assert_eq!(
        (unit.panel.menu.feedback(), &unit.panel.state.calls[..]),
        (Some(Feedback::Refused), &[1, 2, 1][..])
    );
    unit.open_at("max").types("1").types("2");
    assert_eq!(unit.panel.state.max, 250, "half a typed number is no step");
    assert_eq!(unit.keys("E").panel.state.max, 12);
}

#[test]
fn a_number_is_turned_digit_by_digit() {
    let mut unit = Bench::at(TOP, "gain");
    unit.assert_shows(&["Gain", "       [+]1.235x"])
        .keys("EEEEE");
    assert_eq!(unit.panel.state.gain, 1.2345, "untouched");
    unit.keys("E+E-")
        .assert_shows(&["Gain", "       -[0].235x"]);
    assert_eq!(unit.keys("EEE+E").panel.state.gain, -0.236);
    unit.keys("E")
        .types("0")
        .keys("EE+")
        .assert_shows(&["Gain", "       [-]0.000x"]);
    assert_eq!(unit.keys("E--EEEE").panel.state.gain, -1.0);
}

#[test]
fn digits_reach_every_number_of_their_range_and_no_other() {
    let (mut unit, mut rng) = (Bench::of(TOP), Rng::with_seed(1));
    for wanted in (0..60).map(|_| rng.u16(150..=275)).chain([150, 275]) {
        unit.open_at("level");
        for digit in wanted.to_string().chars() {
            for turns in 0.. {
                let shown = unit.glass().text()[1].clone();
                let number: u16 = shown.replace(['[', ']', ' '], "").parse().unwrap();
                assert!(
                    (150..=275).contains(&number) && turns < 10,
                    "{shown} on the way to {wanted}"
                );
                if shown.contains(&format!("[{digit}]")) {
                    break;
                }
                unit.turn(1);
            }
            unit.click();
        }
        assert_eq!(unit.panel.state.level, wanted);
    }
}

#[test]
fn left_and_right_change_a_row_in_place_and_open_what_has_parts() {
    let mut unit = Bench::with(16, 2, Menu::new(TOP).in_place());
    unit.keys("ERRL")
        .assert_shows(&[">Heat         1", " Max        250↓"])
        .keys("LL");
    assert_eq!(
        (unit.panel.menu.feedback(), &unit.panel.state.calls[..]),
        (Some(Feedback::Refused), &[1, 2, 1, 0][..])
    );
    unit.panel.state.has_sensor = false;
    unit.keys("R")
        .assert_shows(&["No sensor", "             [0]"]);
    unit.keys("LDDR")
        .assert_shows(&[" Max        250↑", ">DHCP        On↓"]);
    unit.keys("DR")
        .assert_shows(&["Gain", "       [+]1.235x"])
        .keys("LL")
        .assert_shows(&["home"]);
    unit.update(Some(Key::Enter))
        .update(Some(Key::Down))
        .update(Some(Key::Right));
    assert_eq!(unit.panel.state.max, 250, "its row was never drawn");
    unit.keys("DDDDDDDDDD")
        .assert_shows(&[" Short        →↑", ">Back"]);
}

#[test]
fn every_step_in_a_finer_unit_reaches_another_value() {
    let mut unit = Bench::at(TOP, "min");
    let shown: Vec<_> = (0..4)
        .map(|_| unit.keys("+").glass().text()[1].trim().to_owned())
        .collect();
    assert_eq!(shown, ["[70°F]", "[72°F]", "[73°F]", "[75°F]"]);
    unit.keys("++++++++")
        .assert_shows(&["Min", "          [86°F]"]);
    assert_eq!(unit.panel.menu.feedback(), Some(Feedback::Refused));
    unit.types("5")
        .assert_shows(&["Min", "           [5°F]"])
        .keys("E")
        .types("9")
        .keys("E");
    assert_eq!(unit.panel.state.min, 15);
}

#[test]
fn a_pin_is_never_shown_and_clicking_through_keeps_it() {
    let mut unit = Bench::at(TOP, "pin");
    unit.assert_shows(&["PIN", "          [0]___"]).keys("EEEE");
    assert_eq!(unit.panel.state.port, 80);
    unit.keys("E+EE--")
        .assert_shows(&["PIN", "          **[8]_"]);
    assert_eq!(unit.keys("EE").panel.state.port, 1080);
    let got = Remote::new()
        .get(&unit.panel.menu, &unit.panel.state, "pin")
        .unwrap();
    assert_eq!((got.text(), got.number()), ("***", None));
    assert_eq!(unit.assert_answers("pin=***", "ok").panel.state.port, 1080);
}

#[test]
fn a_question_and_an_alarm_hold_a_value_that_follows_the_state() {
    let mut unit = Bench::at(TOP, "wipe");
    unit.assert_shows(&["Wipe 250 of 250?", "            [No]"])
        .alarm(HOT)
        .assert_shows(&["Hot: 200°C", "Stop"]);
    unit.panel.state.level = 201;
    unit.wait(20).assert_shows(&["Hot: 201°C", "Stop"]);
}

#[test]
fn lists_keep_their_places_until_they_are_left_by_their_back_rows() {
    let mut unit = Bench::with(16, 2, Menu::new(TOP).back_row("Back").wrap());
    let (long, short) = (
        [">even          ↑", " odd           ↓"],
        [" b             ↑", ">c             ↓"],
    );
    unit.open_at("long")
        .keys("---")
        .assert_shows(&long)
        .keys("E");
    unit.open_at("short")
        .keys("++")
        .assert_shows(&short)
        .wait(60_000)
        .open_at("max")
        .keys("+E");
    unit.open_at("long")
        .assert_shows(&long)
        .keys("++")
        .assert_shows(&[" odd           ↑", ">Back"]);
    unit.keys("E").open_at("short").assert_shows(&short);
    unit.open_at("long")
        .assert_shows(&[">even", " odd           ↓"]);
}
