//! Setters whose getters give a cached reading, or none.

use crate::panel::*;
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::{Binding, Event, Rejected};
use lcd_backpack_ui::pages;

#[derive(Default)]
struct Lamp {
    level: u8,
    /// The program reads the level into this now and then.
    reading: u8,
    clock: Option<u8>,
    is_one_way: bool,
}

const LEVEL: Binding<Lamp, u8> = Binding::accessor(
    |lamp, _| Some(lamp.reading),
    |lamp, _, level| {
        if lamp.is_one_way && level < lamp.level {
            Err(Rejected::new("One way"))
        } else {
            lamp.level = level;
            Ok(())
        }
    },
);
const CLOCK: Binding<Lamp, u8> = Binding::accessor(
    |lamp, _| lamp.clock,
    |lamp, _, hour| {
        lamp.clock = Some(hour);
        Ok(())
    },
);
const STUCK: Binding<Lamp, u8> =
    Binding::accessor(|_, _| Some(0), |_, _, _| Err(Rejected::new("Stuck")));

pages! {
    static TOP: Page<Lamp> = [
        Number::<u8>::new("Level", LEVEL, 0..=9).id("level").preview(),
        Wizard::new("Clock", WITH_CLOCK).id("clock"),
        Wizard::new("Level", WITH_LEVEL).id("guide"),
    ];
    static WITH_CLOCK: Page<Lamp> = [Number::<u8>::new("Hour", CLOCK, 0..=23), Number::<u8>::new("Fan", STUCK, 0..=9)];
    static WITH_LEVEL: Page<Lamp> = [Number::<u8>::new("Level", LEVEL, 0..=9), Number::<u8>::new("Fan", STUCK, 0..=9)];
}

type Unit = Bench<App<Lamp, ()>>;

#[test]
fn a_preview_is_undone_or_committed_whenever_the_reading_catches_up() {
    for (keys, level) in [
        ("+++B", 0),
        ("+-+B", 0),
        ("++--B", 0),
        ("+-E", 0),
        ("++-E", 1),
        ("+++E", 3),
    ] {
        for moments in 0..1 << keys.len() {
            let mut unit = Unit::at(TOP, "level");
            for (moment, key) in keys.chars().enumerate() {
                if moments >> moment & 1 == 1 {
                    unit.panel.state.reading = unit.panel.state.level;
                }
                unit.keys(&key.to_string());
            }
            assert_eq!(unit.panel.state.level, level, "{keys} {moments:b}");
            assert!(level == 0 || unit.panel.events.contains(&Event::Changed));
        }
    }
}

#[test]
fn a_wizard_that_is_refused_undoes_its_setters_or_tells_the_program() {
    let mut unit = Unit::at(TOP, "guide");
    unit.keys("+E+EBB");
    assert_eq!(
        (unit.panel.state.level, &unit.panel.events[..]),
        (0, &[][..])
    );

    for (id, is_one_way) in [("clock", false), ("guide", true)] {
        let mut unit = Unit::at(TOP, id);
        unit.panel.state.is_one_way = is_one_way;
        unit.keys("+E+E")
            .assert_shows(&["Stuck", "             [1]"])
            .keys("BB");
        assert!(unit.panel.state.clock == Some(1) || unit.panel.state.level == 1);
        assert_eq!(unit.panel.events[0], Event::Changed);
    }
}

#[test]
fn a_preview_that_its_setter_will_not_undo_is_a_change() {
    let mut unit = Unit::at(TOP, "level");
    unit.panel.state.is_one_way = true;
    unit.keys("+B");
    assert_eq!(
        (unit.panel.state.level, &unit.panel.events[..]),
        (1, &[Event::Changed][..])
    );
}
