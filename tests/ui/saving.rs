//! A store that is polled from the main loop.

use crate::machine::{Machine, Unit};
use crate::media::{Memory, Store};
use crate::panel::*;
use lcd_backpack_sim::BadRead;
use lcd_backpack_ui::menu::store::{Saving, StoreError};
use lcd_backpack_ui::{field, pages};

const HOUR: u32 = 3_600_000;

pages! {
    static TOP: Page<Machine> = [
        Number::<u16>::new("Min", field!(Machine.min), 0..=9999).id("min"),
        Number::<u16>::new("Max", field!(Machine.max), 0..=9999).id("max").preview(),
        TextInput::<63>::new("Key", field!(Machine.key)).id("key"),
        Number::<u16>::new("Hours", field!(Machine.level), 0..=65_535).id("hours").no_row().kept_by_reset(),
    ];
}

struct Running<'a> {
    unit: Unit,
    store: Store<'a, Machine, ()>,
}

impl<'a> Running<'a> {
    fn start(memory: &'a mut Memory) -> Self {
        let (mut unit, mut store) = (Unit::of(TOP), memory.store(TOP));
        store.load(&mut unit.panel.state).unwrap();
        store.save(&unit.panel.state).unwrap();
        store.cells().take_usage();
        Self { unit, store }
    }

    fn turn(&mut self, ms: u32) -> Result<Saving, StoreError<lcd_backpack_sim::MemoryError>> {
        let (App { menu, state, .. }, now) = (&mut self.unit.panel, &mut self.unit.now_ms);
        *now = now.wrapping_add(ms);
        menu.update(state, None, *now);
        self.store.poll(menu, state, *now)
    }

    fn run(&mut self, ms: u32) {
        (0..ms / 10).for_each(|_| _ = self.turn(10).unwrap());
    }

    /// What the firmware would load if the power went now.
    fn saved(&mut self) -> Machine {
        let mut state = Machine::default();
        self.store.snapshot().load(TOP, &mut state).unwrap();
        state
    }
}

#[test]
fn case_63_a_commit_is_saved_within_three_seconds_and_a_preview_is_not() {
    for (mut memory, start) in Memory::with_sectors().zip([0, 500, u32::MAX - 2000, 1023, 77]) {
        let mut running = Running::start(&mut memory);
        running.unit.now_ms = start;
        running.unit.keys("EEUEDEUU");
        running.run(2600);
        assert_eq!(
            (running.unit.panel.state.max, running.turn(0)),
            (252, Ok(Saving::Idle))
        );
        assert_eq!(
            running.saved(),
            Machine {
                min: 21,
                ..Machine::default()
            }
        );
    }
}

#[test]
fn a_poll_writes_at_most_one_byte_of_eeprom_and_leaves_it_alone_while_it_is_busy() {
    let mut memory = Memory::eeprom(1024);
    let mut running = Running::start(&mut memory);
    running
        .unit
        .assert_answers("set key a rather long passphrase", "ok");
    let (mut since_write, mut writes) = (u32::MAX, 0);
    while running.turn(1) == Ok(Saving::Busy) {
        let usage = running.store.cells().take_usage();
        since_write = since_write.saturating_add(1);
        assert!(usage.bytes_written <= 1 && usage.bytes_read < 300);
        assert!(usage.reads == 0 || since_write > 5);
        if usage.bytes_written == 1 {
            (since_write, writes) = (0, writes + 1);
        }
    }
    assert!(writes > 48 && running.saved() == running.unit.panel.state);
}

#[test]
fn a_hundred_quick_commits_cost_one_save() {
    for mut memory in Memory::with_sectors() {
        let mut running = Running::start(&mut memory);
        running.unit.assert_answers("set min 1", "ok");
        running.run(3000);
        let one = running.store.cells().take_usage().bytes_written;
        for min in 2..102 {
            running.unit.assert_answers(&format!("set min {min}"), "ok");
            running.run(50);
        }
        running.run(3000);
        assert!(running.store.cells().take_usage().bytes_written <= 2 * one);
        assert_eq!(running.saved().min, 101);
    }
}

