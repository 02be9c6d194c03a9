//! Tables in flash: ids, repeated pages, languages, titles and headings.

use crate::panel::Panel;
use crate::settings::*;
use fastrand::Rng;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::{Change, Event, Item, Menu, Number, OpenError, Row, clamp};
use lcd_backpack_ui::{field, pages};

fn garden(menu: Menu<Settings, Command>) -> Panel {
    Panel::with(Rig::sized(16, 4), menu.translate(words))
}

#[test]
fn a_repeated_page_edits_its_own_element_and_names_it() {
    let mut panel = garden(Menu::new(GARDEN).titles("Top"));
    panel.keys("EDD").shows(&[
        "Top",
        " Zone 1       →↑",
        " Zone 2       →",
        ">Zone 3       →↓",
    ]);
    panel.keys("EDD").shows(&[
        "Zone 3",
        " Used        On",
        " Run 1        →",
        ">Run 2        →↓",
    ]);
    assert_eq!(panel.menu.page().unwrap(), "zone.3");
    panel.keys("EEUE").shows(&["Run 2", ">For         11m"]);
    let id = panel.menu.edited().unwrap();
    assert_eq!(
        (id.to_string().as_str(), id.indices()),
        ("run.3.2", [2, 1, 0])
    );
    assert_eq!(
        panel.state.zones.map(|zone| zone.minutes),
        [[5, 10], [5, 10], [5, 11]]
    );
    panel.keys("BD").shows(&[
        "Zone 3",
        " Run 1        →↑",
        " Run 2        →",
        ">Sum         16",
    ]);
    panel.keys("B");
    assert_eq!(panel.menu.page(), None);
}

#[test]
fn a_range_follows_the_state_and_clamp_reaches_every_element() {
    let mut panel = garden(Menu::new(GARDEN));
    panel.state.longest = 6;
    panel
        .open_at("run.2.1")
        .keys("UUU")
        .shows(&["For", "            [6m]"]);
    (panel.state.longest, panel.state.zones[1].minutes) = (200, [255, 7]);
    assert_eq!(clamp(GARDEN, &mut panel.state), Change::Changed);
    assert_eq!(
        (panel.state.longest, panel.state.zones[1].minutes),
        (99, [99, 7])
    );
    panel.state.longest = 6;
    clamp(GARDEN, &mut panel.state);
    assert_eq!(
        panel.state.zones.map(|zone| zone.minutes),
        [[5, 6], [6, 6], [5, 6]]
    );
}

#[test]
fn any_page_or_editor_opens_by_id_and_back_goes_up() {
    let mut panel = garden(Menu::new(GARDEN).titles("Top"));
    panel.open_at("RUN.2.2").shows(&["For", "           [10m]"]);
    panel.keys("B").shows(&["Run 2", ">For         10m"]);
    panel.keys("B").shows(&[
        "Zone 2",
        " Used        On",
        " Run 1        →",
        ">Run 2        →↓",
    ]);
    panel.keys("BB").shows(&["home"]);
    panel.open_at("on.1").shows(&[
        "Zone 1",
        ">Used        On",
        " Run 1        →",
        " Run 2        →↓",
    ]);
    assert_eq!(panel.events, []);
}

#[test]
fn a_locked_page_still_asks_for_its_pin() {
    let mut panel = garden(Menu::new(GARDEN));
    panel.open_at("deep").shows(&["Admin", "          [0]___"]);
    panel
        .types("0190")
        .keys("E")
        .shows(&["Admin", "         [Wrong]"])
        .keys("EE")
        .types("0191")
        .keys("E");
    panel.shows(&[" Days        M-W", ">Deep          →"]);
    panel
        .open_at("deep")
        .types("0191")
        .keys("E")
        .shows(&[">Target   21.0°C"]);
    panel
        .keys("B")
        .shows(&[" Days        M-W", ">Deep          →"]);
}

#[test]
fn an_id_that_cannot_be_reached_is_an_error_and_changes_nothing() {
    let mut panel = garden(Menu::new(GARDEN));
    (panel.state.hidden, panel.state.zones[2].on) = (64, false);
    panel.open_at("longest").keys("U");
    let cases = [
        ("", OpenError::UnknownId),
        ("run", OpenError::UnknownId),
        ("run.4.1", OpenError::UnknownId),
        ("run.2.1", OpenError::Hidden),
        ("run.3.1", OpenError::Disabled),
    ];
    for (id, error) in cases {
        assert_eq!(panel.menu.open_at(&mut panel.state, id), Err(error));
    }
    panel.draw().shows(&["Most", "           [61m]"]);
}

#[test]
fn the_language_changes_without_losing_the_place_or_the_edit() {
    let mut panel = garden(Menu::new(GARDEN).titles("Top").back_row("Back"));
    panel.open_at("run.1.1").keys("U").state.german = true;
    panel.draw().shows(&["For", "          [6Min]"]);
    panel
        .keys("E")
        .shows(&["Run 1", ">For        6Min", " Retour"]);
    panel.keys("BU").shows(&[
        "Beet 1",
        ">Used       Ein",
        " Run 1        →",
        " Run 2        →↓",
    ]);
    panel
        .keys("B")
        .shows(&["Oben", "Wasser", ">Beet 1       →", " Beet 2       →↓"]);
    panel.open_at("mode").shows(&["Mode", "        [Heizen]"]);
    panel.menu.dialog(&mut panel.state, ASK);
    panel.keys("U").shows(&["Reset", "            [Ja]"]);
    panel.menu.alarm(&mut panel.state, HOT).unwrap();
    panel.draw().shows(&["Zu warm"]);
}

