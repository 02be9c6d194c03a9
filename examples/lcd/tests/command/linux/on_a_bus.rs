//! With `--bus`, through linux-embedded-hal.

use super::adapter::Adapter;
use super::rig::Rig;
use crate::{Ran, lcd};
use lcd_backpack_sim::{Active, Board, Bus, Channel, Fault, Pinout, Spec};
use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const PLAIN: Spec = Spec::new(16, 2);

#[test]
fn probe_prints_the_options_that_print_needs() {
    // Some adapters time out where others report a missing acknowledge.
    for errno in [libc::EREMOTEIO, libc::ETIMEDOUT] {
        let rig = Rig::on(
            Bus::new(),
            PLAIN.address(0x3C).pinout(Pinout::MJKDZ),
            "",
            errno,
            |_| {},
        );
        let found = rig.ran("probe --address 0x3c").out;
        assert_eq!(found, "--address 0x3c --wiring mjkdz\n");
        let mut print = rig.lcd(&format!("print Hello world {found}"));
        print
            .env_remove("LCD_BUS")
            .arg("--bus")
            .arg(rig.adapter.path("i2c-1"));
        Ran::of(&mut print, b"").assert_quiet();
        rig.shows(&["Hello", "world"]);
    }
}

#[test]
fn probe_writes_only_to_an_address_that_was_named() {
    let (bus, have_moved) = (Bus::new(), Arc::new(AtomicBool::new(false)));
    let (relays, seen) = (
        [0x20, 0x38, 0x3E].map(|address| bus.add_expander(address)),
        have_moved.clone(),
    );
    let watch =
        move |_: &_| _ = seen.fetch_or(relays.iter().any(|relay| relay.pins() != 0xFF), Relaxed);
    let rig = Rig::on(bus, PLAIN, "", libc::ENXIO, watch);
    let ran = rig.ran("probe");
    ran.assert_fails_with("probe it with --address 0x27");
    ran.assert_fails_with("probe it with --address 0x20");
    for board in ["pcf8574", "adafruit-292", "grove-rgb"] {
        rig.ran(&format!("probe --board {board}"))
            .assert_fails_with("--address");
    }
    assert!(rig.ran("probe --address 0x27").succeeded);
    assert!(!have_moved.load(Relaxed));
    rig.ran("probe --address 0x20");
    assert!(have_moved.load(Relaxed));
}

#[test]
fn write_only_never_reads_and_the_colour_reaches_a_second_expander() {
    let rig = Rig::new(PLAIN.pinout(Pinout::COMMON.rw_grounded()), "");
    let Rig { bus, module, .. } = &rig;
    module.cathode_on_expander(Channel::Blue, &bus.add_expander(0x20), 6, Active::High);
    bus.limit_writes(1);
    rig.run("print hi --write-only --max-write 1 --rgb 0x20,4,5,6:high --color blue");
    module.assert_shows(&["hi"]);
    assert_eq!(
        (bus.traffic().reads(), module.glass().color()),
        (0, Some([0, 0, 255]))
    );
}

#[test]
fn a_grounded_board_works_and_is_named_once() {
    let rig = Rig::new(PLAIN.pinout(Pinout::COMMON.rw_grounded()), "");
    let ran = Ran::of(&mut rig.lcd("stream"), b"one\ntwo\n");
    assert!(
        ran.succeeded && ran.err.lines().count() == 1 && ran.err.contains("R/W is grounded"),
        "{ran:?}"
    );
    rig.module.assert_shows(&["two"]);
    rig.ran("probe --address 0x27")
        .assert_fails_with("no display answers");
}

#[test]
fn a_wrong_wiring_is_named() {
    let rig = Rig::new(PLAIN.pinout(Pinout::MJKDZ), "");
    assert!(rig.ran("print x").err.contains("--wiring is wrong"));
}

#[test]
fn a_stream_heals_and_scrolls_while_it_waits_for_input() {
    let rig = Rig::new(PLAIN, "");
    let child = rig.spawn("stream", "steady\t0123456789 is too long\n");
    // Text shows before the first turn is over, and until then a failure is fatal.
    rig.await_row(1, "12345");
    rig.module.inject(Fault::ControllerReset);
    rig.await_row(0, "steady");
    rig.module.inject(Fault::Unplug);
    rig.module.inject_after(8, Fault::Replug);
    rig.await_row(1, "56789");
    let ran = Ran::wait(child);
    assert!(
        ran.succeeded && ran.err.contains("still trying") && ran.err.contains("is back"),
        "{ran:?}"
    );
    rig.shows(&["steady", "0123456789 is to"]);
}

