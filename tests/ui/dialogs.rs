//! Dialogs, alarms and wizards.

use crate::panel::Panel;
use crate::settings::*;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::{Dialog, DialogError, Ending, Event, Menu};
use lcd_backpack_ui::{Key, field};

type Raised = Dialog<Settings, Command>;

fn raise(panel: &mut Panel, dialog: Raised) -> &mut Panel {
    panel.menu.dialog(&mut panel.state, dialog);
    panel.draw()
}

fn alarm(panel: &mut Panel, message: Raised) -> &mut Panel {
    panel.menu.alarm(&mut panel.state, message).unwrap();
    panel.draw()
}

#[test]
fn case_23_the_program_learns_how_each_dialog_ended() {
    static UNCHANGED: Raised = dialog![NAME];
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(GARDEN));
    let cases = [
        (HOT, "E", Ending::Accepted),
        (HOT, "B", Ending::Cancelled),
        (ASK, "E", Ending::Cancelled),
        (ASK, "UE", Ending::Accepted),
        (UNCHANGED, "EEEE", Ending::Accepted),
        (HOT, "", Ending::TimedOut),
    ];
    for (dialog, keys, ending) in cases {
        assert_eq!(raise(&mut panel, dialog).menu.take_ending(dialog), None);
        panel.keys(keys).wait(31_000).shows(&["home"]);
        assert_eq!(
            [(); 2].map(|()| panel.menu.take_ending(dialog)),
            [Some(ending), None]
        );
    }
}

#[test]
fn case_23_an_alarm_stays_lit_and_what_it_covered_comes_back() {
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(table![LIGHT]).sleep_ms(1000));
    panel.keys("EEUU").wait(2000);
    assert_eq!(alarm(&mut panel, HOT).state.light, 5);
    raise(&mut panel, ASK)
        .wait(3_600_000)
        .keys("BLR")
        .menu
        .close(&mut Settings::default());
    assert!(panel.draw().shows(&["Too hot"]).rig.module.glass().is_lit());

    let mut panel = Panel::open(16, 2, table![LIGHT]);
    alarm(panel.keys("EUU"), HOT).wait(20_000);
    alarm(raise(&mut panel, ASK), DRY)
        .shows(&["Too dry"])
        .keys("E");
    alarm(&mut panel, HOT)
        .shows(&["Too hot"])
        .keys("E")
        .shows(&["Display lights", "             [7]"]);
    assert_eq!(
        (panel.state.light, panel.menu.take_ending(HOT)),
        (5, Some(Ending::Accepted))
    );
    panel.keys("E").shows(&["Reset", "            [No]"]);
    assert_eq!(panel.events, [Event::Changed]);
}

#[test]
fn an_alarm_is_not_acknowledged_unseen_and_can_be_withdrawn() {
    let mut panel = Panel::open(16, 2, table![START]);
    panel.menu.alarm(&mut panel.state, HOT).unwrap();
    panel.update(Some(Key::Enter)).draw().shows(&["Too hot"]);
    panel.menu.withdraw(&mut panel.state, HOT);
    panel.draw().shows(&[">Start"]);
    assert_eq!(
        (panel.menu.take_ending(HOT), panel.events),
        (Some(Ending::Cancelled), vec![])
    );
}

#[test]
fn a_second_dialog_loses_neither_the_first_nor_its_edit() {
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(GARDEN));
    raise(raise(&mut panel, HOT), DRY)
        .shows(&["Too dry"])
        .keys("E")
        .shows(&["Too hot"])
        .keys("E");
    raise(raise(&mut panel, dialog![TARGET]).keys("U"), DRY).shows(&["Target", "        [21.5°C]"]);
    panel
        .keys("E")
        .shows(&["Too dry"])
        .wait(30_000)
        .shows(&["home"]);
    assert_eq!(panel.state.target, 215);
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
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(GARDEN));
    let results: Vec<_> = notes
        .iter()
        .map(|&note| panel.menu.try_dialog(&mut panel.state, note))
        .collect();
    assert_eq!(results[3..], [Ok(()), Err(DialogError::TooMany)]);
    raise(&mut panel, notes[4])
        .shows(&["4"])
        .keys("EEE")
        .shows(&["1"])
        .keys("E")
        .shows(&["home"]);
}

#[test]
fn case_24_a_locked_dialog_opens_its_page_and_a_toggle_keeps_the_edit() {
    let mut panel = Panel::open(16, 2, table![START, TARGET]);
    raise(panel.keys("DEU"), dialog![BEEP]).shows(&["Target", "        [21.5°C]"]);
    assert_eq!(
        panel.menu.try_dialog(&mut panel.state, dialog![BEEP]),
        Err(DialogError::NoEditor)
    );
    for behind in [&[" Start", ">Target   21.0°C"][..], &["home"]] {
        raise(&mut panel, dialog![SERVICE])
            .types("0191")
            .keys("E")
            .shows(&[">Beep        Off"]);
        panel.keys("B").shows(behind).keys("B");
    }
}

#[test]
fn case_25_dialogs_do_not_hold_back_a_save() {
    let mut panel = Panel::open(16, 2, table![BEEP]);
    panel.keys("E");
    for _ in 0..5 {
        raise(panel.wait(20_000), HOT);
    }
    assert_eq!(panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn a_wizard_goes_back_and_forth_and_commits_only_at_the_end() {
    let mut panel = Panel::with(Rig::sized(16, 4), Menu::new(GARDEN).titles("Top"));
    panel
        .open_at("guide")
        .shows(&["Guide 1", "Hi"])
        .keys("EUEUE")
        .types("0730");
    panel
        .keys("E")
        .types("Al")
        .keys("B")
        .shows(&["Guide 4", "Time", "         [07]:30"]);
    panel
        .keys("BB")
        .shows(&["Guide 2", "Mode", "           [Off]"]);
    panel
        .keys("E")
        .shows(&["Guide 3", "Beep", "            [On]"])
        .keys("EEEEE");
    assert_eq!(panel.state, Settings::default());
    let state = &panel.keys("E").state;
    assert_eq!(
        (state.mode, state.beep, state.time, state.name.as_str()),
        (Mode::Off, true, [7, 30], "Al")
    );
    let done = state.clone();
    panel.keys("EEUEBBB");
    assert_eq!((panel.state, panel.events), (done, vec![Event::Changed]));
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
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(GARDEN));
    raise(&mut panel, setup)
        .types(&"a".repeat(64))
        .keys("EUE")
        .wait(1)
        .wait(1);
    assert_eq!(
        panel.events,
        [Event::Command(Command::Start), Event::Changed, Event::Save]
    );
    assert_eq!(panel.state.secret.len(), 64);
}
