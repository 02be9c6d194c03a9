//! Rows that store each step of an edit at once.

use crate::panel::*;
use crate::settings::*;
use lcd_backpack_ui::field;
use lcd_backpack_ui::menu::Event;

static NUMBER: Table = table![Number::<i16>::new("N", field!(Settings.target), 50..=300).preview()];
static CHOICE: Table = table![Choice::<Mode>::new("C", field!(Settings.mode), MODES).preview()];
static PARTS: Table = table![Fields::<u8, 2>::time("P", field!(Settings.time)).preview()];
static FLOAT: Table = table![
    Number::<f32>::new("F", field!(Settings.gain), 0.0..=9.0)
        .step(0.1)
        .preview()
];
static TEXT: Table = table![TextInput::<6>::new("T", field!(Settings.name)).preview()];

type Write = fn(&mut Settings);

#[test]
fn cancel_keeps_a_value_that_is_out_of_range_and_a_commit_reports_it() {
    let cases: [(Table, Write, &str); 4] = [
        (NUMBER, |s| s.target = 999, "EE"),
        (CHOICE, |s| s.mode = Mode::Unlisted, "EE"),
        (PARTS, |s| s.time = [99, 99], "EEE"),
        (FLOAT, |s| s.gain = 9.2345, "EE"),
    ];
    for (table, spoil, commit) in cases {
        let mut bench = open(16, 2, table);
        spoil(&mut bench.panel.state);
        let before = bench.panel.state.clone();
        assert_eq!(bench.keys("EB").panel.state, before);
        assert_eq!(bench.keys("EDDB").panel.state, before);
        assert_ne!(bench.keys(commit).keys("B").panel.state, before);
        assert_eq!(bench.panel.events, [Event::Changed, Event::Save]);
    }
}

#[test]
fn what_the_program_writes_during_a_preview_outlasts_it() {
    let cases: [(Table, Write); 4] = [
        (NUMBER, |s| s.target = 200),
        (CHOICE, |s| s.mode = Mode::Cool),
        (PARTS, |s| s.time = [1, 2]),
        (TEXT, |s| s.name = "Al".try_into().unwrap()),
    ];
    for (table, write) in cases {
        for ending in ["B", "DDDB", ""] {
            let (mut bench, mut right) = (open(16, 2, table), Settings::default());
            assert_ne!(bench.keys("ED").panel.state, right);
            write(&mut bench.panel.state);
            write(&mut right);
            assert_eq!(
                bench.keys(ending).wait(30_000).panel.state,
                right,
                "{ending}"
            );
        }
    }
}
