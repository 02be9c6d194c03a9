//! Lists that grow, logs, and the values of a schedule.

use crate::panel::*;
use heapless::Vec as List;
use lcd_backpack_bench::{Bench, Eeprom};
use lcd_backpack_sim::FragileEeprom;
use lcd_backpack_ui::menu::store::EepromStore;
use lcd_backpack_ui::menu::{History, Menu, Page, Weekdays};
use lcd_backpack_ui::{Hours, Key, field, pages};

#[derive(Clone, Debug, PartialEq)]
struct Run {
    most: u8,
    litres: u8,
    days: u8,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Garden {
    runs: List<Run, 3>,
    fewer: List<Run, 2>,
    log: History<u8, 4>,
    limit: Option<i16>,
    plain: i16,
    minutes: u16,
    stop: Option<u16>,
    time: [u8; 2],
}

const NEW: Run = Run {
    most: 50,
    litres: 10,
    days: Weekdays::ALL,
};

pages! {
    static RUNS: Page<Garden> = [
        Growing::<Run, 3>::new("Run", field!(Garden.runs), RUN).id("run")
            .summary(|g, [n, ..], out| _ = out.print(g.runs[n].litres).write(" l")),
        Add::<Run, 3>::new("Add", field!(Garden.runs), || NEW).id("runs"),
    ];
    // Its closures index the list, as users write them.
    static RUN: Page<Garden> = [
        Number::<u8>::new("Litres", field!(Garden.runs[_].litres), 0..=99).id("litres")
            .range_at(|g, [n, ..]| 0..=g.runs[n].most),
        Number::<u8>::new("Most", field!(Garden.runs[_].most), 0..=99).id("most"),
        Custom::<Weekdays>::new("Days", field!(Garden.runs[_].days), Weekdays).id("days")
            .when_at(|g, [n, ..]| g.runs[n].litres > 0),
        Delete::<Run, 3>::new("Delete", field!(Garden.runs)),
    ];
    static FEWER: Page<Garden> = [
        Add::<Run, 2>::new("Add", field!(Garden.fewer), || NEW).id("runs"),
        Growing::<Run, 2>::new("Run", field!(Garden.fewer), SMALL),
    ];
    static SMALL: Page<Garden> = [Number::<u8>::new("Litres", field!(Garden.fewer[_].litres), 0..=99).id("litres")];
    static LOG: Page<Garden> = [Journal::<u8, 4>::new("log", field!(Garden.log), |_, code, out| _ = out.print(code))];
    static VALUES: Page<Garden> = [
        Optional::<i16>::new("Limit", field!(Garden.limit), -5..=5).unit("l").id("limit"),
        Duration::<u16>::new("For", field!(Garden.minutes), 5..=150).id("for"),
        OptionalDuration::<u16>::new("Stop", field!(Garden.stop), 1..=7200).id("stop"),
        Fields::<u8, 2>::time("At", field!(Garden.time)).hours(|_| Hours::Twelve).id("at"),
    ];
    static MIXED: Page<Garden> = [
        Choice::<u16>::new("Kind", field!(Garden.minutes), &[(0, "a"), (1, "b")]).id("kind"),
        Journal::<u8, 4>::new("log", field!(Garden.log), |_, _, _| {}),
        Add::<Run, 2>::new("Add", field!(Garden.fewer), || NEW).id("fewer"),
        Growing::<Run, 2>::new("Few", field!(Garden.fewer), SMALL),
        Add::<Run, 3>::new("Add", field!(Garden.runs), || NEW).id("runs"),
        Growing::<Run, 3>::new("Run", field!(Garden.runs), MOST),
    ];
    static MOST: Page<Garden> = [Number::<u8>::new("Most", field!(Garden.runs[_].most), 0..=99).id("most")];
    static PLAIN: Page<Garden> = [Number::<i16>::new("Limit", field!(Garden.plain), -5..=5).id("limit")];
    static VARIANT: Page<Garden> = [
        #[cfg(not(test))]
        Toggle::new("Missing", field!(Garden.no_such_field)),
        #[cfg(test)]
        Row::new("Present"),
    ];
}

type Panel = Bench<App<Garden, ()>>;

fn garden(litres: &[u8]) -> Garden {
    let runs = litres.iter().map(|&litres| Run {
        most: litres + 1,
        litres,
        days: litres,
    });
    Garden {
        runs: runs.collect(),
        ..Garden::default()
    }
}

fn showing(page: Page<Garden>, garden: Garden) -> Panel {
    let mut bench = Panel::of(page);
    bench.panel.state = garden;
    bench.click();
    bench
}

fn save(eeprom: &Eeprom, page: Page<Garden>, garden: &Garden) {
    let mut store = EepromStore::new(eeprom.clone(), page);
    store.load(&mut Garden::default()).unwrap();
    store.save(garden).unwrap();
}

fn load(eeprom: &Eeprom, page: Page<Garden>, mut garden: Garden) -> Garden {
    EepromStore::new(eeprom.clone(), page)
        .load(&mut garden)
        .unwrap();
    garden
}

const LISTS: [&[u8]; 5] = [&[], &[70], &[1, 2], &[80, 2, 3], &[3, 90, 1]];

#[test]
fn add_opens_the_new_element_and_is_disabled_when_the_list_is_full() {
    let mut bench = showing(RUNS, garden(&[1, 2]));
    bench
        .keys("DDE")
        .assert_shows(&[">Litres      10", " Most        50↓"]);
    bench
        .keys("BDE")
        .assert_shows(&[" 10 l          ↑", "xAdd"]);
    assert_eq!(bench.panel.state.runs.len(), 3);
}

#[test]
fn delete_asks_and_then_the_later_elements_move_up() {
    let mut bench = showing(RUNS, garden(&[1, 2, 3]));
    assert_eq!(bench.keys("DEDDDEE").panel.state, garden(&[1, 2, 3]));
    bench
        .keys("EUE")
        .assert_shows(&[" 1 l", ">3 l           ↓"]);
    assert_eq!(bench.panel.state, garden(&[1, 3]));
}

#[test]
fn a_list_may_shrink_under_any_key() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut bench = Panel::with(16, 4, Menu::new(RUNS).titles("Runs"));
    for _ in 0..3000 {
        match random.u8(..16) {
            0 => _ = bench.panel.state.runs.pop(),
            1 => _ = bench.send(&format!("set runs {}", random.u8(..5))),
            2 => _ = bench.send(&format!("set litres.{} 7", random.u8(..5))),
            _ => _ = bench.keys(random.choice(["E", "E", "E", "D", "D", "U", "B"]).unwrap()),
        }
        let text = bench.draw().glass().text().concat();
        assert!(
            !text.contains('?')
                && bench
                    .panel
                    .state
                    .runs
                    .iter()
                    .all(|run| run.litres <= run.most),
            "{text}"
        );
    }
}

