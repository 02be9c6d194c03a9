//! A console's listing as a backup, and the rules for PINs and idle lines.

use crate::machine::{Machine, Unit};
use crate::panel::*;
use fastrand::Rng;
use lcd_backpack_ui::menu::console::{Console, Headless, Remote};

use lcd_backpack_ui::{field, pages};

#[derive(Clone, Debug, PartialEq)]
struct Kiln {
    steps: [i16; 3],
    min: i16,
    max: i16,
    dhcp: bool,
    port: u16,
    gain: f32,
    manual: bool,
    power: u8,
    mode: u8,
    date: [u16; 3],
    name: heapless::String<20>,
    password: heapless::String<8>,
    hours: u64,
    reading: u8,
}

impl Default for Kiln {
    fn default() -> Self {
        let (name, password) = ("Kiln".try_into().unwrap(), "hunter2".try_into().unwrap());
        let (steps, date) = ([150; 3], [2020, 1, 31]);
        Self {
            steps,
            min: 20,
            max: 250,
            dhcp: true,
            port: 80,
            gain: 1.0,
            manual: false,
            power: 0,
            mode: 0,
            date,
            name,
            password,
            hours: 0,
            reading: 0,
        }
    }
}

// Each row stands before those that it depends on.
pages! {
    static KILN: Page<Kiln> = [
        Repeat::new("", field!(Kiln.steps), STEP),
        Number::<i16>::new("", field!(Kiln.min), 0..=300).id("min").range_with(|kiln| 0..=kiln.max),
        Number::<i16>::new("", field!(Kiln.max), 0..=300).id("max").unit("°C").range_with(|kiln| kiln.min..=300),
        Number::<u16>::new("", field!(Kiln.port), 1..=9999).id("port").when(|kiln| !kiln.dhcp),
        Toggle::new("", field!(Kiln.dhcp)).id("dhcp"),
        Number::<u8>::new("", field!(Kiln.power), 0..=100).id("power").enabled_when(|kiln| kiln.manual),
        Toggle::new("", field!(Kiln.manual)).id("manual"),
        Number::<f32>::new("", field!(Kiln.gain), -1e30..=1e30).id("gain").step(0.1),
        Choice::<u8>::new("", field!(Kiln.mode), &[(0, "mA"), (1, "MA"), (2, " x "), (3, ""), (4, "\"")]).id("mode"),
        Fields::<u16, 3>::date("", field!(Kiln.date)).id("date"),
        TextInput::<20>::new("", field!(Kiln.name)).id("name").ascii(),
        TextInput::<8>::new("", field!(Kiln.password)).id("password").ascii().masked(),
        Number::<u64>::new("", field!(Kiln.hours), 0..=u64::MAX).id("hours").no_row(),
        Number::<u8>::new("", field!(Kiln.reading), 0..=9).id("reading").unstored(),
    ];
    static STEP: Page<Kiln> = [Number::<i16>::new("", field!(Kiln.steps[_]), 0..=300).id("step").range_with(|kiln| kiln.min..=kiln.max)];
}

fn random_kiln(random: &mut Rng, letters: &str) -> Kiln {
    let (min, letters) = (random.i16(0..=300), letters.chars().collect::<Vec<_>>());
    let max = random.i16(min..=300);
    let gain = std::iter::repeat_with(|| f32::from_bits(random.u32(..)))
        .find(|gain| gain.abs() <= 1e30)
        .unwrap();
    Kiln {
        steps: [(); 3].map(|()| random.i16(min..=max)),
        min,
        max,
        dhcp: random.bool(),
        port: random.u16(1..=9999),
        gain,
        manual: random.bool(),
        power: random.u8(..=100),
        mode: random.u8(..5),
        date: [
            random.u16(2000..2099),
            random.u16(1..=12),
            random.u16(1..=28),
        ],
        name: (0..random.u8(..7))
            .map(|_| *random.choice(&letters).unwrap())
            .collect(),
        password: "s3cret".try_into().unwrap(),
        hours: random.u64(..),
        reading: 0,
    }
}

/// Sends lines to a unit with no display.
fn converse(kiln: &mut Kiln, lines: &[String]) -> Vec<String> {
    let (mut console, mut host, mut answers) = (Console::new(), Headless::new(KILN), Vec::new());
    for line in lines {
        assert_eq!(console.feed(format!("{line}\n").as_bytes()), line.len() + 1);
        answers.extend(
            std::iter::from_fn(|| console.answer(&mut host, kiln, 0))
                .map(|answer| answer.to_string()),
        );
    }

    answers
}

