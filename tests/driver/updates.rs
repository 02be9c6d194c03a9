//! `Screen` sends only what changed.

use lcd_backpack::*;
use lcd_backpack_sim::Spec;
use lcd_backpack_tests::{Rig, wire};
use std::time::Duration;

#[test]
fn updates_stay_near_the_limit_of_the_wire() {
    for (checks, one_cell) in [(Checks::Off, 11), (Checks::On, 15)] {
        let costs = wire::costs(checks);
        assert!(
            costs.whole_frame <= 148 && costs.one_cell <= one_cell && costs.unchanged == 0,
            "{costs:?}"
        );
    }
}

#[test]
fn a_gap_of_one_cell_is_written_over_and_a_longer_one_is_jumped() {
    let mut rig = Rig::new(Spec::new(16, 2), Rig::config(16, 2).checks(Checks::Off));
    rig.show("aaaaaa");
    assert_eq!(rig.cost(|rig| rig.show("babaaa")).bytes(), 11 + 4 + 4);
    assert_eq!(rig.cost(|rig| rig.show("cabaac")).bytes(), 11 + 10);
    rig.module.assert_shows(&["cabaac"]);
    assert_eq!(rig.module.activity().clears(), 0);
}

#[test]
fn idle_checks_take_at_most_three_percent_of_the_bus() {
    for cap in [31, 1] {
        let config = Rig::config(20, 4).max_write(cap.try_into().unwrap());
        let load = wire::idle_load(Rig::new(Spec::new(20, 4), config));
        assert!((1.0..=3.0).contains(&load), "{load}");
    }
}

#[test]
fn the_cursor_is_in_its_place_at_every_cell_and_after_checks() {
    let mut rig = Rig::sized(20, 4);
    for (column, row) in (0..80).map(|cell| (cell % 20, cell / 20)) {
        rig.draw(|frame| {
            frame
                .area()
                .at(column.into(), row)
                .show_cursor(Cursor::Underline)
        });
        rig.run(Duration::from_millis(450));
        assert_eq!(
            rig.module.glass().cursor().unwrap().position(),
            (column, row)
        );
    }
    assert_eq!(rig.show("").cursor(), None);
    rig.module.assert_shows(&[]);
}

#[test]
fn regions_clip_and_a_frame_can_be_changed_in_part() {
    let mut rig = Rig::sized(8, 2);
    rig.draw(|frame| {
        let (left, right) = frame.area().split_left(3);
        left.draw("abcdef\nghijkl\nmno");
        right.row(1).right(2).at(-1, 0).write("wxyz");
        frame.row(2).draw("none");
        frame.area().columns(200, 200).fill('#');
    });
    rig.module.assert_shows(&["abc", "ghi   xy"]);
    rig.screen.frame().row(0).right(3).print(42u8);
    rig.screen.flush(0).unwrap();
    rig.module.assert_shows(&["abc  42", "ghi   xy"]);
}

#[test]
fn a_screen_sized_to_its_display_works_and_one_too_small_leaves_rows_out() {
    let rig = Rig::sized(20, 4);
    let mut screen = Screen::<_, _, 60>::sized(rig.bus.i2c(), rig.bus.delay(), Rig::config(20, 4));
    screen.draw(|frame| frame.area().draw("1\n2\n3\n4"));
    screen.flush(0).unwrap();
    rig.module.assert_shows(&["1", "2", "3"]);
    let mut none = Screen::<_, _, 0>::sized(rig.bus.i2c(), rig.bus.delay(), Rig::config(20, 4));
    none.draw(|frame| frame.area().draw("nothing"));
    none.flush(0).unwrap();
    rig.module.assert_shows(&["1", "2", "3"]);
}