#[test]
fn any_list_loads_over_any_defaults() {
    let eeprom = Eeprom::new(512);
    for (saved, defaults) in LISTS
        .iter()
        .flat_map(|saved| LISTS.map(|defaults| (saved, defaults)))
    {
        save(&eeprom, RUNS, &garden(saved));
        assert_eq!(load(&eeprom, RUNS, garden(defaults)), garden(saved));
    }
}

#[test]
fn a_cut_in_a_save_leaves_the_old_list_or_the_new() {
    let (old, new) = (garden(&[1, 2, 3]), garden(&[2, 3]));
    for writes in 0.. {
        let mut store = EepromStore::new(FragileEeprom::new(512), RUNS);
        store.save(&old).unwrap();
        store.medium_mut().cut_power_after(writes);
        let (saved, mut loaded) = (store.save(&new), Garden::default());
        let mut eeprom = store.release();
        eeprom.clear_faults();
        EepromStore::new(eeprom, RUNS).load(&mut loaded).unwrap();
        assert!(
            loaded == new || (loaded == old && saved.is_err()),
            "{writes}: {loaded:?}"
        );
        if saved.is_ok() {
            return assert!(writes > 0);
        }
    }
}

#[test]
fn firmware_with_a_shorter_list_has_the_first_elements_and_keeps_the_rest() {
    let eeprom = Eeprom::new(512);
    save(&eeprom, RUNS, &garden(&[1, 2, 3]));
    let loaded = load(&eeprom, FEWER, Garden::default());
    assert_eq!(
        loaded
            .fewer
            .iter()
            .map(|run| run.litres)
            .collect::<Vec<_>>(),
        [1, 2]
    );
    assert_eq!(load(&eeprom, RUNS, Garden::default()), garden(&[1, 2, 3]));
}

#[test]
fn a_backup_of_any_list_restores_over_any_other() {
    for (from, to) in LISTS.iter().flat_map(|from| LISTS.map(|to| (from, to))) {
        let (backup, mut bench) = (
            showing(RUNS, garden(from)).send("list"),
            showing(RUNS, garden(to)),
        );
        let answers: Vec<_> = backup.iter().flat_map(|line| bench.send(line)).collect();
        assert_eq!(bench.panel.state, garden(from), "{answers:?}");
    }
}

#[test]
fn a_restore_that_is_refused_leaves_a_list_whole() {
    for lines in [["runs=1", "litres.1=99"], ["litres.3=1", "runs=2"]] {
        let mut bench = showing(RUNS, garden(&[1, 2]));
        let answers: Vec<_> = ["restore", lines[0], lines[1], "end"]
            .iter()
            .flat_map(|line| bench.send(line))
            .collect();
        assert!(answers.concat().contains("error"), "{lines:?}");
        assert_eq!(bench.panel.state, garden(&[1, 2]), "{lines:?}");
    }
}

#[test]
fn the_console_says_that_an_element_is_missing() {
    let missing = "error: the list has no such element; set its length first";
    let mut bench = showing(RUNS, garden(&[1]));
    bench
        .assert_answers("get litres.2", missing)
        .assert_answers("set litres.2 5", missing);
    bench
        .assert_answers("set runs 2", "ok")
        .assert_answers("get days.2", "days.2=MTWTFSS");
    bench
        .assert_answers("set days.2  mt-t--S ", "ok")
        .assert_answers("get days.2", "days.2=MT-T--S");
}

