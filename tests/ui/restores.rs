//! A restore is asked for, and is whole. Outside one, limits and interlocks hold.

use crate::panel::*;
use fastrand::Rng;
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::console::Console;
use lcd_backpack_ui::menu::{Binding, Event, Menu, Rejected};
use lcd_backpack_ui::{field, pages};

#[derive(Clone, Debug, PartialEq)]
struct Kiln {
    temp: u16,
    min: u16,
    max: u16,
    limit: u16,
    heater: bool,
    valve: u8,
    power: u8,
    hours: u8,
    pin: u32,
    is_open: bool,
    is_stuck: bool,
}

impl Default for Kiln {
    fn default() -> Self {
        Self {
            temp: 100,
            min: 10,
            max: 16,
            limit: 250,
            heater: false,
            valve: 0,
            power: 0,
            hours: 7,
            pin: 1234,
            is_open: false,
            is_stuck: false,
        }
    }
}

const VALVE: Binding<Kiln, u8> = Binding::accessor(
    |kiln, _| Some(kiln.valve),
    |kiln, _, valve| {
        assert!(
            kiln.temp <= kiln.limit && kiln.min <= kiln.max,
            "a setter has seen {kiln:?}"
        );
        if kiln.is_stuck {
            Err(Rejected::new("Stuck"))
        } else {
            kiln.valve = valve;
            Ok(())
        }
    },
);

pages! {
    static TOP: Page<Kiln> = [
        Number::<u16>::new("Temp", field!(Kiln.temp), 0..=300).id("temp").range_with(|kiln| 0..=kiln.limit),
        Number::<u16>::new("Min", field!(Kiln.min), 0..=99).id("min").range_with(|kiln| 0..=kiln.max),
        Number::<u16>::new("Max", field!(Kiln.max), 0..=99).id("max").range_with(|kiln| kiln.min..=99),
        Toggle::new("Heater", field!(Kiln.heater)).id("heater").enabled_when(|kiln| !kiln.is_open),
        Number::<u8>::new("Valve", VALVE, 0..=9).id("valve").stored().range_with(|kiln| 0..=if kiln.max == 99 { 0 } else { 9 }),
        Submenu::new("Manual", MANUAL).when(|kiln| kiln.heater),
        Number::<u8>::new("Hours", field!(Kiln.hours), 0..=99).id("hours").read_only(),
        Toggle::new("Door", field!(Kiln.is_open)).id("door").unstored(),
        Pin::new("PIN", field!(Kiln.pin)).id("pin").no_row(),
        Locked::new("Service", |kiln| kiln.pin, SERVICE),
    ];
    static MANUAL: Page<Kiln> = [
        Number::<u8>::new("Power", field!(Kiln.power), 0..=9).id("power").when(|kiln| kiln.temp > 150).enabled_when(|kiln| !kiln.is_open),
    ];
    static SERVICE: Page<Kiln> = [Number::<u16>::new("Limit", field!(Kiln.limit), 0..=300).id("limit")];
}

type Unit = Bench<App<Kiln, ()>>;

/// Returns the answer to the last.
fn send_all(unit: &mut Unit, lines: &str) -> String {
    lines
        .split(';')
        .map(|line| unit.send(line).concat())
        .last()
        .unwrap()
}

#[test]
fn outside_a_restore_a_listed_line_keeps_to_limits_and_interlocks() {
    let mut unit = Unit::of(TOP);
    unit.panel.state.is_open = true;
    unit.assert_answers("temp=300", "error: out of range: use 0 to 250")
        .assert_answers("heater=on", "error: the row is disabled");
    assert_eq!(
        (unit.panel.state.temp, unit.panel.state.heater),
        (100, false)
    );
}

#[test]
fn a_disabled_row_is_refused_although_it_or_its_page_is_hidden() {
    for (heater, temp) in [(false, 200), (true, 100), (false, 100)] {
        let mut unit = Unit::of(TOP);
        unit.panel.state = Kiln {
            heater,
            temp,
            is_open: true,
            ..Kiln::default()
        };
        unit.assert_answers("set power 5", "error: the row is disabled")
            .assert_answers("get power", "power=0");
    }
}

#[test]
fn a_backup_is_exact_at_any_pace_and_shows_only_at_its_end() {
    let mut source = Unit::of(TOP);
    source.panel.state = Kiln {
        min: 30,
        max: 45,
        valve: 3,
        power: 4,
        ..Kiln::default()
    };
    let listing = source.send("list");
    for pace_ms in [0, 1100, 3_600_000] {
        let mut unit = Unit::of(TOP);
        for line in &listing {
            assert_eq!(
                (&unit.panel.state, &unit.panel.events[..]),
                (&Kiln::default(), &[][..])
            );
            assert!(!unit.wait(pace_ms).send(line).concat().starts_with("error"));
        }
        assert_eq!(unit.wait(3000).panel.state, source.panel.state);
        assert_eq!(unit.panel.events, [Event::Changed, Event::Save]);
    }
}

#[test]
fn a_restore_that_cannot_be_whole_changes_nothing_and_says_why() {
    for (lines, is_stuck, answer) in [
        (
            "restore;min=12;valve=2;temp=300;end",
            false,
            "temp: out of range: use 0 to 250",
        ),
        ("restore;min=12;valve=2;end", true, "valve: Stuck"),
        (
            "restore;min=12;limit=300;end",
            false,
            "a line was refused, or lock came",
        ),
        (
            "restore;min=12;tmep=1;max=20;end",
            false,
            "a line was refused, or lock came",
        ),
        (
            "restore;min=12;max 20;end",
            false,
            "a line was refused, or lock came",
        ),
        (
            "restore;min=12;lock;end",
            false,
            "a line was refused, or lock came",
        ),
        (
            "restore;min=12;door=on;end",
            false,
            "a line was refused, or lock came",
        ),
    ] {
        let (mut unit, before) = (
            Unit::of(TOP),
            Kiln {
                is_stuck,
                ..Kiln::default()
            },
        );
        unit.panel.state = before.clone();
        assert_eq!(
            send_all(&mut unit, lines),
            format!("error: nothing was restored: {answer}")
        );
        assert_eq!(
            (&unit.wait(3000).panel.state.clone(), &unit.panel.events),
            (&before, &vec![])
        );
    }
}

