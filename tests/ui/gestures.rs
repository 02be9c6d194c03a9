//! Keys that must do nothing, or must do what was meant: at power-up, in the dark, over secrets and dates.

use crate::panel::*;
use crate::settings::{Command, Settings};
use lcd_backpack::{Frame, Module};
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::{Menu, Work};
use lcd_backpack_ui::{
    self as ui, ButtonLayout, Buttons, Contacts, CountedEncoder, Detent, Encoder, Key, Keypad,
    Matrix, field, pages,
};

#[test]
fn a_masked_text_looks_the_same_whatever_it_holds() {
    let glasses = ["hunter2", "Zz9 -_A"].map(|secret| {
        let mut panel = Panel::of(table![
            TextInput::<64>::new("Key", field!(Settings.secret))
                .id("key")
                .ascii()
                .masked()
        ]);
        panel.panel.state.secret = secret.try_into().unwrap();
        panel.open_at("key");
        let keys = "+-R-+R++--R--++LL+E".chars();
        keys.map(|key| {
            (
                panel.keys(&key.to_string()).glass().text(),
                panel.panel.menu.feedback(),
            )
        })
        .collect::<Vec<_>>()
    });
    assert_eq!(glasses[0], glasses[1]);
}

#[test]
fn the_day_outlasts_a_turn_through_a_shorter_month_or_year() {
    for (start, keys, end) in [
        ([2031, 1, 31], "E++EE", [2031, 3, 31]),
        ([2031, 1, 31], "E+EE", [2031, 2, 28]),
        ([2028, 2, 29], "++++EEE", [2032, 2, 29]),
        ([2028, 2, 29], "+E+EE", [2029, 3, 29]),
        ([2031, 1, 31], "E+E-L+EE", [2031, 3, 27]),
    ] {
        let mut panel = Panel::of(table![DATE]);
        panel.panel.state.date = start;
        assert_eq!(
            panel.open_at("date").keys(keys).panel.state.date,
            end,
            "{keys}"
        );
    }
}

#[test]
fn a_date_is_typed_with_any_signs_between_its_parts() {
    for text in [
        "2031-1-15",
        "2031-01-15",
        "2031/1/15",
        "2031. 1. 15",
        "2031 - 1 - 15",
        "2031 1 15",
        "20310115",
        "2031_1_15",
    ] {
        let mut panel = Panel::at(table![DATE], "date");
        assert_eq!(
            panel.types(text).click().panel.state.date,
            [2031, 1, 15],
            "{text}"
        );
    }
}

fn asleep_on_a_live_row() -> Panel {
    let table = table![
        Number::<u8>::new("Z", field!(Settings.light), 0..=99)
            .id("z")
            .live()
    ];
    let mut panel = Panel::with(16, 2, Menu::new(table).sleep_ms(5000));
    panel.open_at("z").wait(6000);
    panel
}

#[test]
fn the_whole_gesture_that_wakes_the_light_does_nothing_else() {
    assert_eq!(asleep_on_a_live_row().spin(5).spin(-1).panel.state.light, 5);
    let mut panel = asleep_on_a_live_row();
    // A button that is held.
    [0, 460, 110, 110]
        .iter()
        .for_each(|&ms| _ = panel.after(ms, Some(Key::Up)));
    assert_eq!(panel.panel.state.light, 5);
    assert_eq!(panel.wait(500).turn(2).panel.state.light, 7);
}

#[test]
fn no_key_is_lost_to_a_light_that_the_program_keeps_on() {
    struct Lit(App<Settings, Command>);
    impl ui::Panel for Lit {
        fn update(&mut self, key: Option<Key>, now: u32) {
            self.0.update(key, now);
        }

        fn draw(&mut self, frame: &Frame, now: u32) {
            self.0.draw(frame, now);
        }
    }
    let mut bench = Bench::new(
        Module::LCD_16X2,
        Lit(App::new(Menu::new(table![BEEP]).sleep_ms(1000))),
    );
    bench.wait(5000).click().assert_shows(&[">Beep        Off"]);
}

#[test]
fn a_label_scrolls_although_the_program_wakes_the_menu_on_every_turn() {
    let mut panel = open(
        16,
        1,
        table![Action::new("A label that is far too long", Command::Start)],
    );
    for _ in 0..100 {
        panel.panel.menu.wake();
        panel.after(20, None);
    }
    panel.assert_shows(&[">…bel that is f…"]);
}