#[test]
fn a_stream_skips_lines_that_are_overtaken() {
    let rig = Rig::new(PLAIN, "");
    let lines: String = (0..=5000).map(|n| format!("{n}\n")).collect();
    Ran::of(&mut rig.lcd("stream"), lines.as_bytes()).assert_quiet();
    rig.module.assert_shows(&["5000"]);
    // To show each would take over 50,000.
    assert!(rig.bus.traffic().bytes() < 10_000);
}

#[test]
fn smbus_only_adapters_work() {
    let boards = [
        (Board::Pcf8574, ""),
        (Board::RgbPlate, "--board rgb-plate"),
        (Board::GroveRgb, "--board grove-rgb"),
    ];
    for (board, options) in boards {
        for kind in ["blocks", "bytes"] {
            let rig = Rig::new(PLAIN.board(board), options);
            // Only a PCF8574 takes the bytes of a long write one by one.
            let short = if kind == "bytes" && board != Board::Pcf8574 {
                "--max-write 2"
            } else {
                ""
            };
            for command in ["print one two", "print --row 2 é"] {
                let mut command = rig.lcd(&format!("{command} {short}"));
                Ran::of(command.env("SIMULATOR_SMBUS", kind), b"").assert_quiet();
            }
            assert_eq!(rig.module.violations(), []);
            assert!(rig.module.glass().text()[0].starts_with("one "));
            assert_eq!(
                rig.dots_of_row(1)[0],
                lcd_backpack::Pack::LATIN.icon('é').unwrap().glyph().rows()
            );
        }
    }
    let rig = Rig::new(PLAIN, "");
    let found = Ran::of(
        rig.lcd("probe --address 27")
            .env("SIMULATOR_SMBUS", "bytes"),
        b"",
    )
    .out;
    assert_eq!(found, "--address 0x27 --wiring common\n");
}

#[test]
fn the_rate_is_that_of_the_adapter_or_its_parent_or_else_400() {
    let rig = Rig::on(Bus::with_khz(400), PLAIN, "", libc::ENXIO, |_| {});
    assert!(rig.ran("print too fast").err.contains("--bus-khz 100"));
    fs::remove_dir_all(rig.adapter.path("sys")).unwrap();
    rig.run("print unknown rate");
    rig.shows(&["unknown", "rate"]);
    rig.adapter
        .describe("i2c-1", "name", b"i2c-7-mux (chan_id 0)\n");
    rig.adapter.describe(
        "i2c-7",
        "of_node/clock-frequency",
        &100_000u32.to_be_bytes(),
    );
    assert!(rig.ran("print too fast").err.contains("--bus-khz 100"));
}

#[test]
fn only_a_refused_address_is_blamed_on_a_kernel_driver() {
    let rig = Rig::new(PLAIN, "");
    Ran::of(rig.lcd("print x").env("SIMULATOR_CLAIMED", "1"), b"")
        .assert_fails_with("a kernel driver has 0x27");
}

#[test]
fn each_failure_of_the_bus_names_its_cause_and_mend() {
    let cases = [
        (libc::ENXIO, "nothing answers at 0x27"),
        (libc::EREMOTEIO, "lcd probe"),
        (libc::EOPNOTSUPP, "SMBus-only"),
        (libc::EACCES, "i2c group"),
        (libc::EBUSY, "is stuck"),
        (libc::ETIMEDOUT, "pull-ups"),
    ];
    let on_an_empty_bus = |errno, command| {
        let adapter = Adapter::watched(&Bus::new(), errno, |_| {});
        Ran::of(&mut adapter.connect(lcd(command)), b"")
    };
    for (errno, words) in cases {
        for command in ["print x", "stream", "demo", "check"] {
            on_an_empty_bus(errno, command).assert_fails_with(words);
        }
    }
    on_an_empty_bus(libc::ENXIO, "probe").assert_fails_with("no backpack found");
    let file = tempfile::NamedTempFile::new().unwrap();
    Ran::of(lcd("print x --bus").arg(file.path()), b"").assert_fails_with("not an I2C device");
    Ran::of(
        lcd("print x --bus").arg(file.path().with_extension("gone")),
        b"",
    )
    .assert_fails_with("modprobe i2c-dev");
}
