//! The console, and the functions behind it.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::console::{Cause, Console, Remote};
use lcd_backpack_ui::menu::*;

struct Serial {
    bench: Panel,
    console: Console,
}

impl Serial {
    fn new(table: Table) -> Self {
        let (mut bench, console) = (open(16, 2, table), Console::new());
        bench.keys("B");
        Self { bench, console }
    }

    fn send(&mut self, mut bytes: &[u8]) -> Vec<String> {
        let (App { menu, state, .. }, mut answers) = (&mut self.bench.panel, Vec::new());
        while !bytes.is_empty() {
            bytes = &bytes[self.console.feed(bytes)..];
            let next = || self.console.answer(menu, state, self.bench.now_ms);
            answers.extend(std::iter::from_fn(next).map(|answer| answer.to_string()));
        }
        answers
    }

    #[track_caller]
    fn says(&mut self, line: &str, answer: &str) -> &mut Self {
        let before = self.bench.panel.state.clone();
        assert_eq!(
            self.send(format!("{line}\r\n").as_bytes()),
            [answer],
            "{line}"
        );
        assert!(answer == "ok" || self.bench.panel.state == before, "{line}");
        self
    }
}

#[test]
fn every_kind_is_set_as_it_is_got_and_shows_on_the_glass() {
    let mut serial = Serial::new(GARDEN);
    for (id, given, got) in [
        ("target", "+21.50", "21.5"),
        ("huge", "-170141183460469231731687303715884105728", ""),
        ("gain", "-.5", "-0.5"),
        ("mode", "cOOL", "Cool"),
        ("beep", "TRUE", "On"),
        ("on.3", "off", "Off"),
        ("days", "6", ""),
        ("run.2.2", "60", ""),
        ("name", "\"\"", ""),
        ("name", "a  b", ""),
        ("time", "7:5", "07:05"),
        ("date", "2028 2 29", "2028-02-29"),
        ("ip", "10.0.0.255", ""),
        ("secret", "p@ss word", "***"),
    ] {
        let got = if got.is_empty() { given } else { got };
        serial
            .says(&format!("\tSet  {} {given} ", id.to_uppercase()), "ok")
            .says(&format!("get {id}"), &format!("{id}={got}"));
    }
    assert_eq!(serial.bench.panel.state.secret, "p@ss word");
    serial
        .bench
        .open_at("date")
        .keys("B")
        .assert_shows(&[" Time      07:05", ">Date 2028-02-29"]);
}

#[test]
fn each_mistake_is_named_and_changes_nothing() {
    let mut serial = Serial::new(GARDEN);
    (
        serial.bench.panel.state.hidden,
        serial.bench.panel.state.disabled,
    ) = (2, 32);
    for (line, cause) in [
        ("set target 30.1", "out of range: use 5.0 to 30.0"),
        ("set target 6553.7", "out of range: use 5.0 to 30.0"),
        (
            "set target 21.55",
            "wrong kind of value: too many decimals; use at most 1",
        ),
        ("set target 21,5", "wrong kind of value: use 5.0 to 30.0"),
        ("set target", "no value; for an empty text write \"\""),
        ("set gain NaN", "wrong kind of value: use -5.0 to 5.0"),
        ("set run.1.1 61", "out of range: use 0 to 60"),
        ("set run.1.1 -1", "out of range: use 0 to 60"),
        (
            "set run.1.1 9999999999999999999999999999999999999999999999999",
            "out of range: use 0 to 60",
        ),
        (
            "set mode warm",
            "wrong kind of value: use one of Off, Heat, Cool",
        ),
        ("set beep 2", "wrong kind of value: use one of Off, On"),
        (
            "set date 2027-02-29",
            "out of range: the nearest is 2027-02-28",
        ),
        ("set time 7:300", "out of range: the nearest is 07:59"),
        ("set time 7", "wrong kind of value: write it like 23:59"),
        ("set time 7:30:", "wrong kind of value: write it like 23:59"),
        (
            "set name seven77",
            "out of range: too long; use at most 6 bytes",
        ),
        ("set name a#", "a character is not in the row's alphabet"),
        ("set run.1.3 1", "unknown id"),
        ("get run", "unknown id"),
        ("set ip 1.2.3.4", "the row is disabled"),
        ("set guide 1", "not a setting"),
        ("set days 8", "out of range: use 0 to 7"),
        ("get deep", "locked: unlock it with its PIN"),
    ] {
        serial.says(line, &format!("error: {cause}"));
    }
    let longest = format!("{:200}", "get beep");
    serial
        .says(&longest, "beep=Off")
        .says(
            &format!("{longest} "),
            "error: line too long: over 200 bytes",
        )
        .says("get bä\x08\x7Fbeep", "beep=Off");
    assert_eq!(
        serial.send(b"set name \xE9\n"),
        ["error: the line is not UTF-8"]
    );
    for line in ["fetch beep", "get", "get beep now", "list all", "unlock me"] {
        assert!(
            serial.send(format!("{line}\n").as_bytes())[0].starts_with("error: unknown command")
        );
    }
    assert!(serial.bench.wait(1).wait(1).panel.events.is_empty());
}

