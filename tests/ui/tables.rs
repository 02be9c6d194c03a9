//! Tables in flash: ids, repeated pages, languages, titles and headings.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::menu::{Change, Event, Menu, OpenError, Part, clamp};
use lcd_backpack_ui::{field, pages};

fn garden(menu: Menu<Settings, Command>) -> Panel {
    Panel::with(16, 4, menu.translate(words))
}

#[test]
fn a_repeated_page_edits_its_own_element_and_names_it() {
    let mut bench = garden(Menu::new(GARDEN).titles("Top"));
    bench.keys("EDD").assert_shows(&[
        "Top",
        " Zone 1       →↑",
        " Zone 2       →",
        ">Zone 3       →↓",
    ]);
    bench.keys("EDD").assert_shows(&[
        "Zone 3",
        " Used        On",
        " Run 1        →",
        ">Run 2        →↓",
    ]);
    assert_eq!(bench.panel.menu.page().unwrap(), "zone.3");
    bench
        .keys("EEUE")
        .assert_shows(&["Run 2", ">For         11m"]);
    let id = bench.panel.menu.edited().unwrap();
    assert_eq!(
        (id.to_string().as_str(), id.indices()),
        ("run.3.2", [2, 1, 0])
    );
    assert_eq!(
        bench.panel.state.zones.map(|zone| zone.minutes),
        [[5, 10], [5, 10], [5, 11]]
    );
    bench.keys("BD").assert_shows(&[
        "Zone 3",
        " Run 1        →↑",
        " Run 2        →",
        ">Sum         16",
    ]);
    bench.keys("B");
    assert_eq!(bench.panel.menu.page(), None);
}

#[test]
fn a_range_follows_the_state_and_clamp_reaches_every_element() {
    let mut bench = garden(Menu::new(GARDEN));
    bench.panel.state.longest = 6;
    bench
        .open_at("run.2.1")
        .keys("UUU")
        .assert_shows(&["For", "            [6m]"]);
    (
        bench.panel.state.longest,
        bench.panel.state.zones[1].minutes,
    ) = (200, [255, 7]);
    assert_eq!(clamp(GARDEN, &mut bench.panel.state), Change::Changed);
    assert_eq!(
        (
            bench.panel.state.longest,
            bench.panel.state.zones[1].minutes
        ),
        (99, [99, 7])
    );
    bench.panel.state.longest = 6;
    clamp(GARDEN, &mut bench.panel.state);
    assert_eq!(
        bench.panel.state.zones.map(|zone| zone.minutes),
        [[5, 6], [6, 6], [5, 6]]
    );
}

#[test]
fn any_page_or_editor_opens_by_id_and_back_goes_up() {
    let mut bench = garden(Menu::new(GARDEN).titles("Top"));
    bench
        .open_at("RUN.2.2")
        .assert_shows(&["For", "           [10m]"]);
    bench.keys("B").assert_shows(&["Run 2", ">For         10m"]);
    bench.keys("B").assert_shows(&[
        "Zone 2",
        " Used        On",
        " Run 1        →",
        ">Run 2        →↓",
    ]);
    bench.keys("BB").assert_shows(&["home"]);
    bench.open_at("on.1").assert_shows(&[
        "Zone 1",
        ">Used        On",
        " Run 1        →",
        " Run 2        →↓",
    ]);
    assert_eq!(bench.panel.events, []);
}

#[test]
fn a_locked_page_still_asks_for_its_pin() {
    let mut bench = garden(Menu::new(GARDEN));
    bench
        .open_at("deep")
        .assert_shows(&["Admin", "          [0]___"]);
    bench
        .types("0190")
        .keys("E")
        .assert_shows(&["Admin", "         [Wrong]"])
        .keys("EE")
        .types("0191")
        .keys("E");
    bench.assert_shows(&[" Days        M-W", ">Deep          →"]);
    bench
        .open_at("deep")
        .types("0191")
        .keys("E")
        .assert_shows(&[">Target   21.0°C"]);
    bench
        .keys("B")
        .assert_shows(&[" Days        M-W", ">Deep          →"]);
}

#[test]
fn an_id_that_cannot_be_reached_is_an_error_and_changes_nothing() {
    let mut bench = garden(Menu::new(GARDEN));
    (bench.panel.state.hidden, bench.panel.state.zones[2].on) = (64, false);
    bench.open_at("longest").keys("U");
    let cases = [
        ("", OpenError::UnknownId),
        ("run", OpenError::UnknownId),
        ("run.4.1", OpenError::UnknownId),
        ("run.2.1", OpenError::Hidden),
        ("run.3.1", OpenError::Disabled),
    ];
    for (id, error) in cases {
        assert_eq!(
            bench.panel.menu.open_at(&mut bench.panel.state, id),
            Err(error)
        );
    }
    bench.draw().assert_shows(&["Most", "           [61m]"]);
}

#[test]
fn the_language_changes_without_losing_the_place_or_the_edit() {
    let mut bench = garden(Menu::new(GARDEN).titles("Top").back_row("Back"));
    bench.open_at("run.1.1").keys("U").panel.state.german = true;
    bench.draw().assert_shows(&["For", "          [6Min]"]);
    bench
        .keys("E")
        .assert_shows(&["Run 1", ">For        6Min", " Retour"]);
    bench.keys("BU").assert_shows(&[
        "Beet 1",
        ">Used       Ein",
        " Run 1        →",
        " Run 2        →↓",
    ]);
    bench
        .keys("B")
        .assert_shows(&["Oben", "Wasser", ">Beet 1       →", " Beet 2       →↓"]);
    bench
        .open_at("mode")
        .assert_shows(&["Mode", "        [Heizen]"]);
    bench.panel.menu.dialog(&mut bench.panel.state, ASK);
    bench.keys("U").assert_shows(&["Reset", "            [Ja]"]);
    bench.panel.menu.alarm(&mut bench.panel.state, HOT).unwrap();
    bench.draw().assert_shows(&["Zu warm"]);
}

#[test]
fn headings_come_into_view_and_lists_can_wrap_past_them() {
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN).titles("Unseen").wrap());
    bench.keys("E").assert_shows(&["Water", ">Zone 1       →↓"]);
    bench.keys("U").assert_shows(&[">The rest     →↑", "End"]);
    bench
        .keys("DDDDD")
        .assert_shows(&["Other          ↑", ">German     Off↓"]);
    let mut list = Panel::with(16, 2, Menu::new(table![NETWORKS]).wrap());
    list.keys("EEU")
        .assert_shows(&[" Barn          ↑", ">Cellar"])
        .keys("DE");
    assert_eq!(list.panel.events, [Event::Command(Command::Join(0))]);
}

#[test]
fn a_bare_row_never_takes_the_focus() {
    static PAGE: Table = table![Row::new("One"), START, Row::new("Two"), DAYS];
    open(16, 4, PAGE)
        .keys("U")
        .assert_shows(&["One", ">Start", "Two", " Days        M-W"])
        .keys("D")
        .assert_shows(&["One", " Start", "Two", ">Days        M-W"]);
    static ONLY: Table = table![Row::new("Alone")];
    open(16, 2, ONLY)
        .keys("D")
        .assert_shows(&["Alone"])
        .keys("E")
        .assert_shows(&["home"]);
}

#[test]
fn the_number_of_a_repeated_row_outlasts_its_label() {
    let mut bench = Panel::with(6, 1, Menu::new(GARDEN).wrap());
    bench.keys("ED").assert_shows(&[">Z… 2↕"]);
}

#[test]
fn the_widest_fields_and_three_repeats_work() {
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
