//! Each kind of item.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::menu::{Change, Event, Feedback, Part, clamp};
use lcd_backpack_ui::{Key, field};

fn panel(table: Table) -> Panel {
    open(16, 2, table)
}

#[test]
fn a_number_commits_on_enter_cancels_on_back_and_stops_at_its_ends() {
    let mut bench = panel(table![TARGET]);
    bench
        .assert_shows(&[">Target   21.0°C"])
        .keys("EU+")
        .assert_shows(&["Target", "        [22.0°C]"]);
    assert_eq!(bench.panel.state.target, 210);
    bench.keys("B").assert_shows(&[">Target   21.0°C"]);
    bench.keys("ED-E").assert_shows(&[">Target   20.0°C"]);
    bench
        .keys("E")
        .keys(&"D".repeat(40))
        .keys("E")
        .assert_shows(&[">Target    5.0°C"])
        .keys("EEB")
        .assert_shows(&["home"]);
    assert_eq!(bench.panel.events, [Event::Changed, Event::Save].repeat(2));
}

#[test]
fn a_preview_is_live_wraps_and_is_undone_by_back() {
    let mut bench = panel(table![LIGHT]);
    assert_eq!(bench.keys("EUUUUU").panel.state.light, 0);
    assert_eq!(bench.keys("D").panel.state.light, 9);
    assert_eq!(bench.keys("BB").panel.state.light, 5);
    assert_eq!(bench.panel.events, []);
    assert_eq!(bench.keys("EEUEB").panel.state.light, 6);
    assert_eq!(bench.panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn quick_keys_accelerate_and_the_ends_of_a_type_do_not_overflow() {
    let mut bench = panel(table![HUGE]);
    bench.keys("E");
    for _ in 0..32 {
        bench.now_ms += 100;
        bench.update(Some(Key::Up)).draw();
    }
    bench
        .assert_shows(&["Huge", "           [410]"])
        .keys("U")
        .assert_shows(&["Huge", "           [411]"]);
    bench.keys("B").panel.state.huge = i128::MAX;
    bench
        .keys("EUU")
        .assert_shows(&["Huge", "170141183460469…"])
        .keys("E");
    assert_eq!(bench.panel.state.huge, i128::MAX);
}

#[test]
fn a_long_label_never_hides_the_value_being_edited() {
    panel(table![LIGHT])
        .keys("EU")
        .assert_shows(&["Display lights", "             [6]"]);
    open(16, 1, table![LIGHT])
        .keys("EU")
        .assert_shows(&["Display lig… [6]"]);
    open(8, 1, table![TARGET])
        .keys("EU")
        .assert_shows(&["[21.5°C]"]);
}

#[test]
fn a_choice_goes_round_and_a_toggle_flips_at_once() {
    let mut bench = panel(table![MODE, BEEP]);
    bench
        .keys("EUU")
        .assert_shows(&["Mode", "           [Off]"])
        .keys("DEDE")
        .assert_shows(&[" Mode       Cool", ">Beep         On"]);
    assert_eq!(
        (bench.panel.state.mode, bench.panel.state.beep),
        (Mode::Cool, true)
    );
}

#[test]
fn an_action_may_ask_first_and_starts_at_no() {
    let mut bench = panel(table![START, RESET]);
    bench
        .keys("EDE")
        .assert_shows(&["Reset", "            [No]"])
        .keys("EE+")
        .assert_shows(&["Reset", "           [Yes]"]);
    assert_eq!(bench.panel.events, [Event::Command(Command::Start)]);
    bench.keys("E").assert_shows(&[" Start", ">Reset"]);
    assert_eq!(bench.panel.events[1..], [Event::Command(Command::Reset)]);
}

#[test]
fn text_is_edited_extended_and_cut_and_keeps_foreign_letters() {
    let mut bench = panel(table![NAME]);
    bench
        .keys("ED")
        .assert_shows(&["Name", "           [Y]oë"])
        .keys("EEE")
        .assert_shows(&["Name", "          Yoë[↵]"]);
    bench
        .keys("UEUUEU")
        .assert_shows(&["Name", "        YoëAB[↵]"])
        .keys("E");
    assert_eq!(bench.panel.state.name, "YoëAB");
    bench
        .keys("ERRRD")
        .assert_shows(&["Name", "          Yoë[↵]"])
        .keys("U")
        .assert_shows(&["Name", "         Yoë[A]B"])
        .keys("DE");
    assert_eq!(bench.panel.state.name, "Yoë");
}

#[test]
fn a_time_wraps_part_by_part_and_commits_after_the_last() {
    let mut bench = panel(table![TIME]);
    bench
        .keys("EU")
        .assert_shows(&["Time", "         [00]:59"])
        .keys("EDL")
        .assert_shows(&["Time", "         [00]:58"]);
    assert_eq!(bench.panel.state.time, [23, 59]);
    bench.keys("REB");
    assert_eq!(bench.panel.state.time, [0, 58]);
}

#[test]
fn a_date_is_always_real() {
    let mut bench = panel(table![DATE]);
    bench
        .keys("EEU")
        .assert_shows(&["Date", "    2028-[02]-29"])
        .keys("LU")
        .assert_shows(&["Date", "    [2029]-02-28"]);
    bench
        .keys("EEU")
        .assert_shows(&["Date", "    2029-02-[01]"])
        .keys("DE")
        .assert_shows(&[">Date 2029-02-28"]);
}

#[test]
fn an_address_scrolls_to_the_part_being_edited() {
    let mut bench = open(8, 2, table![IP]);
    bench
        .keys("E")
        .assert_shows(&["IP", "[192].1…"])
        .keys("EEEU")
        .assert_shows(&["IP", "…0.[201]"])
        .keys("E");
    assert_eq!(bench.panel.state.ip, [192, 168, 100, 201]);
}

#[test]
fn a_live_value_follows_the_state_and_ignores_enter() {
    let mut bench = panel(table![LIVE]);
    bench.panel.state.huge = -7;
    bench.keys("E").assert_shows(&[">Live         -7"]);
    bench.panel.state.huge = i128::MAX;
    bench.wait(1600).assert_shows(&[">17014118346046…"]);
}

#[test]
fn a_list_follows_its_entries_and_never_picks_one_that_was_not_shown() {
    let mut bench = panel(table![NETWORKS]);
    bench
        .keys("EDDD")
        .assert_shows(&[" Barn          ↑", ">Cellar"])
        .keys("U");
    bench.panel.state.networks.remove(0);
    bench.keys("E").assert_shows(&[" Barn", ">Cellar"]);
    assert_eq!(bench.panel.events, []);
    bench.keys("E").panel.state.networks.clear();
    assert_eq!(bench.panel.events, [Event::Command(Command::Join(1))]);
    bench
        .keys("ED")
        .assert_shows(&[" --"])
        .keys("E")
        .assert_shows(&[">Wi-Fi         →"]);
}

#[test]
fn a_pin_opens_its_submenu_once() {
    let mut bench = panel(table![SERVICE]);
    bench
        .assert_shows(&[">Service       🔒"])
        .keys("EEU")
        .assert_shows(&["Service", "          *[1]__"]);
    bench.keys("EDEUE").assert_shows(&[">Beep        Off"]);
    bench
        .keys("BEEEEE")
        .assert_shows(&["Service", "         [Wrong]"])
        .keys("E")
        .assert_shows(&[">Service       🔒"]);
}

#[test]
fn dialogs_cover_the_home_screen_or_the_menu() {
    let mut bench = panel(table![LIGHT]);
    bench.keys("EU");
    bench
        .panel
        .menu
        .dialog(&mut bench.panel.state, dialog![ABOUT]);
    assert_eq!(bench.panel.state.light, 5);
    bench
        .draw()
        .assert_shows(&["A long message", "that needs     ↓"])
        .keys("DD")
        .assert_shows(&["that needs     ↑", "several rows"]);
    bench.keys("EB").assert_shows(&["home"]);
    bench
        .panel
        .menu
        .dialog(&mut bench.panel.state, dialog![RESET]);
    bench.draw().keys("UE").assert_shows(&["home"]);
    assert_eq!(bench.panel.events, [Event::Command(Command::Reset)]);
}

#[test]
fn a_kind_from_outside_the_crate_works_like_the_others() {
    panel(table![DAYS])
        .assert_shows(&[">Days        M-W"])
        .keys("EU")
        .assert_shows(&["Days", "           [-TW]"])
        .keys("E")
        .assert_shows(&[">Days        -TW"]);
}

#[test]
fn loaded_values_are_clamped_in_hidden_rows_and_submenus_too() {
    let mut state = Settings {
        hidden: 0xFF,
        ..Settings::default()
    };
    assert_eq!(clamp(EVERYTHING, &mut state), Change::Unchanged);
    (state.target, state.mode, state.time, state.date) =
        (-1, Mode::Unlisted, [24, 255], [2001, 2, 30]);
    assert_eq!(clamp(EVERYTHING, &mut state), Change::Changed);
    assert_eq!(
        (state.target, state.mode, state.time, state.date),
        (50, Mode::Off, [23, 59], [2001, 2, 28])
    );
}

#[test]
fn the_least_hidden_row_over_a_field_clamps_it() {
    static UNITS: Table = table![
        Number::<i16>::new("F", field!(Settings.target), 410..=860).when(|s| s.hidden == 1),
        Number::<i16>::new("C", field!(Settings.target), 50..=300).when(|s| s.hidden == 0),
    ];
    let cases = [
        (0, 210, 210),
        (0, 500, 300),
        (1, 210, 410),
        (2, 210, 210),
        (2, 500, 500),
        (2, 999, 860),
    ];
    for (hidden, target, right) in cases {
        let mut state = Settings {
            hidden,
            target,
            ..Settings::default()
        };
        clamp(UNITS, &mut state);
        assert_eq!(state.target, right, "{hidden}, {target}");
    }
}

#[test]
fn a_letter_that_was_only_looked_at_is_not_kept() {
    let mut bench = panel(table![NAME]);
    bench.panel.state.name = "HI".try_into().unwrap();
    bench
        .keys("EEEUDL")
        .assert_shows(&["Name", "            H[I]"])
        .keys("EE")
        .assert_shows(&[">Name         HI"]);
}

#[test]
fn an_encoder_alone_steps_back_and_deletes() {
    let mut bench = panel(table![NAME]);
    bench
        .keys("EEEE-")
        .assert_shows(&["Name", "          Zoë[⌫]"]);
    bench
        .keys("E-E")
        .assert_shows(&["Name", "            Z[←]"]);
    bench
        .keys("+")
        .assert_shows(&["Name", "            Z[o]"])
        .keys("+EE");
    bench.assert_shows(&[">Name         Zp"]);
}

#[test]
fn a_part_can_stop_at_its_ends() {
    const PART: Part<u8> = Part::new(0..=200).stop_at_ends().then(" ");
    static LIMITS: Table = table![
        Fields::<u8, 2>::new("Span", field!(Settings.time), [PART; 2])
            .constrain(|[low, high]| *high = (*high).max(*low))
    ];
    let mut bench = panel(LIMITS);
    bench.panel.state.time = [0, 1];
    bench.keys("ED").assert_shows(&["Span", "          [0] 1"]);
    assert_eq!(bench.panel.menu.feedback(), Some(Feedback::Refused));
    bench
        .keys("UUED")
        .assert_shows(&["Span", "          2 [2]"]);
}

#[test]
fn a_number_can_have_a_format_of_its_own() {
    static DELAY: Table = table![
        Number::<u8>::new("Delay", field!(Settings.light), 0..=9).format(
            |_, value, out| match value {
                0 => _ = out.write("Off"),
                _ => _ = out.print(value).write(":00"),
            },
        )
    ];
    panel(DELAY)
        .assert_shows(&[">Delay      5:00"])
        .keys("EDDDDD")
        .assert_shows(&["Delay", "           [Off]"]);
}

#[test]
fn each_key_says_what_it_did() {
    use Feedback::*;
    let mut bench = panel(table![BEEP, TARGET, LIVE, SERVICE, ABOUT, NETWORKS]);
    bench.panel.state.target = 295;
    let script = [
        ("U", Refused),
        ("E", Changed),
        ("D", Moved),
        ("E", Moved),
        ("U", Changed),
        ("U", Refused),
        ("E", Changed),
        ("DE", Ignored),
        ("DEEEEE", Refused),
        ("EDEU", Refused),
        ("D", Moved),
        ("DD", Refused),
        ("EDEU", Refused),
        ("BB", Moved),
        ("U", Ignored),
    ];
    for (keys, feedback) in script {
        assert_eq!(
            bench.keys(keys).panel.menu.feedback(),
            Some(feedback),
            "{keys}"
        );
    }
    bench.panel.state.disabled = 4;
    assert_eq!(bench.keys("EE").panel.menu.feedback(), Some(Refused));
    assert_eq!(bench.wait(1).panel.menu.feedback(), None);
}