#[test]
fn a_line_after_a_restore_that_was_cut_short_is_not_answered_with_ok() {
    let mut unit = Unit::of(TOP);
    send_all(&mut unit, "restore;min=12");
    for pause in [2000, 500, 500] {
        assert!(unit.wait(pause).send("temp=50")[0].starts_with("# held for the restore"));
    }
    assert_eq!(
        send_all(&mut unit, "cancel;temp=60;end"),
        "error: no restore has begun"
    );
    assert_eq!(
        unit.panel.state,
        Kiln {
            temp: 60,
            ..Kiln::default()
        }
    );
}

#[test]
fn a_counter_in_an_old_backup_is_passed_over() {
    let mut unit = Unit::of(TOP);
    assert_eq!(
        send_all(&mut unit, "restore;hours=2"),
        "# this can only be read, and stays as it is"
    );
    assert_eq!(send_all(&mut unit, "min=12 # lower;end"), "ok");
    assert_eq!(
        unit.panel.state,
        Kiln {
            min: 12,
            ..Kiln::default()
        }
    );
}

#[test]
fn a_pin_that_has_no_row_is_changed_only_by_whoever_has_given_it() {
    let mut unit = Unit::of(TOP);
    unit.assert_answers("set pin 1", "error: locked: unlock it with its PIN");
    assert_eq!(send_all(&mut unit, "unlock 1234;set pin 1"), "ok");
    assert_eq!(unit.panel.state.pin, 1);
}

#[test]
fn a_restore_past_the_ram_of_its_console_is_refused_at_that_line() {
    let (mut console, mut menu, mut kiln) =
        (Console::<12>::sized(), Menu::new(TOP), Kiln::default());
    let answers = ["restore\n", "min=12\n", "max=20\n", "end\n"].map(|line| {
        assert_eq!(console.feed(line.as_bytes()), line.len());
        console.answer(&mut menu, &mut kiln, 0).unwrap().to_string()
    });
    assert!(answers[2].contains("too large") && answers[3].contains("nothing was restored"));
    assert_eq!(kiln, Kiln::default());
}

#[test]
fn a_remote_restores_all_or_nothing() {
    let (mut menu, mut kiln) = (Menu::new(TOP), Kiln::default());
    let remote = lcd_backpack_ui::menu::console::Remote::new();
    let refusal = remote
        .restore(&mut menu, &mut kiln, [("min", "30"), ("max", "x")])
        .unwrap_err();
    assert!(
        refusal
            .to_string()
            .starts_with("nothing was restored: max: wrong kind")
    );
    remote
        .restore(&mut menu, &mut kiln, [("min", "30"), ("max", "45")])
        .unwrap();
    assert_eq!((kiln.min, kiln.max), (30, 45));
}

fn random_line(random: &mut Rng) -> String {
    let (id, most) = random
        .choice([
            ("temp", 310),
            ("min", 105),
            ("max", 105),
            ("limit", 300),
            ("heater", 1),
            ("valve", 9),
            ("power", 9),
            ("hours", 9),
        ])
        .unwrap();
    match random.u8(..20) {
        0..9 => format!("{id}={}", random.u16(..=most)),
        9..12 => format!("set {id} {}", random.u16(..=most)),
        12..14 => "restore".into(),
        14..17 => "end".into(),
        _ => random
            .choice(["cancel", "lock", "unlock 1234", "list", "get temp"])
            .unwrap()
            .into(),
    }
}

#[test]
fn after_any_line_at_any_pace_limits_hold_and_only_a_finished_restore_passes_an_interlock() {
    let (mut random, mut restored) = (Rng::with_seed(122), 0);
    let mut unit = Unit::of(TOP);
    for _ in 0..8000 {
        (unit.panel.state.is_open, unit.panel.state.is_stuck) =
            (random.bool(), random.u8(..8) == 0);
        if random.u8(..50) == 0 {
            unit.console = Console::new();
        }
        let (before, line) = (unit.panel.state.clone(), random_line(&mut random));
        let answer = unit
            .after(random.choice([0, 500, 1100, 70_000]).unwrap(), None)
            .send(&line);
        let kiln = &unit.panel.state;
        assert!(
            kiln.temp <= kiln.limit && kiln.min <= kiln.max && kiln.hours == 7,
            "{line}: {kiln:?}"
        );
        if answer != ["ok"] {
            assert_eq!(*kiln, before, "{line}: {answer:?}");
        } else if line == "end" {
            restored += usize::from(*kiln != before);
        } else if before.is_open {
            assert_eq!(
                (kiln.heater, kiln.power),
                (before.heater, before.power),
                "{line}"
            );
        }
    }
    assert!(restored > 50, "{restored}");
}

#[test]
fn a_restore_that_would_leave_a_setter_past_its_limit_is_refused() {
    let mut unit = Unit::of(TOP);
    let answer = send_all(&mut unit, "valve=3;restore;valve=3;max=99;end");
    assert_eq!(
        answer,
        "error: nothing was restored: valve: out of range: use 0 to 0"
    );
}