#[test]
fn a_switch_that_is_down_as_the_power_comes_makes_no_key_until_it_is_pressed_again() {
    fn keys(mut poll: impl FnMut(bool, u32) -> bool) -> [usize; 3] {
        [(0, 300), (1000, 1100), (2000, 2000)].map(|(start, up)| {
            (start..start + 1000)
                .step_by(5)
                .filter(|&now| poll(now < up, now))
                .count()
        })
    }
    let mut knob = Encoder::new(Detent::FourSteps);
    assert_eq!(
        keys(|down, now| knob
            .poll(Contacts::closed([false, false, down]), now)
            .is_some()),
        [0, 1, 0]
    );
    let mut counted = CountedEncoder::new(Detent::FourSteps);
    assert_eq!(
        keys(|down, now| counted.poll(0, Contacts::closed([down]), now).is_some()),
        [0, 1, 0]
    );
    let mut keypad = Keypad::FOUR_BY_FOUR;
    assert_eq!(
        keys(|down, now| keypad
            .poll(Matrix::from_rows([down.into(), 0, 0, 0]), now)
            .is_some()),
        [0, 1, 0]
    );
    for (layout, count) in [
        (ButtonLayout::Two, 2),
        (ButtonLayout::Three, 3),
        (ButtonLayout::Five, 5),
    ] {
        for button in 0..count {
            let mut buttons = Buttons::new(layout);
            let contacts =
                |down| Contacts::closed([0, 1, 2, 3, 4].map(|other| down && other == button));
            assert_eq!(
                keys(|down, now| buttons.poll(contacts(down), now).is_some()),
                [0, 1, 0]
            );
        }
    }
}

#[derive(Default)]
struct Robot {
    is_busy: bool,
}

pages! {
    static DISABLED: Page<Robot> = [
        Task::new("Home", |robot| { robot.is_busy = true; Ok(()) }, |robot| if robot.is_busy { Work::Busy } else { Work::Done })
            .abort(|robot| robot.is_busy = false)
            .enabled_when(|robot| !robot.is_busy),
    ];
    static HIDDEN: Page<Robot> = [Submenu::new("Moves", DISABLED).when(|robot| !robot.is_busy), Message::new("Other")];
    static NOTE: Dialog<Robot> = [Message::new("Mind the arm")];
}

#[test]
fn a_task_that_has_put_its_own_row_out_of_reach_can_still_be_stopped_even_after_a_dialog() {
    for (page, keys, has_dialog) in [
        (DISABLED, "EE", false),
        (HIDDEN, "EEE", false),
        (HIDDEN, "EEE", true),
    ] {
        let mut bench = Bench::<App<Robot, ()>>::of(page);
        bench.keys(keys).wait(60_000);
        if has_dialog {
            bench.panel.menu.dialog(&mut bench.panel.state, NOTE);
            bench.draw().assert_shows(&["Mind the arm"]).click();
        }
        assert!(bench.panel.state.is_busy && bench.glass().text()[0].starts_with("Home"));
        bench
            .click()
            .assert_shows(&["Stop?", "            [No]"])
            .keys("UE");
        assert!(!bench.panel.state.is_busy);
    }
}

#[test]
fn a_turn_that_is_taken_back_leaves_a_masked_text_as_it_was() {
    for keys in ["+-", "-+", "R++--", "RR--++"] {
        let mut panel = Panel::of(table![
            TextInput::<64>::new("Key", field!(Settings.secret))
                .id("key")
                .masked()
        ]);
        panel.panel.state.secret = "hunter2".try_into().unwrap();
        panel.open_at("key").keys(keys).keys("RRRRRRRE");
        assert_eq!(panel.panel.state.secret, "hunter2", "{keys}");
    }
}

#[test]
fn what_is_typed_after_the_last_part_does_not_replace_it() {
    assert_eq!(
        Panel::at(table![TIME], "time")
            .types("12:30:45")
            .click()
            .panel
            .state
            .time,
        [12, 30]
    );
    assert_eq!(
        Panel::at(table![IP], "ip")
            .types("10.0.1.5/24")
            .click()
            .panel
            .state
            .ip,
        [10, 0, 1, 5]
    );
}

#[test]
fn a_counter_that_returns_to_zero_at_its_limit_gives_a_key_for_each_detent() {
    let pcnt = |steps: i32, limit: i32| (steps % limit) as u16;
    let timer = |steps: i32, limit: i32| steps.rem_euclid(limit) as u16;
    for (count, limit) in [
        (pcnt as fn(_, _) -> _, 100),
        (pcnt, 32_767),
        (timer, 100),
        (timer, 50_000),
    ] {
        for (sign, key) in [(1, Key::Clockwise), (-1, Key::CounterClockwise)] {
            let mut knob = CountedEncoder::new(Detent::FourSteps).wraps_at(limit as u16);
            let keys = (0..=30_000).filter_map(|n| {
                knob.poll(
                    count(4 * sign * n, limit),
                    Contacts::closed([false]),
                    n as u32,
                )
            });
            assert!(keys.eq([key; 30_000]), "{limit}");
        }
    }
}
