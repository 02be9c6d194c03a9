//! The programs of `examples/boards/pico`, on embassy-rp.

use crate::{pico::Pico, report::Report};
use lcd_backpack_sim::{Device, Fault};

const A: u32 = 1 << 10;
const B: u32 = 1 << 11;
const SWITCH: u32 = 1 << 12;

fn click(pico: &mut Pico) {
    pico.run(80, SWITCH);
    pico.run(170, 0);
}

fn turn(pico: &mut Pico) {
    for closed in [A, A | B, B, 0] {
        pico.run(25, closed);
    }
}

fn hello() {
    let mut pico = Pico::load("hello");
    pico.run(200, 0);
    pico.module.assert_shows(&["Hello,", "world!"]);
}

fn tasks(report: &mut Report) {
    let mut pico = Pico::load("tasks");
    pico.run(1000, 0);
    pico.module.assert_shows(&["Room   --", "Target 21.0°C"]);
    pico.sensor = Some(21);
    pico.run(2000, 0);
    pico.module
        .assert_shows(&["Room   21.0°C", "Target 21.0°C"]);
    report.add(
        "On a Pico, wakes of the idle tasks in ten seconds",
        pico.run(10_000, 0),
        99,
    );
    assert!(!pico.is_lit, "the heater should be off");

    click(&mut pico);
    click(&mut pico);
    turn(&mut pico);
    click(&mut pico);
    assert!(pico.is_lit, "the control loop should have the new target");

    pico.module.inject(Fault::HoldSda);
    pico.sensor = Some(25);
    pico.run(3000, 0);
    assert!(
        !pico.module.holds_sda() && !pico.is_lit,
        "the sensor should be read again"
    );
    pico.reset();
    pico.run(1000, 0);
    pico.module
        .glass()
        .assert_text(&["Room   25.0°C", "Target 21.5°C"]);
}

pub fn run(report: &mut Report) {
    hello();
    tasks(report);

    let (mut pico, menu) = (
        Pico::load("thermostat"),
        [">Target  21.5°C", " Mode      Heat▒"],
    );
    pico.run(600, 0);
    pico.module
        .assert_shows(&["18.5°C ████▊", "Heating up to ta"]);
    click(&mut pico);
    click(&mut pico);
    turn(&mut pico);
    click(&mut pico);
    pico.module.assert_shows(&menu);
    for fault in [
        Fault::PowerCycle,
        Fault::ExtraPulse,
        Fault::Nack,
        Fault::HoldSda,
    ] {
        pico.module.inject(fault);
        pico.run(1500, 0);
        pico.module.glass().assert_text(&menu);
    }
    pico.reset();
    pico.run(600, 0);
    assert!(
        pico.module.glass().text()[0].starts_with("18.5°C"),
        "it should have started again"
    );
    click(&mut pico);
    pico.module.glass().assert_text(&menu);
    println!(
        "On a simulated Pico, the hello shows, and the thermostat is repaired and keeps its settings."
    );
}