#[test]
fn headings_come_into_view_and_lists_can_wrap_past_them() {
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(GARDEN).titles("Unseen").wrap());
    panel.keys("E").shows(&["Water", ">Zone 1       →↓"]);
    panel.keys("U").shows(&[">In RAM       →↑", "End"]);
    panel
        .keys("DDDDD")
        .shows(&["Other          ↑", ">German     Off↓"]);
    let mut list = Panel::with(Rig::sized(16, 2), Menu::new(&[NETWORKS]).wrap());
    list.keys("EEU")
        .shows(&[" Barn          ↑", ">Cellar"])
        .keys("DE");
    assert_eq!(list.events, [Event::Command(Command::Join(0))]);
}

#[test]
fn case_27_a_bare_row_never_takes_the_focus() {
    struct Bare(Row<Settings>);
    impl Item<Settings, Command> for Bare {
        fn row(&self) -> &Row<Settings> {
            &self.0
        }
    }
    static PAGE: Table = &[&Bare(Row::new("One")), START, &Row::new("Two"), DAYS];
    Panel::open(16, 4, PAGE)
        .keys("U")
        .shows(&["One", ">Start", "Two", " Days        M-W"])
        .keys("D")
        .shows(&["One", " Start", "Two", ">Days        M-W"]);
    static ONLY: Table = &[&Row::new("Alone")];
    Panel::open(16, 2, ONLY)
        .keys("D")
        .shows(&["Alone"])
        .keys("E")
        .shows(&["home"]);
}

#[test]
fn the_number_of_a_repeated_row_outlasts_its_label() {
    let mut panel = Panel::with(Rig::sized(6, 1), Menu::new(GARDEN).wrap());
    panel.keys("ED").shows(&[">Zo 2↕"]);
}

#[test]
fn a_plain_number_in_flash_acts_as_the_same_one_in_ram() {
    pages! {
        static FLASH: Page<Settings, Command> = [
            Number::<i16>::new("Target", field!(Settings.target), -30..=i16::MAX).step(9000).decimals(1).unit("°C").id("t"),
            Number::<f32>::new("Gain", field!(Settings.gain), -2.0..=2.0).step(0.25),
        ];
    }
    static RAM: Table = &[
        &Number::new("Target", field!(Settings.target), -30..=i16::MAX)
            .step(9000)
            .decimals(1)
            .unit("°C")
            .id("t"),
        &Number::new("Gain", field!(Settings.gain), -2.0..=2.0).step(0.25),
    ];
    let mut rng = Rng::with_seed(11);
    let mut panels = [FLASH, RAM].map(|table| Panel::open(16, 2, table));
    for _ in 0..1500 {
        let key = char::from(*rng.choice(b"UUDDEEEB7-.<").unwrap()).to_string();
        let [flash, ram] = panels.each_mut().map(|panel| {
            match "UDEB".contains(&key) {
                true => panel.keys(&key),
                false => panel.types(&key),
            };
            let edited = panel.menu.edited().map(|id| id.to_string());
            (panel.rig.module.glass().text(), panel.state.clone(), edited)
        });
        assert_eq!(flash, ram);
    }
    let changes = panels[0]
        .events
        .iter()
        .filter(|&&event| event == Event::Changed);
    assert!(changes.count() > 20);
}

#[test]
fn a_repeat_that_lies_too_deep_is_left_out_and_the_rows_after_it_are_not() {
    pages! {
        static FIRST: Page<Settings, Command> = [Repeat::new("A", field!(Settings.time), SECOND)];
        static SECOND: Page<Settings, Command> = [Repeat::new("B", field!(Settings.time), THIRD)];
        static THIRD: Page<Settings, Command> = [Repeat::new("C", field!(Settings.time), FOURTH)];
        static FOURTH: Page<Settings, Command> = [
            Repeat::new("D", field!(Settings.time), FIFTH).id("d"),
            Number::<u8>::new("Light", field!(Settings.light), 1..=9),
        ];
        static FIFTH: Page<Settings, Command> = [Number::<u8>::new("Days", field!(Settings.days), 0..=1)];
    }
    let mut panel = Panel::open(16, 2, FIRST);
    panel.keys("EEE").shows(&[">Light         5"]);
    let opened = panel.menu.open_at(&mut panel.state, "d.1.1.1");
    assert_eq!(opened, Err(OpenError::UnknownId));
    panel.state.light = 0;
    assert_eq!(clamp(FIRST, &mut panel.state), Change::Changed);
    assert_eq!((panel.state.light, panel.state.days), (1, 0b101));
}

#[test]
fn a_dialog_from_flash_can_be_any_row_of_a_page_in_ram() {
    pages! {
        static NOTE: Dialog<Settings, Command> = [Message::new("Hello").label("Note")];
    }
    static MIXED: Table = &[NOTE, TARGET, NOTE];
    let mut panel = Panel::open(16, 4, MIXED);
    panel.shows(&[">Note", " Target   21.0°C", " Note"]);
    panel.keys("DDE").shows(&["Hello"]);
    panel
        .open_at("target")
        .shows(&["Target", "        [21.0°C]"]);
}
