//! Moving through a menu, and what happens when it changes under the user.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::Key;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::{Event, MAX_DEPTH, Menu};

#[test]
fn no_phantom_rows_and_each_level_remembers_its_place() {
    open(16, 4, table![START, RESET])
        .keys("DDD")
        .assert_shows(&[" Start", ">Reset"]);
    let mut bench = open(16, 2, EVERYTHING);
    let top = [" Reset         ↑", ">Setup        →↓"];
    let middle = [" Name       Zoë↑", ">Clock        →↓"];
    let bottom = [" Time      23:59", ">Date 2028-01-31"];
    bench
        .keys("DDDD")
        .assert_shows(&top)
        .keys("EDDD")
        .assert_shows(&middle)
        .keys("ED")
        .assert_shows(&bottom);
    bench
        .keys("B")
        .assert_shows(&middle)
        .keys("B")
        .assert_shows(&top)
        .keys("E")
        .assert_shows(&middle)
        .keys("E")
        .assert_shows(&bottom);
    bench
        .keys("BBDE")
        .assert_shows(&[">IP", " Wi-Fi        →↓"]);
}

#[test]
fn clockwise_moves_down_and_one_row_has_both_marks() {
    let mut bench = open(8, 1, table![START, RESET, ABOUT]);
    bench
        .assert_shows(&[">Start ↓"])
        .keys("+")
        .assert_shows(&[">Reset ↕"])
        .keys("+")
        .assert_shows(&[">About ↑"])
        .keys("-U")
        .assert_shows(&[">Start ↓"]);
}

#[test]
fn a_long_label_scrolls_while_focused_and_is_cut_otherwise() {
    let mut bench = open(16, 2, table![LIGHT, START]);
    bench
        .assert_shows(&[">Display ligh… 5", " Start"])
        .wait(1100)
        .assert_shows(&[">…splay lights 5", " Start"]);
    bench
        .keys("D")
        .assert_shows(&[" Display ligh… 5", ">Start"]);
}

#[test]
fn on_a_narrow_display_label_and_value_take_turns() {
    open(8, 1, table![TARGET])
        .assert_shows(&[">Target"])
        .wait(1600)
        .assert_shows(&["> 21.0°C"])
        .wait(1600)
        .assert_shows(&[">Target"]);
}

#[test]
fn a_key_for_a_row_that_vanished_reaches_no_other() {
    let mut bench = open(16, 2, table![START, BEEP]);
    bench.panel.state.hidden = 8;
    bench.keys("E").assert_shows(&[">Beep        Off"]);
    bench.panel.state.hidden = 0;
    bench.update(Some(Key::Up)).update(Some(Key::Enter));
    assert_eq!(bench.panel.events, [], "Start was never drawn");
}

#[test]
fn a_row_that_vanishes_in_mid_edit_takes_its_draft_along() {
    for (hidden, disabled, drawn_first) in
        [(2, 0, false), (2, 0, true), (0, 2, false), (0, 2, true)]
    {
        let mut bench = open(16, 2, table![LIGHT, TARGET]);
        bench.keys("EUU");
        (bench.panel.state.hidden, bench.panel.state.disabled) = (hidden, disabled);
        if drawn_first {
            bench.draw().wait(1);
        } else {
            bench.keys("E");
        }
        assert_eq!(
            bench.panel.state,
            Settings {
                hidden,
                disabled,
                ..Settings::default()
            }
        );
        assert!(bench.panel.events.is_empty() && bench.glass().text()[0].starts_with(['>', 'x']));
    }
}

#[test]
fn a_submenu_that_vanishes_is_left() {
    let mut bench = open(16, 2, EVERYTHING);
    bench.keys("DDDDEEU").panel.state.hidden = 16;
    bench
        .keys("E")
        .assert_shows(&[" Reset         ↑", ">Net          →↓"]);
    assert_eq!(bench.panel.state.mode, Mode::Heat);
}

#[test]
fn a_disabled_row_is_marked_and_ignores_enter() {
    let mut bench = open(16, 2, table![START, BEEP]);
    bench.panel.state.disabled = 4;
    bench
        .draw()
        .assert_shows(&[">Start", "-Beep        Off"])
        .keys("DE")
        .assert_shows(&[" Start", "xBeep        Off"]);
}

#[test]
fn a_back_row_serves_panels_with_only_an_encoder() {
    let mut bench = Panel::with(16, 2, Menu::new(table![NETWORKS]).back_row("Back"));
    bench
        .keys("EE++++")
        .assert_shows(&[" Cellar        ↑", ">Back"])
        .keys("E+")
        .assert_shows(&[" Wi-Fi         →", ">Back"]);
    bench.keys("E").assert_shows(&["home"]).keys("+");
    assert_eq!(bench.panel.events, [Event::Key(Key::Clockwise)]);
}

#[test]
fn a_timeout_drops_the_edit_and_saves_what_was_committed_even_across_the_wrap() {
    let mut bench = Panel::with(16, 2, Menu::new(table![BEEP, LIGHT]).timeout_ms(5000));
    bench.now_ms = u32::MAX - 3000;
    assert!(bench.keys("EEDEU").wait(4999).panel.menu.is_open());
    bench.wait(1).assert_shows(&["home"]).wait(1);
    assert_eq!((bench.panel.state.beep, bench.panel.state.light), (true, 5));
    assert_eq!(bench.panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn the_key_that_wakes_the_light_does_nothing_else() {
    let mut bench = Panel::with(16, 2, Menu::new(table![START]).sleep_ms(1000));
    assert!(!bench.keys("E").wait(1000).glass().is_lit());
    assert!(bench.keys("E").glass().is_lit());
    assert_eq!(bench.panel.events, []);
    assert_eq!(
        bench.keys("E").panel.events,
        [Event::Command(Command::Start)]
    );
}

#[test]
fn an_empty_menu_can_be_left_and_a_locked_dialog_cannot_open_a_ninth_level() {
    open(16, 2, table![])
        .keys("DU")
        .assert_shows(&[" --"])
        .keys("E")
        .assert_shows(&["home"]);
    macro_rules! above {
        ($page:expr) => {
            table![Submenu::new("Deeper", $page)]
        };
    }
    let deep = above!(above!(above!(above!(above!(above!(above!(table![BEEP])))))));
    let mut bench = open(16, 2, deep);
    bench
        .keys(&"E".repeat(MAX_DEPTH - 1))
        .assert_shows(&[">Beep        Off"]);
    bench
        .panel
        .menu
        .dialog(&mut bench.panel.state, dialog![SERVICE]);
    assert_eq!(bench.types("0191").keys("E").panel.events, [Event::TooDeep]);
    assert!(bench.keys(&"B".repeat(MAX_DEPTH - 1)).panel.menu.is_open());
    bench.keys("B").assert_shows(&["home"]);
}

#[test]
fn a_menu_drawn_into_nothing_takes_no_enter() {
    let mut bench = open(16, 2, table![START]);
    let App { menu, state, .. } = &mut bench.panel;
    lcd_backpack_tests::Rig::sized(16, 2)
        .draw(|frame| menu.draw(state, frame.area().left(0), 0))
        .assert_text(&[]);
    assert_eq!(bench.update(Some(Key::Enter)).panel.events, []);
}
