//! Settings in a TOML file.

use heapless::{String, Vec};
use lcd_backpack_file::FileStore;
use lcd_backpack_ui::menu::{History, Menu};
use lcd_backpack_ui::{field, pages};
use std::{fs, path::PathBuf};
use tempfile::TempDir;

#[derive(Clone, Debug, Default, PartialEq)]
struct Unit {
    tenths: i16,
    huge: u64,
    is_on: bool,
    pin: u32,
    secret: String<16>,
    name: String<16>,
    hours: u16,
    limit: Option<u8>,
    times: Vec<[u8; 2], 2>,
    log: History<u8, 2>,
}

pages! {
    static TOP: Page<Unit> = [
        Number::<i16>::new("", field!(Unit.tenths), -500..=500).decimals(1).id("target"),
        Number::<u64>::new("", field!(Unit.huge), 0..=u64::MAX).decimals(2).id("huge"),
        Toggle::new("", field!(Unit.is_on)).id("on"),
        TextInput::<16>::new("", field!(Unit.name)).id("name"),
        Number::<u16>::new("", field!(Unit.hours), 0..=999).read_only().id("hours"),
        Optional::<u8>::new("", field!(Unit.limit), 1..=9).id("limit"),
        Locked::new("", |unit| unit.pin, SERVICE),
        Growing::<[u8; 2], 2>::new("", field!(Unit.times), TIME),
        Add::<[u8; 2], 2>::new("", field!(Unit.times), || [0; 2]).id("times"),
        Journal::<u8, 2>::new("log", field!(Unit.log), |_, _, _| {}),
    ];
    static TIME: Page<Unit> = [Fields::<u8, 2>::time("", field!(Unit.times[_])).id("at")];
    static SERVICE: Page<Unit> = [
        Pin::new("", field!(Unit.pin)).id("pin"),
        TextInput::<16>::new("", field!(Unit.secret)).masked().id("secret"),
    ];
}

/// The path of a file that does not exist yet. Its folder lasts until that is dropped.
fn new_path() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.toml");
    (folder, path)
}

#[test]
fn all_that_is_stored_comes_back_even_what_a_console_cannot_reach() {
    let (_folder, path) = new_path();
    let mut menu = Menu::new(TOP);
    let mut store = FileStore::load(&path, &mut menu, &mut Unit::default()).unwrap();
    let mut unit = Unit {
        tenths: -215,
        huge: u64::MAX,
        is_on: true,
        pin: 42,
        hours: 7,
        limit: Some(3),
        ..Unit::default()
    };
    unit.times.extend([[7, 30], [23, 0]]);
    for text in ["***", " a # b ", "\"x\"", "", "\\x41", "007", "é"] {
        (unit.secret, unit.name) = (text.try_into().unwrap(), text.try_into().unwrap());
        unit.log.push(9);
        store.save(&menu, &unit).unwrap();
        let mut loaded = Unit {
            name: "default".try_into().unwrap(),
            ..Unit::default()
        };
        FileStore::load(&path, &mut menu, &mut loaded).unwrap();
        assert_eq!(loaded, unit, "{}", fs::read_to_string(&path).unwrap());
        (unit.limit, _) = (None, unit.times.pop());
    }
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .starts_with("target = -21.5\n")
    );
}

#[test]
fn a_file_that_is_damaged_after_the_load_is_not_replaced() {
    let (_folder, path) = new_path();
    let (mut menu, mut unit) = (Menu::new(TOP), Unit::default());
    let mut store = FileStore::load(&path, &mut menu, &mut unit).unwrap();
    unit.is_on = true;
    fs::write(&path, "name = 'half").unwrap();
    assert!(
        store
            .save(&menu, &unit)
            .unwrap_err()
            .to_string()
            .contains("line 1")
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "name = 'half");
    fs::write(&path, "name = 'whole'\n").unwrap();
    store.save(&menu, &unit).unwrap();
    FileStore::load(&path, &mut menu, &mut unit).unwrap();
    assert!(unit.is_on && unit.name == "whole");
}

#[test]
fn a_value_that_the_program_has_put_out_of_range_loads_as_the_nearest() {
    let (_folder, path) = new_path();
    let (mut menu, mut unit) = (Menu::new(TOP), Unit::default());
    let mut store = FileStore::load(&path, &mut menu, &mut unit).unwrap();
    store
        .save(
            &menu,
            &Unit {
                tenths: 999,
                ..Unit::default()
            },
        )
        .unwrap();
    FileStore::load(&path, &mut menu, &mut unit).unwrap();
    assert_eq!(unit.tenths, 500);
}