#[track_caller]
fn assert_restores(source: &Kiln, target: &Kiln) {
    let lines = converse(&mut source.clone(), &["list".into()]);
    assert!(lines.len() == 17 && !lines.concat().contains("s3cret"));
    for mut unit in [source.clone(), target.clone()] {
        let password = unit.password.clone();
        assert_eq!(converse(&mut unit, &lines), ["ok"; 17], "{lines:?}");
        assert_eq!(
            unit,
            Kiln {
                password,
                ..source.clone()
            }
        );
    }
}

#[test]
fn a_listing_restores_any_state_on_any_unit_and_leaves_its_secrets() {
    let mut random = Rng::with_seed(81);
    for _ in 0..2000 {
        let [source, other] = [(); 2].map(|()| random_kiln(&mut random, "  \"\"\\x5c=#*é\t\n"));
        assert_restores(&source, &Kiln::default());
        assert_restores(&source, &other);
    }
}

#[test]
fn lines_are_taken_as_they_are_meant() {
    let mut kiln = Kiln::default();
    let lines = [
        "set max=240",
        "SET max = 241 °C",
        "set name",
        "set\u{A0}gain\u{A0}1.25",
        "Help",
        "# a remark",
        "get max",
        "get name",
    ];
    let answers = converse(&mut kiln, &lines.map(String::from));
    assert_eq!(
        answers[..4],
        [
            "ok",
            "ok",
            "error: no value; for an empty text write \"\"",
            "ok"
        ]
    );
    assert!(answers[4].starts_with("# list, get ID"));
    assert_eq!(
        (&answers[5..], kiln.gain),
        (&["max=241", "name=Kiln"].map(String::from)[..], 1.25)
    );
}

pages! {
    static LOCKED: Page<Machine> = [
        Locked::new("Service", |_| 1, SERVICE).digits(1),
        Number::<u16>::new("Min", field!(Machine.min), 0..=300).id("min").range_with(|machine| 0..=machine.max),
    ];
    static SERVICE: Page<Machine> = [Number::<u16>::new("Port", field!(Machine.port), 0..=9999).id("port")];
}

#[test]
fn the_panel_and_the_console_count_wrong_pins_together_and_the_wait_shows() {
    let mut unit = Unit::of(LOCKED);
    for _ in 0..2 {
        unit.assert_answers("unlock 5", "error: wrong PIN");
    }
    unit.keys("EEE")
        .assert_shows(&["Service", "       [Wait 2s]"]);
    assert!(unit.send("unlock 1")[0].contains("too many wrong PINs"));
    unit.console = Console::new();
    unit.wait(2100)
        .assert_answers("unlock 5", "error: wrong PIN");
    unit.keys("BE")
        .assert_shows(&["Service", "       [Wait 2s]"]);
    unit.keys("UE")
        .assert_shows(&[">Service       🔒", " Min          20"]);
    unit.wait(3100)
        .keys("EUE")
        .assert_shows(&[">Port         80"]);
}

#[test]
fn an_hour_at_the_keys_tries_few_pins() {
    let (mut unit, mut tries) = (Unit::of(LOCKED), 0);
    unit.keys("E");
    while unit.now_ms < 3_600_000 {
        let is_asked = !unit.keys("E").glass().text()[1].contains("Wait");
        tries += usize::from(is_asked);
        unit.keys(if is_asked { "EB" } else { "B" });
    }
    assert!((55..70).contains(&tries), "{tries}");
}

#[test]
fn an_unlock_and_half_a_line_run_out() {
    let (mut unit, locked) = (Unit::of(LOCKED), "error: locked: unlock it with its PIN");
    unit.now_ms = u32::MAX - 400_000;
    unit.assert_answers("unlock 1", "ok");
    for _ in 0..3 {
        unit.wait(299_000).assert_answers("get port", "port=80");
    }
    unit.wait(300_000).assert_answers("get port", locked);

    let mut remote = Remote::new();
    remote
        .unlock(&mut unit.panel.menu, &unit.panel.state, 1, unit.now_ms)
        .unwrap();
    assert!(
        remote
            .get(&unit.panel.menu, &unit.panel.state, "port")
            .is_ok()
    );
    unit.wait(300_000);
    assert!(
        remote
            .get(&unit.panel.menu, &unit.panel.state, "port")
            .is_err()
    );

    for (pause, answer) in [
        (
            60_000,
            "error: the line was begun over a minute ago; send it again",
        ),
        (59_000, "ok"),
    ] {
        assert_eq!(unit.console.feed(b"set min 2"), 9);
        assert_eq!(
            unit.console
                .answer(&mut unit.panel.menu, &mut unit.panel.state, unit.now_ms),
            None
        );
        assert_eq!(unit.panel.state.min, 20);
        unit.wait(pause).assert_answers("", answer);
    }
}
