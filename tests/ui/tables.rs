//! Tables in flash: ids, repeated pages, languages, titles and headings.

use crate::panel::Panel;
use crate::settings::*;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::{Change, Event, Menu, OpenError, Part, clamp};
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
    panel.keys("U").shows(&[">The rest     →↑", "End"]);
    panel
        .keys("DDDDD")
        .shows(&["Other          ↑", ">German     Off↓"]);
    let mut list = Panel::with(Rig::sized(16, 2), Menu::new(table![NETWORKS]).wrap());
    list.keys("EEU")
        .shows(&[" Barn          ↑", ">Cellar"])
        .keys("DE");
    assert_eq!(list.events, [Event::Command(Command::Join(0))]);
}

#[test]
fn case_27_a_bare_row_never_takes_the_focus() {
    static PAGE: Table = table![Row::new("One"), START, Row::new("Two"), DAYS];
    Panel::open(16, 4, PAGE)
        .keys("U")
        .shows(&["One", ">Start", "Two", " Days        M-W"])
        .keys("D")
        .shows(&["One", " Start", "Two", ">Days        M-W"]);
    static ONLY: Table = table![Row::new("Alone")];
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
fn case_62_the_widest_fields_and_three_repeats_work() {
    struct Wide {
        words: [i16; 16],
        bytes: [u8; 32],
        cube: [[[u8; 2]; 2]; 2],
    }
    pages! {
        static TOP: Page<Wide> = [
            Fields::<i16, 16>::new("Words", field!(Wide.words), [Part::new(-9..=9); 16]),
            Fields::<u8, 32>::new("Bytes", field!(Wide.bytes), [Part::new(1..=9); 32]),
            Repeat::new("A", field!(Wide.cube), PLANE),
        ];
        static PLANE: Page<Wide> = [Repeat::new("B", field!(Wide.cube[_]), LINE)];
        static LINE: Page<Wide> = [Repeat::new("C", field!(Wide.cube[_][_]), CELL)];
        static CELL: Page<Wide> = [Number::<u8>::new("N", field!(Wide.cube[_][_][_]), 2..=9)];
    }
    let mut wide = Wide {
        words: [99; 16],
        bytes: [0; 32],
        cube: [[[0; 2]; 2]; 2],
    };
    clamp(TOP, &mut wide);
    assert_eq!(
        (wide.words, wide.bytes, wide.cube),
        ([9; 16], [1; 32], [[[2; 2]; 2]; 2])
    );
}
