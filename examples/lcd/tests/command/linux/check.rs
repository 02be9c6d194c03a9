//! `lcd check`, against each defect that the simulator has.

use super::rig::Rig;
use lcd_backpack_sim::{Board, BusyFlag, Fault, Pinout, Spec};
use std::time::Duration;

const PLAIN: Spec = Spec::new(16, 2);
const NAMES: [(u8, &str); 7] = [
    (0, "RS"),
    (1, "R/W"),
    (2, "E"),
    (4, "D4"),
    (5, "D5"),
    (6, "D6"),
    (7, "D7"),
];

#[track_caller]
fn assert_finds(rig: &Rig, words: &[&str]) {
    let ran = rig.ran("check");
    ran.assert_fails_with("test failed");
    let line = ran.out.lines().nth_back(1).unwrap();
    assert!(
        line.starts_with("FAILED") && words.iter().all(|word| line.contains(word)),
        "{words:?} in {ran:?}"
    );
}

#[track_caller]
fn assert_names(fault: Fault, words: &[&str]) {
    let rig = Rig::new(PLAIN, "");
    rig.module.inject(fault);
    assert_finds(&rig, words);
}

#[test]
fn a_sound_module_passes_and_gets_its_text_back() {
    for (board, options) in [(Board::Pcf8574, ""), (Board::RgbPlate, "--board rgb-plate")] {
        let rig = Rig::new(PLAIN.board(board), options);
        rig.run("print one two");
        let ran = rig.ran("check");
        assert!(ran.succeeded && ran.out.contains("repaired in"), "{ran:?}");
        assert_eq!(ran.out.matches("\nyes    guess").count(), 6);
        rig.shows(&["one", "two"]);
    }
}

#[test]
fn the_text_comes_back_after_a_failure_and_a_40x4_is_left_alone() {
    let rig = Rig::new(PLAIN, "");
    rig.run("print one two");
    rig.module.inject(Fault::StuckCgram {
        address: 0,
        mask: 1,
    });
    assert_finds(&rig, &["CGRAM"]);
    rig.shows(&["one", "two"]);

    let rig = Rig::new(Spec::two_controllers(40, 2, 1), "");
    rig.run("print a b c d --size 40x4");
    rig.ran("check").assert_fails_with("by reading");
    rig.module.assert_shows(&["a", "b", "c", "d"]);
}

#[test]
fn a_guess_that_does_not_hold_is_no_failure() {
    let ran = Rig::new(PLAIN.busy_flag(BusyFlag::Latched), "").ran("check");
    assert!(
        ran.succeeded && ran.out.contains("no     guess  the busy flag"),
        "{ran:?}"
    );
}

#[test]
fn a_slow_host_may_leave_a_guess_open_and_gets_no_wrong_answer() {
    let typical = PLAIN.timing(Duration::from_micros(37), Duration::from_micros(1520));
    let latched = typical.busy_flag(BusyFlag::Latched);
    let plate = typical.board(Board::RgbPlate);
    // The host's lag in µs, and the answers on the busy flag and on a nibble while busy.
    let cases = [
        (typical, "", 100, ["yes", "yes"]),
        (latched, "", 100, ["no", "yes"]),
        (plate, "--board rgb-plate", 100, ["yes", "yes"]),
        (typical, "", 2000, ["?", "yes"]),
        (latched, "", 2000, ["?", "yes"]),
        (plate, "--board rgb-plate", 2000, ["?", "yes"]),
        (typical, "--max-write 1", 2000, ["?", "?"]),
    ];
    for (spec, options, lag, [flag, nibble]) in cases {
        let rig = Rig::new(spec, options).lagging(Duration::from_micros(lag));
        let ran = rig.ran("check");
        let answers = ran.out.lines().filter_map(|line| line.split_once("guess"));
        let answers: Vec<_> = answers.map(|(answer, _)| answer.trim()).collect();
        assert!(
            ran.succeeded && answers == ["yes", flag, nibble, "yes", "yes", "yes"],
            "{options} at {lag} µs: {ran:?}"
        );
    }
}

#[test]
fn each_line_that_is_stuck_is_named() {
    for (pin, name) in NAMES {
        assert_names(Fault::PinLow(pin), &[name, "stays low"]);
        assert_names(Fault::PinHigh(pin), &[name, "stays high"]);
    }
}

#[test]
fn each_line_that_is_open_or_bridged_is_named() {
    for (pin, name) in NAMES {
        assert_names(Fault::Open(pin), &[name]);
    }
    for pair in NAMES.windows(2) {
        assert_names(
            Fault::Bridge(pair[0].0, pair[1].0),
            &[pair[0].1, pair[1].1, "solder"],
        );
    }
}

#[test]
fn other_defects_are_named() {
    assert_names(
        Fault::StuckDdram {
            address: 0x67,
            mask: 0x80,
        },
        &["DDRAM at 0x67", "0x80"],
    );
    assert_names(
        Fault::StuckCgram {
            address: 9,
            mask: 2,
        },
        &["CGRAM at 0x09", "0x02"],
    );
    assert_names(Fault::StuckD7, &["D7"]);
    assert_names(Fault::GroundRw, &["--write-only"]);
    assert_names(Fault::DetachDisplay, &["seated"]);
    assert_finds(&Rig::new(PLAIN.pinout(Pinout::MJKDZ), ""), &["--wiring"]);
    Rig::new(PLAIN, "--write-only")
        .ran("check")
        .assert_fails_with("lcd demo test");
}

#[test]
fn a_slow_clear_is_named_and_the_wiring_is_not_blamed() {
    let slow = PLAIN.timing(Duration::from_micros(53), Duration::from_millis(15));
    for lag in [0, 100, 1000, 2000, 4000].map(Duration::from_micros) {
        assert_finds(&Rig::new(slow, "").lagging(lag), &["clear", "Timing"]);
    }
}

#[test]
fn the_report_is_a_block_with_the_version_the_adapter_and_the_wiring_even_if_nothing_answers() {
    let rig = Rig::new(PLAIN, "");
    rig.adapter.describe("i2c-1", "name", b"bcm2835\n");
    for (arguments, found) in [
        ("check", "ok     memory"),
        ("check --address 0x3f", "FAILED bus    nothing answers"),
    ] {
        let out = rig.ran(arguments).out;
        let block = out
            .strip_suffix("```\n")
            .unwrap()
            .split_once("```\n")
            .unwrap()
            .1;
        for words in [
            env!("CARGO_PKG_VERSION"),
            "i2c-1, bcm2835,",
            "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:high",
            found,
        ] {
            assert!(block.contains(words), "{words} in {block}");
        }
    }
}
