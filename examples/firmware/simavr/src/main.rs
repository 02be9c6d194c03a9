//! Runs the Uno images, asserts the glass, and holds them to their limits of flash, RAM and time.

mod uno;

use Limit::{Goal, Missed};
use lcd_backpack_sim::Fault;
use uno::Uno;

/// The flash that an Uno has for a program.
const BESIDE_THE_BOOT_LOADER: u32 = 32_256;

/// The rows of a Markdown table, and whether any figure is past its limit.
#[derive(Default)]
struct Report {
    rows: Vec<String>,
    exceeded: bool,
}

/// What a figure is held to.
#[derive(Clone, Copy)]
enum Limit {
    Goal(u32),
    /// The goal is not met yet. The second number keeps the figure from growing.
    Missed(u32, u32),
}

impl Report {
    fn add(&mut self, what: &str, figure: u32, limit: Limit) {
        let (most, words) = match limit {
            Goal(goal) => (goal, goal.to_string()),
            Missed(goal, most) => (most, format!("{goal}: **missed**, and held to {most}")),
        };
        let verdict = if figure > most { " **exceeded**" } else { "" };
        self.rows
            .push(format!("| {what} | {figure} | {words}{verdict} |"));
        self.exceeded |= figure > most;
    }

    fn sizes(&mut self, name: &str, uno: &Uno, flash: Limit, ram: Limit) {
        let (data, stack) = uno.ram();
        self.add(&format!("{name}: flash"), uno.flash, flash);
        self.add(
            &format!("{name}: RAM, {stack} of it stack"),
            data + stack,
            ram,
        );
    }
}

/// Presses buttons by their initials.
fn press(uno: &Uno, script: &str) {
    for initial in script.chars() {
        uno.run(80, 4 << "UDEB".find(initial).unwrap());
        uno.run(170, 0);
    }
}

fn hello(report: &mut Report) {
    // As after a reset in the middle of a read.
    let uno = Uno::load_after("hello", Some(Fault::HoldSda));
    uno.run(200, 0);
    uno.module.assert_shows(&["Hello,", "world!"]);
    report.sizes("Hello", &uno, Goal(3072), Goal(256));
}

/// Goes through every row that the small thermostat has, three faults and the timeout.
fn thermostat(image: &str) -> Uno {
    let uno = Uno::load(image);
    let shows = |rows: &[&str]| uno.module.assert_shows(rows);
    uno.run(600, 0);
    shows(&["18.5°C ████▊", "Heating up to ta"]);
    uno.run(750, 0);
    shows(&["18.6°C ████▊", "eating up to tar"]);
    press(&uno, "E");
    shows(&[">Target  21.0°C", " Mode      Heat▒"]);
    press(&uno, "EU");
    shows(&["Target", "        [21.5°C]"]);
    uno.run(950, 4);
    press(&uno, "EDEU");
    shows(&["Mode", "          [Cool]"]);
    press(&uno, "E");
    shows(&[" Target  24.5°C", ">Mode      Cool▒"]);
    press(&uno, "DEEDEU");
    shows(&["Factory reset", "           [Yes]"]);
    press(&uno, "EBUU");
    let menu = [">Target  21.0°C", " Mode      Heat▒"];
    shows(&menu);
    for fault in [Fault::PowerCycle, Fault::ExtraPulse, Fault::Nack] {
        uno.module.inject(fault);
        uno.run(1000, 0);
        uno.module.glass().assert_text(&menu);
    }
    uno.run(30_000, 0);
    assert!(
        uno.module.glass().text()[0].starts_with("21.0°C █████"),
        "the menu should have timed out"
    );
    uno
}

fn large_thermostat(image: &str) -> Uno {
    let uno = thermostat(image);
    press(&uno, "EDDDDDDDEDDDDEUUE");
    uno.module
        .glass()
        .assert_text(&[" Log period  0s▒", ">Service day 2s▒"]);
    uno
}

/// Edits two rows, and finds them as they were left after a reset, until the factory reset.
fn store() -> Uno {
    let uno = Uno::load("store");
    let after_reset = |script, rows: &[&str]| {
        // The first save writes some 600 bytes, one to a turn.
        uno.run(12_000, 0);
        uno.reset();
        uno.run(1500, 0);
        press(&uno, script);
        uno.module.glass().assert_text(rows);
    };
    uno.run(1500, 0);
    press(&uno, "EEUEDDDDDDDEDDDDEUUE");
    after_reset("E", &[">Target  21.5°C", " Mode      Heat▒"]);
    after_reset("EDDDDDDDEDDDD", &[" Log period  0s▒", ">Service day 2s▒"]);
    press(&uno, "BUUUUUEDEUE");
    after_reset("E", &[">Target  21.0°C", " Mode      Heat▒"]);
    uno
}

/// The milliseconds from a reset to the home screen.
fn start_up_ms(uno: &Uno) -> u32 {
    uno.module.inject(Fault::PowerCycle);
    uno.reset();
    let shows_home = |_: &u32| {
        uno.run(1, 0);
        uno.module.glass().text()[0].contains("°C")
    };
    (1..5000).find(shows_home).expect("it should have started")
}

