//! The charger's panel, worked by its one button.

use lcd_backpack::{Config, Module};
use lcd_backpack_bench::{Bench, Eeprom};
use lcd_backpack_charger::Charger;
use lcd_backpack_ui::Key;

type Panel = Bench<Charger<Eeprom>>;

fn start(eeprom: &Eeprom) -> Charger<Eeprom> {
    Charger::start(eeprom.clone()).unwrap().0
}

/// `.` is a press, and `H` a hold.
fn work<'a>(bench: &'a mut Panel, script: &str) -> &'a mut Panel {
    script.chars().fold(bench, |bench, c| {
        bench.press(if c == '.' { Key::Next } else { Key::Enter })
    })
}

/// After the wizard of the first start.
fn set_up() -> (Panel, Eeprom) {
    let eeprom = Eeprom::new(4096);
    let mut bench = Bench::with_config(Config::grove_rgb(Module::LCD_16X2), start(&eeprom));
    bench.click();
    (bench, eeprom)
}

#[test]
fn the_first_start_asks_for_the_current_until_that_is_accepted() {
    let eeprom = Eeprom::new(4096);
    let mut bench = Bench::new(Module::LCD_16X2, start(&eeprom));
    bench.wait(600_000).cut_power(start(&eeprom));
    work(&mut bench, &".".repeat(17)).assert_shows(&["Current", "            [6A]"]);
    bench.click().wait(6000).cut_power(start(&eeprom));
    bench.assert_shows(&["Charging      6A", "12:00     0.0kWh"]);
}

#[test]
fn the_home_pages_take_turns_and_follow_the_button() {
    let (mut bench, _) = set_up();
    bench.wait(5100).assert_shows(&["Plug      29.5°C"]);
    bench.panel.model.plug = None;
    bench.wait(100).assert_shows(&["Plug          --"]);
    assert_eq!(
        work(&mut bench, ".").wait(14_000).glass().text()[0].trim_end(),
        "Current, 16 min"
    );
    work(&mut bench, ".").assert_shows(&["Charging     16A", "12:00     0.0kWh"]);
}

#[test]
fn a_timer_is_added_edited_kept_and_deleted() {
    let (mut bench, eeprom) = set_up();
    work(bench.wait(10_000), "H.H").assert_shows(&[">Add timer", " Back"]);
    work(&mut bench, "H").assert_shows(&[">Start    23:00", " Stop     06:00↓"]);
    work(&mut bench, "H..H.H....H").assert_shows(&[">01:01-06:00", " Add timer     ↓"]);
    work(&mut bench, ".H")
        .wait(10_000)
        .cut_power(start(&eeprom));
    work(&mut bench, "H.H").assert_shows(&[">01:01-06:00", " 23:00-06:00   ↓"]);
    work(&mut bench, "H...H.H").assert_shows(&[">23:00-06:00", " Add timer     ↓"]);
    bench
        .wait(6000)
        .cut_power(start(&eeprom))
        .assert_answers("get timers", "timers=1");
    bench.assert_answers("get start.1", "start.1=23:00");
}

#[test]
fn a_fault_is_in_the_log_after_a_cut_and_on_either_clock() {
    let (mut bench, eeprom) = set_up();
    for _ in 0..20 {
        bench.wait(60_000).panel.trip();
        assert_eq!(bench.wait(4000).glass().color(), Some([255, 0, 0]));
        bench.click();
    }
    bench.cut_power(start(&eeprom));
    work(&mut bench, "H..H").assert_shows(&[">12:21 Earth", " 12:20 Earth   ↓"]);
    bench.assert_answers("set hours 12 h", "ok");
    work(&mut bench, &".".repeat(16)).assert_shows(&[" 12:05PM Earth ↑", ">Clear         ↓"]);
    assert!(!bench.send("list").concat().contains("log"));
    bench.click().wait(4000).cut_power(start(&eeprom));
    work(&mut bench, "H..H").assert_shows(&[">Clear", " Back"]);
}

#[test]
fn the_light_dims_after_the_time_that_is_set_and_a_press_only_wakes_it() {
    let (mut bench, _) = set_up();
    bench
        .assert_answers("set dim 10", "ok")
        .assert_answers("set idle 40", "ok");
    assert_eq!(bench.wait(9000).glass().color(), Some([0, 255, 255]));
    assert_eq!(bench.wait(2000).glass().color(), Some([0, 102, 102]));
    let page = bench.glass().text();
    assert_eq!(work(&mut bench, "H").glass().text(), page);
    assert_eq!(bench.glass().color(), Some([0, 255, 255]));
    bench.assert_answers("set idle 0", "ok");
    assert!(!bench.wait(11_000).glass().is_lit());
}
