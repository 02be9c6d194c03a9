//! The printer's panel, as a user of the bench would test it.

use lcd_backpack::Module;
use lcd_backpack_bench::{Bench, Eeprom};
use lcd_backpack_printer::{Machine, MadeUpCard, Printer, Work};

fn start(eeprom: &Eeprom) -> Printer<Eeprom> {
    Printer::start(Machine::new(&MadeUpCard), eeprom.clone())
        .unwrap()
        .0
}

fn bench() -> (Bench<Printer<Eeprom>>, Eeprom) {
    let eeprom = Eeprom::new(1024);
    (Bench::new(Module::LCD_20X4, start(&eeprom)), eeprom)
}

#[test]
fn a_file_is_printed_and_the_browser_reopens_at_it() {
    let (mut bench, _) = bench();
    let folder = [
        "Print from card",
        " part0001.gco      ↑",
        " part0002.gco",
        ">part0003.gco      ↓",
    ];
    bench.click().click().turn(3).assert_shows(&folder);
    bench
        .click()
        .assert_shows(&["Print part0003.gco?", "                [No]"]);
    bench.turn(1).click().wait(600_000);
    let home = bench.glass().text();
    assert_eq!(
        (&*home[0], home[3].trim_end()),
        ("Nozzle  215°C  215°C", "part0003.gco")
    );
    assert!(home[2].ends_with("50%"));
    bench
        .click()
        .assert_shows(&["Printer", ">Pause", " Stop", " Temperature      →↓"]);
    bench
        .turn(1)
        .click()
        .assert_shows(&["Stop part0003.gco?", "                [No]"]);
    bench
        .turn(1)
        .click()
        .assert_answers("get filament", "filament=2.40");
    bench.click().click().assert_shows(&folder);
}

#[test]
fn fahrenheit_is_shown_stepped_and_typed_and_the_console_has_celsius() {
    let (mut bench, eeprom) = bench();
    bench
        .assert_answers("set units fahrenheit", "ok")
        .assert_answers("set nozzle 100", "ok");
    assert_eq!(bench.glass().text()[0], "Nozzle   71°F  212°F");
    bench
        .click()
        .turn(1)
        .click()
        .turn(2)
        .click()
        .turn(1)
        .assert_shows(&["Preheat", "             [420°F]"]);
    bench.click().assert_answers("get preheat", "preheat=215.6");
    bench
        .click()
        .type_text("530")
        .click()
        .assert_shows(&["Preheat", "             [530°F]"]);
    bench
        .input(lcd_backpack_ui::Input::DELETE)
        .input(lcd_backpack_ui::Input::DELETE)
        .type_text("00")
        .click();
    bench.wait(15_000).cut_power(start(&eeprom));
    bench
        .assert_answers("get preheat", "preheat=260.0")
        .assert_answers("get nozzle", "nozzle=0.0");
}

#[test]
fn levelling_outlasts_the_timeout_and_its_mesh_a_power_cut() {
    let (mut bench, eeprom) = bench();
    bench.click().turn(3).click().wait(600_000);
    assert!(bench.glass().text()[0].starts_with("Level bed"));
    bench.panel.machine().end_levelling(Work::Done);
    bench
        .wait(600_000)
        .assert_shows(&["Level bed", "          [Levelled]"]);
    bench.click().wait(15_000).cut_power(start(&eeprom));
    bench.assert_answers("get mesh.49", "mesh.49=30");
}

#[test]
fn a_factory_reset_keeps_the_hours_and_undoes_a_new_pin() {
    let (mut bench, eeprom) = bench();
    bench
        .wait(2 * 3_600_000)
        .assert_answers("set hours 0", "error: the value can only be read");
    bench
        .assert_answers("hours=0", "error: the value can only be read")
        .assert_answers("hours=2", "ok");
    bench
        .click()
        .turn(4)
        .click()
        .turn(3)
        .click()
        .type_text("1234")
        .click();
    bench.assert_shows(&["Service", ">New PIN         ***", " Factory reset", " Back"]);
    bench
        .click()
        .type_text("0815")
        .click()
        .wait(15_000)
        .cut_power(start(&eeprom));
    bench
        .assert_answers("unlock 1234", "error: wrong PIN")
        .assert_answers("unlock 0815", "ok");
    assert!(
        !bench
            .assert_answers("get pin", "pin=***")
            .send("list")
            .concat()
            .contains("pin")
    );
    bench
        .click()
        .turn(4)
        .click()
        .turn(3)
        .click()
        .type_text("0815")
        .click()
        .turn(1)
        .click()
        .turn(1)
        .click();
    bench
        .cut_power(start(&eeprom))
        .assert_answers("unlock 1234", "ok")
        .assert_answers("get hours", "hours=2");
}

#[test]
#[should_panic(expected = "|Bed      22°C    Off|  |Bed      23°C    Off|  <- row 1, column 10")]
fn a_wrong_glass_is_set_beside_the_expected_one() {
    bench()
        .0
        .assert_shows(&["Nozzle   22°C    Off", "Bed      23°C    Off"]);
}