/// What is left out of a program that never calls it must work in one that does.
fn extras() {
    let uno = Uno::load("extras");
    uno.run(600, 0);
    uno.module.assert_shows(&["Too hot", "0"]);
    let cursor = uno.module.glass().cursor();
    assert_eq!(cursor.map(|cursor| cursor.position()), Some((2, 1)));
    press(&uno, "EEEUU");
    uno.module.assert_shows(&["Level        [2]", "2"]);
    press(&uno, "D");
    uno.module.assert_shows(&["Level        [7]", "0"]);
    press(&uno, "E");
    uno.module.assert_shows(&[">Level         7", "7"]);
}

/// Turns at 30 detents a second, and returns how many of 100 were lost in an editor.
fn knob() -> u32 {
    let uno = Uno::load("knob");
    let turn = |detents| {
        (0..detents)
            .flat_map(|_| [4, 12, 8, 0])
            .for_each(|closed| uno.run_us(8333, closed))
    };
    let click = || {
        [(80, 16), (170, 0)]
            .into_iter()
            .for_each(|(ms, closed)| uno.run(ms, closed))
    };
    uno.run(600, 0);
    for detents in [7, 4, 100] {
        click();
        turn(detents);
        uno.run(100, 0);
    }
    let shown = uno.module.glass().text();
    if shown[0].trim_end() != "Service days" {
        // One was lost on the way there.
        return 100;
    }
    100 - shown[1]
        .trim_matches([' ', '[', 's', ']'])
        .parse::<u32>()
        .unwrap()
}

fn costs(report: &mut Report) {
    let uno = Uno::load("turn-cost");
    uno.run(500, 0);
    let turn = uno.longest_mark_us(1);
    let uno = Uno::load("widget-costs");
    uno.run(2000, 0);
    let us = |mark| uno.longest_mark_us(mark);
    report.add(
        "`update`, `draw` and `poll` of an unchanged 16x2 menu, µs",
        turn,
        Goal(2500),
    );
    report.add(
        "`poll` after redrawing an unchanged 20x4, µs",
        us(2),
        Goal(1000),
    );
    report.add("`Fixed` of a ten-digit `u32`, µs", us(3), Goal(1500));
    report.add("`Pager` over 300 bytes in RAM, µs", us(4), Goal(3000));
    report.add("`Pager` over 300 bytes in flash, µs", us(5), Goal(3000));
    report.add("The same places in 3,000 bytes, µs", us(6), Goal(us(5)));
}

fn main() {
    let mut report = Report::default();
    hello(&mut report);

    let small = thermostat("thermostat");
    let (small_ram, small_flash, small_gap) = (small.ram(), small.flash, small.longest_gap_us());
    report.sizes(
        "Thermostat",
        &small,
        Missed(21_504, 22_600),
        Missed(1024, 1110),
    );
    let large = large_thermostat("large");
    let large_ram = large.ram();
    report.sizes(
        "Large thermostat",
        &large,
        Missed(23_552, 24_800),
        Goal(1152),
    );
    report.add(
        "RAM for its 30 more rows, besides their values",
        large_ram.0 - small_ram.0 - 25 * 2,
        Goal(30 * 2),
    );
    report.add(
        "Longest time between two looks at the buttons, µs",
        small_gap.max(large.longest_gap_us()),
        Goal(7000),
    );
    let stored = store();
    report.sizes(
        "With its settings in EEPROM",
        &stored,
        Missed(28_672, BESIDE_THE_BOOT_LOADER),
        Missed(1280, 1536),
    );
    report.add(
        "Its longest time between two looks at the buttons, µs",
        stored.longest_gap_us(),
        Goal(10_000),
    );
    report.add(
        "From its reset to the home screen, ms",
        start_up_ms(&stored),
        Goal(200),
    );
    report.add("Detents lost of 100, at 30 a second", knob(), Goal(0));

    let (data, stack) = large_thermostat("locals").ram();
    report.add(
        "More RAM with locals than with statics",
        (data + stack).saturating_sub(large_ram.0 + large_ram.1),
        Missed(32, 250),
    );
    report.add(
        "Thermostat with checks off: flash",
        Uno::load("unchecked").flash,
        Goal(small_flash - 1000),
    );
    report.add(
        "Flash for `Pack::ALL`",
        Uno::load("packs").flash - small_flash,
        Missed(6546, 7800),
    );
    let [number, text, date] = ["number", "text", "date"].map(|image| Uno::load(image).flash);
    report.add(
        "Flash for the first `TextInput`",
        text - number,
        Missed(3072, 7000),
    );
    report.add(
        "Flash for the first date",
        date - number,
        Missed(2048, 4000),
    );
    costs(&mut report);
    extras();

    println!(
        "\n| On a simulated Uno | Figure | Goal |\n|---|---|---|\n{}",
        report.rows.join("\n")
    );
    assert!(!report.exceeded, "a figure has grown past its limit");
}
