//! Dialogs, alarms and wizards.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::menu::{Dialog, DialogError, Ending, Event, Menu};
use lcd_backpack_ui::{Key, field};

type Raised = Dialog<Settings, Command>;

fn raise(bench: &mut Panel, dialog: Raised) -> &mut Panel {
    bench.panel.menu.dialog(&mut bench.panel.state, dialog);
    bench.draw()
}

fn alarm(bench: &mut Panel, message: Raised) -> &mut Panel {
    bench
        .panel
        .menu
        .alarm(&mut bench.panel.state, message)
        .unwrap();
    bench.draw()
}

#[test]
fn the_program_learns_how_each_dialog_ended() {
    static UNCHANGED: Raised = dialog![NAME];
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN));
    let cases = [
        (HOT, "E", Ending::Accepted),
        (HOT, "B", Ending::Cancelled),
        (ASK, "E", Ending::Cancelled),
        (ASK, "UE", Ending::Accepted),
        (UNCHANGED, "EEEE", Ending::Accepted),
        (HOT, "", Ending::TimedOut),
    ];
    for (dialog, keys, ending) in cases {
        assert_eq!(
            raise(&mut bench, dialog).panel.menu.take_ending(dialog),
            None
        );
        bench.keys(keys).wait(31_000).assert_shows(&["home"]);
        assert_eq!(
            [(); 2].map(|()| bench.panel.menu.take_ending(dialog)),
            [Some(ending), None]
        );
    }
}

#[test]
fn an_alarm_stays_lit_and_what_it_covered_comes_back() {
    let mut bench = Panel::with(16, 2, Menu::new(table![LIGHT]).sleep_ms(1000));
    bench.keys("EEUU").wait(2000);
    assert_eq!(alarm(&mut bench, HOT).panel.state.light, 5);
    raise(&mut bench, ASK)
        .wait(3_600_000)
        .keys("BLR")
        .panel
        .menu
        .close(&mut Settings::default());
    assert!(bench.draw().assert_shows(&["Too hot"]).glass().is_lit());

    let mut bench = open(16, 2, table![LIGHT]);
    alarm(bench.keys("EUU"), HOT).wait(20_000);
    alarm(raise(&mut bench, ASK), DRY)
        .assert_shows(&["Too dry"])
        .keys("E");
    alarm(&mut bench, HOT)
        .assert_shows(&["Too hot"])
        .keys("E")
        .assert_shows(&["Display lights", "             [7]"]);
    assert_eq!(
        (bench.panel.state.light, bench.panel.menu.take_ending(HOT)),
        (5, Some(Ending::Accepted))
    );
    bench.keys("E").assert_shows(&["Reset", "            [No]"]);
    assert_eq!(bench.panel.events, [Event::Changed]);
}

#[test]
fn an_alarm_is_not_acknowledged_unseen_and_can_be_withdrawn() {
    let mut bench = open(16, 2, table![START]);
    bench.panel.menu.alarm(&mut bench.panel.state, HOT).unwrap();
    bench
        .update(Some(Key::Enter))
        .draw()
        .assert_shows(&["Too hot"]);
    bench.panel.menu.withdraw(&mut bench.panel.state, HOT);
    bench.draw().assert_shows(&[">Start"]);
    assert_eq!(
        (bench.panel.menu.take_ending(HOT), bench.panel.events),
        (Some(Ending::Cancelled), vec![])
    );
}

#[test]
fn a_second_dialog_loses_neither_the_first_nor_its_edit() {
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN));
    raise(raise(&mut bench, HOT), DRY)
        .assert_shows(&["Too dry"])
        .keys("E")
        .assert_shows(&["Too hot"])
        .keys("E");
    raise(raise(&mut bench, dialog![TARGET]).keys("U"), DRY)
        .assert_shows(&["Target", "        [21.5°C]"]);
    bench
        .keys("E")
        .assert_shows(&["Too dry"])
        .wait(30_000)
        .assert_shows(&["home"]);
    assert_eq!(bench.panel.state.target, 215);
}

#[test]
fn a_fifth_dialog_is_refused_or_replaces_the_oldest() {
    let notes = [
        dialog![Message::new("0")],
        dialog![Message::new("1")],
        dialog![Message::new("2")],
        dialog![Message::new("3")],
        dialog![Message::new("4")],
    ];
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN));
    let results: Vec<_> = notes
        .iter()
        .map(|&note| bench.panel.menu.try_dialog(&mut bench.panel.state, note))
        .collect();
    assert_eq!(results[3..], [Ok(()), Err(DialogError::TooMany)]);
    raise(&mut bench, notes[4])
        .assert_shows(&["4"])
        .keys("EEE")
        .assert_shows(&["1"])
        .keys("E")
        .assert_shows(&["home"]);
}

#[test]
fn a_locked_dialog_opens_its_page_and_a_toggle_keeps_the_edit() {
    let mut bench = open(16, 2, table![START, TARGET]);
    raise(bench.keys("DEU"), dialog![BEEP]).assert_shows(&["Target", "        [21.5°C]"]);
    assert_eq!(
        bench
            .panel
            .menu
            .try_dialog(&mut bench.panel.state, dialog![BEEP]),
        Err(DialogError::NoEditor)
    );
    for behind in [&[" Start", ">Target   21.0°C"][..], &["home"]] {
        raise(&mut bench, dialog![SERVICE])
            .types("0191")
            .keys("E")
            .assert_shows(&[">Beep        Off"]);
        bench.keys("B").assert_shows(behind).keys("B");
    }
}

#[test]
fn dialogs_do_not_hold_back_a_save() {
    let mut bench = open(16, 2, table![BEEP]);
    bench.keys("E");
    for _ in 0..5 {
        raise(bench.wait(20_000), HOT);
    }
    assert_eq!(bench.panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn a_wizard_goes_back_and_forth_and_commits_only_at_the_end() {
    let mut bench = Panel::with(16, 4, Menu::new(GARDEN).titles("Top"));
    bench
        .open_at("guide")
        .assert_shows(&["Guide 1", "Hi"])
        .keys("EUEUE")
        .types("0730");
    bench
        .keys("E")
        .types("Al")
        .keys("B")
        .assert_shows(&["Guide 4", "Time", "         [07]:30"]);
    bench
        .keys("BB")
        .assert_shows(&["Guide 2", "Mode", "           [Off]"]);
    bench
        .keys("E")
        .assert_shows(&["Guide 3", "Beep", "            [On]"])
        .keys("EEEEE");
    assert_eq!(bench.panel.state, Settings::default());
    let state = &bench.keys("E").panel.state;
    assert_eq!(
        (state.mode, state.beep, state.time, state.name.as_str()),
        (Mode::Off, true, [7, 30], "Al")
    );
    let done = state.clone();
    bench.keys("EEUEBBB");
    assert_eq!(
        (bench.panel.state, bench.panel.events),
        (done, vec![Event::Changed])
    );
}

#[test]
fn a_wizard_may_end_in_a_command() {
    let setup = dialog![Wizard::new(
        "Setup",
        table![
            TextInput::<64>::new("Secret", field!(Settings.secret)),
            Action::new("Go", Command::Start).confirm()
        ]
    )];
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN));
    raise(&mut bench, setup)
        .types(&"a".repeat(64))
        .keys("EUE")
        .wait(1)
        .wait(1);
    assert_eq!(
        bench.panel.events,
        [Event::Command(Command::Start), Event::Changed, Event::Save]
    );
    assert_eq!(bench.panel.state.secret.len(), 64);
}
