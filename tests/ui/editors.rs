//! Each kind of item.

use crate::panel::Panel;
use crate::settings::*;
use lcd_backpack_ui::menu::{Change, Event, Feedback, Part, clamp};
use lcd_backpack_ui::{Key, field};

fn panel(table: Table) -> Panel {
    Panel::open(16, 2, table)
}

#[test]
fn a_number_commits_on_enter_cancels_on_back_and_stops_at_its_ends() {
    let mut panel = panel(table![TARGET]);
    panel
        .shows(&[">Target   21.0°C"])
        .keys("EU+")
        .shows(&["Target", "        [22.0°C]"]);
    assert_eq!(panel.state.target, 210);
    panel.keys("B").shows(&[">Target   21.0°C"]);
    panel.keys("ED-E").shows(&[">Target   20.0°C"]);
    panel
        .keys("E")
        .keys(&"D".repeat(40))
        .keys("E")
        .shows(&[">Target    5.0°C"])
        .keys("EEB")
        .shows(&["home"]);
    assert_eq!(panel.events, [Event::Changed, Event::Save].repeat(2));
}

#[test]
fn a_preview_is_live_wraps_and_is_undone_by_back() {
    let mut panel = panel(table![LIGHT]);
    assert_eq!(panel.keys("EUUUUU").state.light, 0);
    assert_eq!(panel.keys("D").state.light, 9);
    assert_eq!(panel.keys("BB").state.light, 5);
    assert_eq!(panel.events, []);
    assert_eq!(panel.keys("EEUEB").state.light, 6);
    assert_eq!(panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn quick_keys_accelerate_and_the_ends_of_a_type_do_not_overflow() {
    let mut panel = panel(table![HUGE]);
    panel.keys("E");
    for _ in 0..32 {
        panel.now += 100;
        panel.update(Some(Key::Up)).draw();
    }
    panel
        .shows(&["Huge", "           [410]"])
        .keys("U")
        .shows(&["Huge", "           [411]"]);
    panel.keys("B").state.huge = i128::MAX;
    panel
        .keys("EUU")
        .shows(&["Huge", "################"])
        .keys("E");
    assert_eq!(panel.state.huge, i128::MAX);
}

#[test]
fn case_15_a_long_label_never_hides_the_value_being_edited() {
    panel(table![LIGHT])
        .keys("EU")
        .shows(&["Display lights", "             [6]"]);
    Panel::open(16, 1, table![LIGHT])
        .keys("EU")
        .shows(&["Display ligh [6]"]);
    Panel::open(8, 1, table![TARGET])
        .keys("EU")
        .shows(&["[21.5°C]"]);
}

#[test]
fn a_choice_goes_round_and_a_toggle_flips_at_once() {
    let mut panel = panel(table![MODE, BEEP]);
    panel
        .keys("EUU")
        .shows(&["Mode", "           [Off]"])
        .keys("DEDE")
        .shows(&[" Mode       Cool", ">Beep         On"]);
    assert_eq!((panel.state.mode, panel.state.beep), (Mode::Cool, true));
}

#[test]
fn an_action_may_ask_first_and_starts_at_no() {
    let mut panel = panel(table![START, RESET]);
    panel
        .keys("EDE")
        .shows(&["Reset", "            [No]"])
        .keys("EE+")
        .shows(&["Reset", "           [Yes]"]);
    assert_eq!(panel.events, [Event::Command(Command::Start)]);
    panel.keys("E").shows(&[" Start", ">Reset"]);
    assert_eq!(panel.events[1..], [Event::Command(Command::Reset)]);
}

#[test]
fn text_is_edited_extended_and_cut_and_keeps_foreign_letters() {
    let mut panel = panel(table![NAME]);
    panel
        .keys("ED")
        .shows(&["Name", "           [Y]oë"])
        .keys("EEE")
        .shows(&["Name", "          Yoë[↵]"]);
    panel
        .keys("UEUUEU")
        .shows(&["Name", "        YoëAB[↵]"])
        .keys("E");
    assert_eq!(panel.state.name, "YoëAB");
    panel
        .keys("ERRRD")
        .shows(&["Name", "          Yoë[↵]"])
        .keys("U")
        .shows(&["Name", "         Yoë[A]B"])
        .keys("DE");
    assert_eq!(panel.state.name, "Yoë");
}

#[test]
fn a_time_wraps_part_by_part_and_commits_after_the_last() {
    let mut panel = panel(table![TIME]);
    panel
        .keys("EU")
        .shows(&["Time", "         [00]:59"])
        .keys("EDL")
        .shows(&["Time", "         [00]:58"]);
    assert_eq!(panel.state.time, [23, 59]);
    panel.keys("REB");
    assert_eq!(panel.state.time, [0, 58]);
}

#[test]
fn a_date_is_always_real() {
    let mut panel = panel(table![DATE]);
    panel
        .keys("EEU")
        .shows(&["Date", "    2028-[02]-29"])
        .keys("LU")
        .shows(&["Date", "    [2029]-02-28"]);
    panel
        .keys("EEU")
        .shows(&["Date", "    2029-02-[01]"])
        .keys("DE")
        .shows(&[">Date 2029-02-28"]);
}

#[test]
fn an_address_scrolls_to_the_part_being_edited() {
    let mut panel = Panel::open(8, 2, table![IP]);
    panel
        .keys("E")
        .shows(&["IP", "[192].16"])
        .keys("EEEU")
        .shows(&["IP", "00.[201]"])
        .keys("E");
    assert_eq!(panel.state.ip, [192, 168, 100, 201]);
}

#[test]
fn a_live_value_follows_the_state_and_ignores_enter() {
    let mut panel = panel(table![LIVE]);
    panel.state.huge = -7;
    panel.keys("E").shows(&[">Live         -7"]);
    panel.state.huge = i128::MAX;
    panel.wait(1600).shows(&[">##############…"]);
}

#[test]
fn a_list_follows_its_entries_and_never_picks_one_that_was_not_shown() {
    let mut panel = panel(table![NETWORKS]);
    panel
        .keys("EDDD")
        .shows(&[" Barn          ↑", ">Cellar"])
        .keys("U");
    panel.state.networks.remove(0);
    panel.keys("E").shows(&[" Barn", ">Cellar"]);
    assert_eq!(panel.events, []);
    panel.keys("E").state.networks.clear();
    assert_eq!(panel.events, [Event::Command(Command::Join(1))]);
    panel
        .keys("ED")
        .shows(&[" --"])
        .keys("E")
        .shows(&[">Wi-Fi         →"]);
}

#[test]
fn a_pin_opens_its_submenu_once() {
    let mut panel = panel(table![SERVICE]);
    panel
        .shows(&[">Service       🔒"])
        .keys("EEU")
        .shows(&["Service", "          *[1]__"]);
    panel.keys("EDEUE").shows(&[">Beep        Off"]);
    panel
        .keys("BEEEEE")
        .shows(&["Service", "         [Wrong]"])
        .keys("E")
        .shows(&[">Service       🔒"]);
}

#[test]
fn dialogs_cover_the_home_screen_or_the_menu() {
    let mut panel = panel(table![LIGHT]);
    panel.keys("EU");
    panel.menu.dialog(&mut panel.state, dialog![ABOUT]);
    assert_eq!(panel.state.light, 5);
    panel
        .draw()
        .shows(&["A long message", "that needs     ↓"])
        .keys("DD")
        .shows(&["that needs     ↑", "several rows"]);
    panel.keys("EB").shows(&["home"]);
    panel.menu.dialog(&mut panel.state, dialog![RESET]);
    panel.draw().keys("UE").shows(&["home"]);
    assert_eq!(panel.events, [Event::Command(Command::Reset)]);
}

#[test]
fn a_kind_from_outside_the_crate_works_like_the_others() {
    panel(table![DAYS])
        .shows(&[">Days        M-W"])
        .keys("EU")
        .shows(&["Days", "           [-TW]"])
        .keys("E")
        .shows(&[">Days        -TW"]);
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
fn case_21_the_least_hidden_row_over_a_field_clamps_it() {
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
fn case_22_a_letter_that_was_only_looked_at_is_not_kept() {
    let mut panel = panel(table![NAME]);
    panel.state.name = "HI".try_into().unwrap();
    panel
        .keys("EEEUDL")
        .shows(&["Name", "            H[I]"])
        .keys("EE")
        .shows(&[">Name         HI"]);
}

#[test]
fn an_encoder_alone_steps_back_and_deletes() {
    let mut panel = panel(table![NAME]);
    panel.keys("EEEE-").shows(&["Name", "          Zoë[⌫]"]);
    panel.keys("E-E").shows(&["Name", "            Z[←]"]);
    panel
        .keys("+")
        .shows(&["Name", "            Z[o]"])
        .keys("+EE");
    panel.shows(&[">Name         Zp"]);
}

#[test]
fn case_26_a_part_can_stop_at_its_ends() {
    const PART: Part<u8> = Part::new(0..=200).stop_at_ends().then(" ");
    static LIMITS: Table = table![
        Fields::<u8, 2>::new("Span", field!(Settings.time), [PART; 2])
            .constrain(|[low, high]| *high = (*high).max(*low))
    ];
    let mut panel = panel(LIMITS);
    panel.state.time = [0, 1];
    panel.keys("ED").shows(&["Span", "          [0] 1"]);
    assert_eq!(panel.menu.feedback(), Some(Feedback::Refused));
    panel.keys("UUED").shows(&["Span", "          2 [2]"]);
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
        .shows(&[">Delay      5:00"])
        .keys("EDDDDD")
        .shows(&["Delay", "           [Off]"]);
}

#[test]
fn each_key_says_what_it_did() {
    use Feedback::*;
    let mut panel = panel(table![BEEP, TARGET, LIVE, SERVICE, ABOUT, NETWORKS]);
    panel.state.target = 295;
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
        assert_eq!(panel.keys(keys).menu.feedback(), Some(feedback), "{keys}");
    }
    panel.state.disabled = 4;
    assert_eq!(panel.keys("EE").menu.feedback(), Some(Refused));
    assert_eq!(panel.wait(1).menu.feedback(), None);
}
