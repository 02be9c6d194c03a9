//! Rows and pages with timeouts of their own.

use crate::machine::{Machine, Unit};
use crate::panel::*;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};

pages! {
    static TOP: Page<Machine> = [
        Submenu::new("Watch", WATCH).no_timeout().id("watch"),
        Number::<u16>::new("Min", field!(Machine.min), 0..=99).id("min").timeout_ms(2000),
        Locked::new("Slow", |_| 0, SECRET).id("slow").timeout_ms(100_000),
    ];
    static WATCH: Page<Machine> = [
        Number::<u16>::new("Max", field!(Machine.max), 0..=300).id("max"),
        Locked::new("Secret", |_| 0, SECRET).id("secret"),
    ];
    static SECRET: Page<Machine> = [
        Number::<u16>::new("Port", field!(Machine.port), 0..=99).no_timeout(),
    ];
    static BRIEF: Dialog<Machine> = [Message::new("Saved").timeout_ms(1500)];
}

#[test]
fn a_page_with_no_timeout_and_its_editors_stay_until_it_is_left() {
    let mut unit = Unit::at(TOP, "max");
    unit.keys("+")
        .wait(3_600_000)
        .keys("E")
        .wait(3_600_000)
        .assert_shows(&[">Max         251", " Secret        🔒"]);
    unit.keys("B").wait(30_000).assert_shows(&["home"]);
}

#[test]
fn a_short_timeout_closes_only_its_own_row_or_dialog() {
    let mut unit = Unit::at(TOP, "min");
    let page = [" Watch        →", ">Min         20↓"];
    unit.keys("+")
        .wait(1999)
        .assert_shows(&["Min", "            [21]"])
        .wait(1)
        .assert_shows(&page);
    unit.panel.menu.dialog(&mut unit.panel.state, BRIEF);
    unit.wait(1400)
        .assert_shows(&["Saved"])
        .wait(200)
        .assert_shows(&page);
    assert_eq!(unit.panel.menu.take_ending(BRIEF), Some(Ending::TimedOut));
}

#[test]
fn only_its_locked_row_can_keep_a_page_behind_a_pin_open() {
    let page = [">Port         80"];
    let mut unit = Unit::at(TOP, "secret");
    unit.keys("EEEE")
        .assert_shows(&page)
        .wait(30_000)
        .assert_shows(&["home"]);
    unit.open_at("secret")
        .keys("EEEEE+")
        .wait(3_600_000)
        .assert_shows(&["Port", "            [81]"]);
    unit.keys("B").assert_shows(&["home"]);
    unit.open_at("slow")
        .keys("EEEE")
        .wait(99_000)
        .assert_shows(&page)
        .wait(1000)
        .assert_shows(&["home"]);
}
