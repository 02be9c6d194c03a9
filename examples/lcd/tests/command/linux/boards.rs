//! Every `--board`.

use super::rig::{Rig, soon};
use crate::Ran;
use lcd_backpack_sim::{Board, Rom, Spec};

const PLAIN: Spec = Spec::new(16, 2);
const BOARDS: [(Spec, &str); 10] = [
    (PLAIN.board(Board::Adafruit292), "adafruit-292"),
    (PLAIN.board(Board::RgbPlate), "rgb-plate"),
    (
        PLAIN.board(Board::RgbPlateClone),
        "rgb-plate --clone-backlight",
    ),
    (PLAIN.board(Board::Aip31068), "aip31068"),
    (PLAIN.board(Board::GroveRgb), "grove-rgb"),
    (PLAIN.board(Board::GroveRgbV5), "grove-rgb-v5"),
    (PLAIN.board(Board::WaveshareRgb), "waveshare-rgb"),
    (
        PLAIN.board(Board::St7032At3V3).rom(Rom::St7032),
        "st7032 --contrast 35",
    ),
    (
        PLAIN.board(Board::St7032At5V).rom(Rom::St7032),
        "st7032 --volts 5",
    ),
    (PLAIN.board(Board::Ws0010), "ws0010"),
];

#[test]
fn each_is_confirmed_by_probe_and_shares_its_rows() {
    for (spec, name) in BOARDS {
        let rig = Rig::new(spec, &format!("--board {name}"));
        rig.run("print one two");
        rig.run("print --row 2 new");
        rig.module.assert_shows(&["one", "new"]);
        let address = match name.split(' ').next() {
            Some("ws0010") => "0x27",
            Some("adafruit-292" | "rgb-plate") => "0x20",
            _ => "0x3e",
        };
        let ran = rig.ran(&format!("probe --address {address}"));
        let board = name.split(' ').next().unwrap();
        assert!(
            ran.err.is_empty() && ran.out.starts_with(&format!("--board {board} --address")),
            "{ran:?}"
        );
        rig.run("bar --row 2 100");
        rig.shows(&["one", "████████████████"]);
    }
}

#[test]
fn a_40x4_works_with_either_order_of_its_enables() {
    for (top, bottom, option) in [(2, 1, ""), (1, 2, "--top-half rw")] {
        let rig = Rig::new(
            Spec::two_controllers(40, top, bottom),
            &format!("--size 40x4 {option}"),
        );
        rig.run("print a b c d");
        rig.run("print --row 3 third");
        rig.module.assert_shows(&["a", "b", "third", "d"]);
    }
}

#[test]
fn a_probe_without_a_board_names_what_it_could_be_and_harms_none() {
    for (spec, name) in [BOARDS[0], BOARDS[1], BOARDS[3], BOARDS[4]] {
        let rig = Rig::new(spec, "");
        for _ in 0..3 {
            rig.ran("probe").assert_fails_with(name);
        }
        rig.run(&format!("print kept --board {name}"));
        rig.module.assert_shows(&["kept"]);
        // An MCP23008 that has been set up repeats one byte, as a PCF8574 does, and has its pointer moved.
        rig.ran("probe").assert_fails_with(name);
        rig.shows(&["kept"]);
    }
    Rig::new(PLAIN.address(0x20), "--board adafruit-292")
        .ran("probe --address 0x20")
        .assert_fails_with("no registers");
}

#[test]
fn a_light_chip_takes_any_colour_and_a_missing_one_stops_no_text() {
    for (spec, name) in &BOARDS[4..7] {
        let rig = Rig::new(*spec, &format!("--board {name}"));
        rig.run("print hi --color #ff8000");
        rig.run("print --row 2 there");
        assert_eq!(rig.module.glass().color(), Some([255, 128, 0]));
    }
    let rig = Rig::new(PLAIN.board(Board::Aip31068), "--board grove-rgb");
    rig.run("print hi --color red");
    rig.module.assert_shows(&["hi"]);
}

#[test]
fn the_buttons_of_a_plate_run_the_demo() {
    const SELECT: u8 = 1;
    let rig = Rig::new(PLAIN.board(Board::RgbPlate), "--board rgb-plate");
    let demo = rig.spawn("demo", "");
    assert!(soon(|| rig.module.glass().text()[0].contains("°C")));
    rig.module.hold_buttons(SELECT);
    rig.await_row(0, ">Target");
    rig.module.hold_buttons(0);
    assert!(Ran::wait(demo).succeeded);
}