#[test]
fn a_set_gives_the_events_of_an_edit_and_leaves_the_users_own_edit_alone() {
    let mut serial = Serial::new(GARDEN);
    serial.says("set run.2.1 5", "ok").bench.wait(1).wait(1);
    assert_eq!(serial.bench.panel.events, []);
    serial.says("set run.2.1 6", "ok").bench.wait(1);
    assert_eq!(serial.bench.panel.menu.edited().unwrap(), "run.2.1");
    assert_eq!(
        serial.bench.wait(1).panel.events,
        [Event::Changed, Event::Save]
    );

    // The value that is set is the very one that is being previewed, and must outlast the cancel.
    serial.bench.open_at("light").keys("U");
    serial
        .says("set light 6", "ok")
        .bench
        .wait(1)
        .assert_shows(&["Display lights", "             [6]"]);
    assert_eq!(serial.bench.keys("B").panel.state.light, 6);

    serial
        .bench
        .open_at("longest")
        .keys("U")
        .panel
        .events
        .clear();
    serial.says("set beep on", "ok").bench.keys("E");
    assert_eq!(serial.bench.panel.menu.edited().unwrap(), "longest");
    assert_eq!(serial.bench.wait(1).panel.menu.edited().unwrap(), "beep");
    assert_eq!(serial.bench.panel.events, [Event::Changed, Event::Changed]);
}

static LOCKS: Table = table![
    BEEP,
    Locked::new(
        "Fitter",
        |s| s.longest.into(),
        table![
            TARGET,
            BEEP,
            Locked::new("Maker", |_| 123_456, table![MODE])
        ]
    ),
];

#[test]
fn a_pin_opens_its_own_rows_until_it_changes_or_is_locked() {
    let (mut serial, locked) = (Serial::new(LOCKS), "error: locked: unlock it with its PIN");
    let note = "# more settings are behind a PIN; unlock, and list again";
    assert_eq!(serial.send(b"list\n"), ["restore", "beep=Off", note, "end"]);
    serial
        .says("set target 20", locked)
        .says("unlock 123456", "error: wrong PIN")
        .says("unlock 10060", "error: wrong PIN")
        .says("unlock 0060", "ok")
        .says("get mode", locked)
        .says("unlock 123456", "ok");
    assert_eq!(
        serial.send(b"list\n"),
        ["restore", "beep=Off", "target=21.0", "mode=Heat", "end"]
    );
    serial.bench.panel.state.longest = 61;
    serial
        .says("get mode", locked)
        .says("unlock 61", "ok")
        .says("get mode", "mode=Heat");
    serial.says("lock", "ok").says("get target", locked);
}

#[test]
fn guessing_is_slow_even_for_one_who_knows_another_pin() {
    let mut serial = Serial::new(LOCKS);
    serial.bench.now_ms = u32::MAX - 5000;
    let mut guesses = 0;
    for _ in 0..36_000 {
        serial.bench.now_ms = serial.bench.now_ms.wrapping_add(100);
        let answers = serial.send(b"unlock 60\nunlock 5\n");
        guesses += usize::from(answers[1] == "error: wrong PIN");
    }
    assert!((56..70).contains(&guesses), "{guesses} in an hour");
    assert!(serial.send(b"unlock 123456\n")[0].starts_with("error: too many wrong PINs: wait "));
    serial.bench.now_ms += 67_000;
    serial.says("unlock 123456", "ok");
}

#[test]
fn the_functions_take_registers() {
    let (mut menu, mut state, remote) = (Menu::new(GARDEN), Settings::default(), Remote::new());
    for (id, number, text) in [
        ("target", 55, "5.5"),
        ("gain", -50, "-5.0"),
        ("mode", 2, "Cool"),
        ("beep", 1, "On"),
    ] {
        assert_eq!(
            remote.set_number(&mut menu, &mut state, id, number),
            Ok(Change::Changed)
        );
        let setting = remote.get(&menu, &state, id).unwrap();
        assert_eq!((setting.number(), setting.text()), (Some(number), text));
    }
    let refusal = remote.set_number(&mut menu, &mut state, "target", 65_536 + 100);
    assert_eq!(refusal.unwrap_err().cause(), Cause::OutOfRange);
    state.gain = f32::NAN;
    assert_eq!(remote.get(&menu, &state, "gain").unwrap().text(), "NaN");
    assert_eq!(
        remote
            .list(&menu, &state)
            .filter(|setting| setting.id().name() == "run")
            .count(),
        6
    );
}

#[test]
fn random_lines_never_pass_a_range_a_pin_or_a_mask() {
    let words = "set set set get list lock target run.1.1 run. gain mode name secret date time huge deep light \
                 0 9 61 - . : 21.5 2028-02-30 12:00 99999999999 cool ä \u{0}";
    let (words, mut random): (Vec<_>, _) =
        (words.split(' ').collect(), fastrand::Rng::with_seed(5));
    let (mut serial, mut taken) = (Serial::new(GARDEN), 0);
    for _ in 0..30_000 {
        serial.bench.panel.state.secret = "TOPSECRET".try_into().unwrap();
        let (before, mut line) = (serial.bench.panel.state.clone(), Vec::new());
        for place in 0..random.usize(1..5) {
            match random.u8(..12) {
                0 => line.extend((0..random.usize(..140)).map(|_| random.u8(14..))),
                _ => line
                    .extend(words[random.usize([..6, ..19, ..words.len()][place.min(2)])].bytes()),
            }
            line.push(b' ');
        }
        line.push(b'\n');
        let answers = serial.send(&line);
        assert!(
            answers
                .iter()
                .all(|answer| !answer.contains("TOPSECRET") && !answer.contains(char::is_control))
        );
        assert!(answers == ["ok"] || serial.bench.panel.state == before);
        assert_eq!(
            clamp(GARDEN, &mut serial.bench.panel.state),
            Change::Unchanged
        );
        taken += usize::from(serial.bench.panel.state != before);
    }
    assert!(taken > 100, "{taken}");
}