#[test]
fn each_entry_of_a_log_is_safe_within_seconds_and_outlasts_a_factory_reset() {
    let eeprom = Eeprom::new(512);
    let (mut store, mut menu, mut garden) = (
        EepromStore::new(eeprom.clone(), LOG),
        Menu::new(LOG),
        Garden::default(),
    );
    store.load(&mut garden).unwrap();
    for code in 0..14 {
        garden.log.push(code);
        for now in (u32::from(code) * 5000..).step_by(10).take(500) {
            menu.update(&mut garden, None, now);
            store.poll(&menu, &garden, now).unwrap();
        }
        assert_eq!(
            load(&eeprom, LOG, Garden::default()).log.get(0),
            Some(&code)
        );
    }
    store
        .factory_reset(&mut garden, &Garden::default())
        .unwrap();
    showing(LOG, load(&eeprom, LOG, Garden::default()))
        .keys("DDDD")
        .assert_shows(&[" 11            ↑", ">10"]);
}

#[test]
fn an_option_is_off_one_step_below_its_range() {
    let mut bench = Panel::at(VALUES, "limit");
    bench.assert_shows(&["Limit", "           [Off]"]);
    assert_eq!(bench.keys("++E").panel.state.limit, Some(-4));
    assert_eq!(
        bench
            .keys("E---E")
            .assert_answers("get limit", "limit=Off")
            .panel
            .state
            .limit,
        None
    );
    assert_eq!(
        bench.assert_answers("set limit -1", "ok").panel.state.limit,
        Some(-1)
    );
    assert_eq!(
        bench
            .assert_answers("set limit OFF", "ok")
            .panel
            .state
            .limit,
        None
    );
}

#[test]
fn an_option_is_stored_and_takes_over_from_a_plain_number() {
    let eeprom = Eeprom::new(512);
    save(
        &eeprom,
        PLAIN,
        &Garden {
            plain: -3,
            ..Garden::default()
        },
    );
    assert_eq!(load(&eeprom, VALUES, Garden::default()).limit, Some(-3));
    for limit in [None, Some(0), Some(-5)] {
        save(
            &eeprom,
            VALUES,
            &Garden {
                limit,
                ..Garden::default()
            },
        );
        assert_eq!(
            load(
                &eeprom,
                VALUES,
                Garden {
                    limit: Some(1),
                    ..Garden::default()
                }
            )
            .limit,
            limit
        );
    }
}

#[test]
fn a_duration_is_turned_typed_and_set_within_its_range() {
    let mut bench = Panel::at(VALUES, "for");
    assert_eq!(bench.keys("++E-E").panel.state.minutes, 124);
    assert_eq!(
        bench
            .click()
            .types("1:45")
            .click()
            .assert_answers("get for", "for=1:45")
            .panel
            .state
            .minutes,
        105
    );
    assert!(bench.send("set for 2:31")[0].starts_with("error: out of range"));
    bench
        .assert_answers("get stop", "stop=Off")
        .assert_answers("set stop 100:00", "ok");
    assert_eq!(bench.panel.state.stop, Some(6000));
    assert_eq!(
        bench.assert_answers("set stop off", "ok").panel.state.stop,
        None
    );
}

#[test]
fn a_clock_of_twelve_hours_keeps_twenty_four() {
    let mut bench = Panel::at(VALUES, "at");
    bench
        .assert_shows(&["At", "       [12]:00AM"])
        .turn(13)
        .assert_shows(&["At", "        [1]:00PM"]);
    bench.keys("EE").assert_answers("get at", "at=13:00");
}

#[test]
fn a_row_whose_cfg_is_off_is_left_out() {
    assert!(showing(VARIANT, Garden::default()).glass().text()[0].contains("Present"));
}

#[test]
fn a_log_is_stored_whatever_rows_stand_beside_it() {
    let (eeprom, mut garden) = (
        Eeprom::new(512),
        Garden {
            minutes: 1,
            ..Garden::default()
        },
    );
    for code in 40..46 {
        save(&eeprom, MIXED, &garden);
        assert_eq!(load(&eeprom, MIXED, Garden::default()), garden);
        garden.log.push(code);
    }
}

#[test]
fn each_add_row_opens_an_element_of_its_own_list() {
    let mut bench = showing(MIXED, Garden::default());
    bench.keys("DE").assert_shows(&[">Litres       10"]);
    bench.keys("BDE").assert_shows(&[">Most         50"]);
}

#[test]
fn one_button_gets_a_duration_down_from_its_top_and_to_off() {
    let mut bench = showing(
        VALUES,
        Garden {
            minutes: 150,
            stop: Some(7200),
            ..Garden::default()
        },
    );
    assert_eq!(
        bench
            .keys("DEE")
            .press(Key::Next)
            .click()
            .panel
            .state
            .minutes,
        120
    );
    bench
        .keys("DE")
        .press(Key::Next)
        .assert_shows(&["Stop", "           [Off]"]);
}
