//! Moving through a menu, and what happens when it changes under the user.

use crate::panel::Panel;
use crate::settings::*;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::Key;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::{Event, MAX_DEPTH, Menu};

#[test]
fn case_14_no_phantom_rows_and_each_level_remembers_its_place() {
    Panel::open(16, 4, table![START, RESET])
        .keys("DDD")
        .shows(&[" Start", ">Reset"]);
    let mut panel = Panel::open(16, 2, EVERYTHING);
    let top = [" Reset         ↑", ">Setup        →↓"];
    let middle = [" Name       Zoë↑", ">Clock        →↓"];
    let bottom = [" Time      23:59", ">Date 2028-01-31"];
    panel
        .keys("DDDD")
        .shows(&top)
        .keys("EDDD")
        .shows(&middle)
        .keys("ED")
        .shows(&bottom);
    panel
        .keys("B")
        .shows(&middle)
        .keys("B")
        .shows(&top)
        .keys("E")
        .shows(&middle)
        .keys("E")
        .shows(&bottom);
    panel.keys("BBDE").shows(&[">IP", " Wi-Fi        →↓"]);
}

#[test]
fn clockwise_moves_down_and_one_row_has_both_marks() {
    let mut panel = Panel::open(8, 1, table![START, RESET, ABOUT]);
    panel
        .shows(&[">Start ↓"])
        .keys("+")
        .shows(&[">Reset ↕"])
        .keys("+")
        .shows(&[">About ↑"])
        .keys("-U")
        .shows(&[">Start ↓"]);
}

#[test]
fn a_long_label_scrolls_while_focused_and_is_cut_otherwise() {
    let mut panel = Panel::open(16, 2, table![LIGHT, START]);
    panel
        .shows(&[">Display light 5", " Start"])
        .wait(1100)
        .shows(&[">isplay lights 5", " Start"]);
    panel.keys("D").shows(&[" Display ligh… 5", ">Start"]);
}

#[test]
fn on_a_narrow_display_label_and_value_take_turns() {
    Panel::open(8, 1, table![TARGET])
        .shows(&[">Target"])
        .wait(1600)
        .shows(&["> 21.0°C"])
        .wait(1600)
        .shows(&[">Target"]);
}

#[test]
fn case_17_a_key_for_a_row_that_vanished_reaches_no_other() {
    let mut panel = Panel::open(16, 2, table![START, BEEP]);
    panel.state.hidden = 8;
    panel.keys("E").shows(&[">Beep        Off"]);
    panel.state.hidden = 0;
    panel.update(Some(Key::Up)).update(Some(Key::Enter));
    assert_eq!(panel.events, [], "Start was never drawn");
}

#[test]
fn case_17_a_row_that_vanishes_in_mid_edit_takes_its_draft_along() {
    for (hidden, disabled, drawn_first) in
        [(2, 0, false), (2, 0, true), (0, 2, false), (0, 2, true)]
    {
        let mut panel = Panel::open(16, 2, table![LIGHT, TARGET]);
        panel.keys("EUU");
        (panel.state.hidden, panel.state.disabled) = (hidden, disabled);
        if drawn_first {
            panel.draw().wait(1);
        } else {
            panel.keys("E");
        }
        assert_eq!(
            panel.state,
            Settings {
                hidden,
                disabled,
                ..Settings::default()
            }
        );
        assert!(
            panel.events.is_empty() && panel.rig.module.glass().text()[0].starts_with(['>', 'x'])
        );
    }
}

#[test]
fn a_submenu_that_vanishes_is_left() {
    let mut panel = Panel::open(16, 2, EVERYTHING);
    panel.keys("DDDDEEU").state.hidden = 16;
    panel
        .keys("E")
        .shows(&[" Reset         ↑", ">Net          →↓"]);
    assert_eq!(panel.state.mode, Mode::Heat);
}

#[test]
fn a_disabled_row_is_marked_and_ignores_enter() {
    let mut panel = Panel::open(16, 2, table![START, BEEP]);
    panel.state.disabled = 4;
    panel
        .draw()
        .shows(&[">Start", "-Beep        Off"])
        .keys("DE")
        .shows(&[" Start", "xBeep        Off"]);
}

#[test]
fn a_back_row_serves_panels_with_only_an_encoder() {
    let mut panel = Panel::with(
        Rig::sized(16, 2),
        Menu::new(table![NETWORKS]).back_row("Back"),
    );
    panel
        .keys("EE++++")
        .shows(&[" Cellar        ↑", ">Back"])
        .keys("E+")
        .shows(&[" Wi-Fi         →", ">Back"]);
    panel.keys("E").shows(&["home"]).keys("+");
    assert_eq!(panel.events, [Event::Key(Key::Clockwise)]);
}

#[test]
fn a_timeout_drops_the_edit_and_saves_what_was_committed_even_across_the_wrap() {
    let mut panel = Panel::with(
        Rig::sized(16, 2),
        Menu::new(table![BEEP, LIGHT]).timeout_ms(5000),
    );
    panel.now = u32::MAX - 3000;
    assert!(panel.keys("EEDEU").wait(4999).menu.is_open());
    panel.wait(1).shows(&["home"]).wait(1);
    assert_eq!((panel.state.beep, panel.state.light), (true, 5));
    assert_eq!(panel.events, [Event::Changed, Event::Save]);
}

#[test]
fn the_key_that_wakes_the_light_does_nothing_else() {
    let mut panel = Panel::with(Rig::sized(16, 2), Menu::new(table![START]).sleep_ms(1000));
    assert!(!panel.keys("E").wait(1000).rig.module.glass().is_lit());
    assert!(panel.keys("E").rig.module.glass().is_lit());
    assert_eq!(panel.events, []);
    assert_eq!(panel.keys("E").events, [Event::Command(Command::Start)]);
}

#[test]
fn an_empty_menu_can_be_left_and_a_locked_dialog_cannot_open_a_ninth_level() {
    Panel::open(16, 2, table![])
        .keys("DU")
        .shows(&[" --"])
        .keys("E")
        .shows(&["home"]);
    macro_rules! above {
        ($page:expr) => {
            table![Submenu::new("Deeper", $page)]
        };
    }
    let deep = above!(above!(above!(above!(above!(above!(above!(table![BEEP])))))));
    let mut panel = Panel::open(16, 2, deep);
    panel
        .keys(&"E".repeat(MAX_DEPTH - 1))
        .shows(&[">Beep        Off"]);
    panel.menu.dialog(&mut panel.state, dialog![SERVICE]);
    assert_eq!(panel.types("0191").keys("E").events, [Event::TooDeep]);
    assert!(panel.keys(&"B".repeat(MAX_DEPTH - 1)).menu.is_open());
    panel.keys("B").shows(&["home"]);
}

#[test]
fn a_menu_drawn_into_nothing_takes_no_enter() {
    let mut panel = Panel::open(16, 2, table![START]);
    panel
        .rig
        .draw(|frame| panel.menu.draw(&panel.state, frame.area().left(0), 0));
    assert_eq!(panel.shows(&[]).update(Some(Key::Enter)).events, []);
}
