//! Tables that are made while the program runs.

use crate::media::Memory;
use crate::panel::*;
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::console::{Headless, Remote};
use lcd_backpack_ui::menu::{Arena, NewRow, Page, TableError};
use lcd_backpack_ui::{field, pages};

struct Heap;

impl Arena for Heap {
    fn keep<T>(&self, items: impl Iterator<Item = T>) -> &'static mut [T] {
        Vec::from_iter(items).leak()
    }
}

#[derive(Debug, Default, PartialEq)]
struct Settings {
    target: i32,
    mode: u8,
    beep: bool,
}

pages! {
    static TOP: Page<Settings, u8> = [
        Number::<i32>::new("Target", field!(Settings.target), -52..=300).step(5).decimals(1).unit("°C").accelerate().wrap().id("target"),
        Choice::<u8>::new("Mode", field!(Settings.mode), &[(0, "Off"), (1, "Heat"), (2, "Cool")]).id("mode"),
        Submenu::new("Setup", SETUP),
    ];
    static SETUP: Page<Settings, u8> = [
        Row::new("Sound"),
        Toggle::new("Beep", field!(Settings.beep)).id("beep"),
        Action::new("Test", 1),
        Action::new("Reset", 2).confirm(),
    ];
}

type Values = [i32; 3];

fn page(rows: &[NewRow<'_, Values, u8>]) -> Result<Page<Values, u8>, TableError> {
    Page::from_rows(&Heap, rows)
}

fn made() -> Page<Values, u8> {
    let setup = page(&[
        NewRow::heading("Sound"),
        NewRow::toggle("Beep", 2).id("beep"),
        NewRow::action("Test", 1),
        NewRow::confirmed_action("Reset", 2),
    ]);
    let target = NewRow::number("Target", 0, -52..=300)
        .step(5)
        .decimals(1)
        .unit("°C");
    let top = page(&[
        target.accelerate().wrap().id("target"),
        NewRow::choice("Mode", 1, &["Off", "Heat", "Cool"]).id("mode"),
        NewRow::submenu("Setup", setup.unwrap()),
    ]);
    top.unwrap()
}

#[test]
fn a_table_made_at_run_time_shows_and_does_what_a_written_one_does() {
    let (mut written, mut made) = (Bench::of(TOP), Bench::of(made()));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let key = random
            .choice(["E", "E", "U", "D", "D", "L", "R", "B", "+", "-"])
            .unwrap();
        assert_eq!(
            written.keys(key).glass().text(),
            made.keys(key).glass().text()
        );
        let Settings { target, mode, beep } = written.panel.state;
        assert_eq!([target, mode.into(), beep.into()], made.panel.state);
    }
    assert!(written.panel.events.len() > 50 && written.panel.events == made.panel.events);
}

#[test]
fn a_console_sets_such_a_table_and_a_written_one_loads_what_it_saved() {
    let mut bench = Bench::of(made());
    let App { menu, state, .. } = &mut bench.panel;
    for (id, value) in [("target", "-1.5"), ("MODE", "cool"), ("beep", "on")] {
        Remote::new().set(menu, state, id, value).unwrap();
    }
    for mut memory in Memory::all() {
        memory.save(made(), state).unwrap();
        let (mut written, mut values) = (Settings::default(), [7; 3]);
        memory.load(TOP, &mut written).unwrap();
        memory.load(made(), &mut values).unwrap();
        assert_eq!(
            written,
            Settings {
                target: -15,
                mode: 2,
                beep: true
            }
        );
        assert_eq!(values, [-15, 2, 1]);
    }
}

#[test]
fn a_value_that_the_state_lacks_or_that_is_no_option_shows_as_a_question_mark() {
    let rows = [NewRow::number("Far", 9, 0..=9), NewRow::toggle("Odd", 0)];
    let mut bench = Bench::of(page(&rows).unwrap());
    bench.panel.state[0] = -1;
    bench
        .keys("E")
        .assert_shows(&[">Far           ?", " Odd           ?"]);
}

#[test]
fn a_table_past_a_limit_is_refused_with_its_cause() {
    let error = |rows: &[NewRow<'_, Values, u8>]| page(rows).unwrap_err();
    let toggle = NewRow::toggle("", 0);
    assert_eq!(error(&[toggle.clone().id("a b")]), TableError::BadId("a b"));
    assert_eq!(
        error(&[NewRow::submenu("", made()), toggle.clone().id("BEEP")]),
        TableError::Clash("BEEP")
    );
    assert_eq!(
        error(&[NewRow::choice("Mode", 0, &[])]),
        TableError::Options("Mode")
    );
    assert_eq!(
        error(&[NewRow::choice("Mode", 0, &["Spare", "Spare"])]),
        TableError::Options("Mode")
    );
    assert_eq!(error(&vec![toggle; 255]), TableError::TooManyRows);

    let deepest = (2..8).fold(made(), |below, _| {
        page(&[NewRow::submenu("", below)]).unwrap()
    });
    assert_eq!(error(&[NewRow::submenu("", deepest)]), TableError::TooDeep);

    let ids: Vec<_> = (0..6000).map(|number| format!("n{number}")).collect();
    let numbers: Vec<_> = ids
        .iter()
        .map(|id| NewRow::number("", 0, 0..=9).id(id))
        .collect();
    let pages = numbers
        .chunks(250)
        .map(|rows| NewRow::submenu("", page(rows).unwrap()));
    assert_eq!(error(&Vec::from_iter(pages)), TableError::TooLarge);
}

#[test]
fn a_value_that_the_state_lacks_cannot_be_set_and_stays_in_the_memory() {
    let rows = [
        NewRow::number("", 0, 0..=9).id("a"),
        NewRow::number("", 1, 0..=9).id("b"),
    ];
    let page: Page<Vec<i32>> = Page::from_rows(&Heap, &rows).unwrap();
    for mut memory in Memory::all() {
        memory.save(page, &vec![3, 4]).unwrap();
        let (mut store, mut host, mut short) = (memory.store(page), Headless::new(page), vec![0]);
        store.load(&mut short).unwrap();
        assert!(Remote::new().set(&mut host, &mut short, "b", "5").is_err());
        store.save(&vec![7]).unwrap();
        let mut long = vec![0, 0];
        store.snapshot().load(page, &mut long).unwrap();
        assert_eq!(long, [7, 4]);
    }
}

#[test]
fn rows_over_one_value_share_an_id_with_each_other_and_with_their_page() {
    let fan = page(&[NewRow::toggle("On", 1).id("fan")]).unwrap();
    let mut bench = Bench::of(
        page(&[
            NewRow::submenu("Fan", fan).id("fan"),
            NewRow::submenu("Again", fan),
        ])
        .unwrap(),
    );
    bench.assert_answers("fan=On", "ok");
    assert_eq!(bench.panel.state, [0, 1, 0]);
}
