//! With `--bus`, through linux-embedded-hal.

use crate::adapter::Adapter;
use crate::{Ran, lcd};
use lcd_backpack_sim::{Active, Bus, Channel, Fault, Module, Pinout, Spec};
use std::io::Write;
use std::time::{Duration, Instant};

fn board(spec: Spec) -> (Bus, Module, Adapter) {
    let bus = Bus::new();
    let (module, adapter) = (bus.add_module(spec), Adapter::new(&bus, libc::EREMOTEIO));
    (bus, module, adapter)
}

#[track_caller]
fn await_row(module: &Module, row: usize, start: &str) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !module.glass().text()[row].starts_with(start) {
        assert!(
            Instant::now() < deadline,
            "no {start:?} in {:?}",
            module.glass()
        );
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn probe_prints_the_options_that_print_needs() {
    let (_, module, adapter) = board(Spec::new(16, 2).address(0x3C).pinout(Pinout::MJKDZ));
    let found = Ran::of(&mut adapter.lcd("probe"), b"").out;
    assert_eq!(found, "--address 0x3c --wiring mjkdz\n");
    let ran = Ran::of(&mut adapter.lcd(&format!("print Hello world {found}")), b"");
    assert!(
        ran.succeeded && ran.out.is_empty() && ran.err.is_empty(),
        "{ran:?}"
    );
    module.glass().assert_text(&["Hello", "world"]);
}

#[test]
fn write_only_never_reads_and_the_colour_reaches_a_second_expander() {
    let (bus, module, adapter) = board(Spec::new(16, 2).pinout(Pinout::COMMON.rw_grounded()));
    module.cathode_on_expander(Channel::Blue, &bus.add_expander(0x20), 6, Active::High);
    bus.limit_writes(1);
    let ran = Ran::of(
        &mut adapter.lcd("print hi --write-only --max-write 1 --rgb 0x20,4,5,6:high --color blue"),
        b"",
    );
    module.assert_shows(&["hi"]);
    assert_eq!(
        (
            ran.err.as_str(),
            bus.traffic().reads(),
            module.glass().color()
        ),
        ("", 0, Some([0, 0, 255]))
    );
}

#[test]
fn a_grounded_board_works_and_is_named_once() {
    let (_, module, adapter) = board(Spec::new(16, 2).pinout(Pinout::COMMON.rw_grounded()));
    let ran = Ran::of(&mut adapter.lcd("stream"), b"one\ntwo\n");
    assert!(
        ran.succeeded && ran.err.lines().count() == 1 && ran.err.contains("R/W is grounded"),
        "{ran:?}"
    );
    module.assert_shows(&["two"]);
    Ran::of(&mut adapter.lcd("probe"), b"").assert_fails_with("0x27 is an expander");
}

#[test]
fn a_wrong_wiring_is_named() {
    let (_, _, adapter) = board(Spec::new(16, 2).pinout(Pinout::MJKDZ));
    assert!(
        Ran::of(&mut adapter.lcd("print x"), b"")
            .err
            .contains("--wiring is wrong")
    );
}

#[test]
fn a_stream_heals_and_scrolls_while_it_waits_for_input() {
    let (_, module, adapter) = board(Spec::new(16, 2));
    let mut child = adapter.lcd("stream").spawn().unwrap();
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(b"steady\t0123456789 is too long\n")
        .unwrap();
    await_row(&module, 0, "steady");
    module.inject(Fault::ControllerReset);
    await_row(&module, 0, "steady");
    module.inject(Fault::Unplug);
    module.inject_after(8, Fault::Replug);
    await_row(&module, 1, "56789");
    let ran = Ran::wait(child);
    assert!(
        ran.succeeded && ran.err.contains("still trying") && ran.err.contains("is back"),
        "{ran:?}"
    );
    module.glass().assert_text(&["steady", "0123456789 is to"]);
}

#[test]
fn each_failure_of_the_bus_names_its_cause_and_mend() {
    let cases = [
        (libc::ENXIO, "nothing answers at 0x27"),
        (libc::EREMOTEIO, "lcd probe"),
        (libc::EOPNOTSUPP, "SMBus-only"),
        (libc::EACCES, "i2c group"),
        (libc::EBUSY, "kernel driver"),
        (libc::ETIMEDOUT, "pull-ups"),
    ];
    for (errno, words) in cases {
        let adapter = Adapter::new(&Bus::new(), errno);
        for command in ["print x", "stream", "demo"] {
            Ran::of(&mut adapter.lcd(command), b"").assert_fails_with(words);
        }
    }
    Ran::of(
        &mut Adapter::new(&Bus::new(), libc::ENXIO).lcd("probe"),
        b"",
    )
    .assert_fails_with("no backpack found");
    let file = tempfile::NamedTempFile::new().unwrap();
    Ran::of(lcd("print x --bus").arg(file.path()), b"").assert_fails_with("not an I2C device");
    Ran::of(
        lcd("print x --bus").arg(file.path().with_extension("gone")),
        b"",
    )
    .assert_fails_with("modprobe i2c-dev");
}