#[test]
fn values_that_change_in_a_save_never_leave_a_mixture() {
    for memory in Memory::all() {
        for turns in 0..90 {
            let mut memory = memory.clone();
            let mut running = Running::start(&mut memory);
            let mut states = vec![running.unit.panel.state.clone()];
            running.unit.assert_answers("set key first", "ok");
            states.push(running.unit.panel.state.clone());
            running.run(2040 + 10 * turns);
            let state = &mut running.unit.panel.state;
            (state.min, state.level, state.key) = (7, 7, "second".try_into().unwrap());
            states.push(state.clone());
            for _ in 0..100 {
                running.run(10);
                assert!(states.contains(&running.saved()), "{turns}");
            }
            running.run(12_000);
            assert_eq!(running.saved(), running.unit.panel.state);
        }
    }
}

#[test]
fn what_the_program_changes_is_saved_at_a_rate_that_the_memory_outlasts() {
    for mut memory in Memory::with_sectors() {
        let mut running = Running::start(&mut memory);
        for second in 1..=24 * 3600 {
            running.unit.panel.state.level = (second / 2) as u16;
            let mut saving = running.turn(1000 - running.unit.now_ms % 1000);
            while saving == Ok(Saving::Busy) {
                saving = running.turn(6);
            }
            if second % 3600 == 0 {
                assert!(running.unit.panel.state.level - running.saved().level < 75 * 30);
            }
        }
        // 100,000 writes of an EEPROM so last over ten years.
        assert!(
            running.store.cells().most_wear() <= 27,
            "{}",
            running.store.cells().most_wear()
        );
    }
}

#[test]
fn a_factory_reset_keeps_what_the_table_says_it_should() {
    for mut memory in Memory::with_sectors() {
        let mut running = Running::start(&mut memory);
        running.unit.assert_answers("set key hunter2", "ok");
        running.unit.panel.state.level = 5000;
        running.run(3000);
        running
            .store
            .reset(&mut running.unit.panel.state, &Machine::default())
            .unwrap();
        let expected = Machine {
            level: 5000,
            ..Machine::default()
        };
        assert_eq!(
            (&running.saved(), &running.unit.panel.state),
            (&expected, &expected)
        );
        assert!(!memory.bytes().windows(6).any(|bytes| bytes == b"hunter"));
    }
}

#[test]
fn case_67_a_unit_that_is_never_restarted_mends_its_memory_too() {
    for mut memory in Memory::all() {
        let mut running = Running::start(&mut memory);
        running.unit.assert_answers("set key hunter2", "ok");
        running.run(3000);
        for _ in 0..4 {
            let bytes = running.store.cells().bytes_mut();
            let place = bytes
                .windows(6)
                .rposition(|bytes| bytes == b"hunter")
                .unwrap();
            bytes[place] ^= 1;
            running.run(HOUR);
        }
        assert_eq!(running.saved(), running.unit.panel.state);
    }
}

#[test]
fn after_a_fault_it_tries_again_by_itself_and_not_so_often_as_to_wear_the_memory() {
    for mut memory in Memory::all() {
        let mut running = Running::start(&mut memory);
        running.store.cells().wear_out();
        running.unit.assert_answers("set min 5", "ok");
        let errors = (0..HOUR / 10).filter(|_| running.turn(10).is_err()).count();
        assert!((2..8).contains(&errors), "{errors}");
        running.store.cells().clear_faults();
        running.run(HOUR);
        assert_eq!(running.saved().min, 5);
    }
}

#[test]
fn case_64_a_poll_saves_nothing_until_a_load_has_worked() {
    for mut memory in Memory::all() {
        memory
            .save(
                TOP,
                &Machine {
                    max: 7,
                    ..Machine::default()
                },
            )
            .unwrap();
        let mut running = Running {
            unit: Unit::of(TOP),
            store: memory.store(TOP),
        };
        running
            .store
            .cells()
            .spoil_reads(0, usize::MAX, BadRead::Failed);
        assert!(running.store.load(&mut running.unit.panel.state).is_err());
        running.store.cells().clear_faults();
        running.unit.assert_answers("set min 5", "ok");
        assert!((0..1000).all(|_| running.turn(10) == Err(StoreError::NotLoaded)));
        assert_eq!(running.saved().max, 7);
    }
}
