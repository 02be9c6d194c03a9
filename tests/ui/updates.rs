//! Settings over a firmware update.

use crate::media::Memory;
use fastrand::Rng;
use heapless::String;
use lcd_backpack_sim::{Flash, FragileEeprom};
use lcd_backpack_ui::menu::store::{EepromStore, Found, StoreError};
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};

#[test]
fn arrays_grow_text_shrinks_and_what_changed_its_kind_takes_its_default() {
    struct Old {
        steps: [u8; 2],
        parts: [u8; 2],
        name: String<8>,
        level: i16,
        flag: bool,
    }
    #[derive(Debug, PartialEq)]
    struct New {
        steps: [u32; 3],
        parts: [u16; 3],
        name: String<4>,
        level: i16,
        flag: u8,
        most: u32,
    }
    pages! {
        static OLD: Page<Old> = [
            Repeat::new("Step", field!(Old.steps), OLD_STEP),
            Fields::<u8, 2>::time("Parts", field!(Old.parts)).id("parts"),
            TextInput::<8>::new("Name", field!(Old.name)).id("name"),
            Number::<i16>::new("Level", field!(Old.level), 0..=999).decimals(1).id("level"),
            Toggle::new("Flag", field!(Old.flag)).id("flag"),
        ];
        static OLD_STEP: Page<Old> = [Number::<u8>::new("", field!(Old.steps[_]), 0..=255).id("step")];
        static NEW: Page<New> = [
            Number::<u8>::new("Flag", field!(New.flag), 0..=9).id("flag"),
            Number::<i16>::new("Level", field!(New.level), 0..=999).decimals(2).id("level"),
            TextInput::<4>::new("Title", field!(New.name)).id("NAME"),
            Fields::<u16, 3>::new("Parts", field!(New.parts), [Part::new(0..=50); 3]).id("parts"),
            Repeat::new("Stage", field!(New.steps), NEW_STEP),
        ];
        static NEW_STEP: Page<New> = [
            Number::<u32>::new("", field!(New.steps[_]), 0..=999).id("step").range_with(|new| 0..=new.most),
        ];
    }
    for mut memory in Memory::all() {
        let name = "abcö!".try_into().unwrap();
        let old = Old {
            steps: [9, 250],
            parts: [23, 59],
            name,
            level: 215,
            flag: true,
        };
        memory.save(OLD, &old).unwrap();
        let mut new = New {
            steps: [7; 3],
            parts: [7; 3],
            name: String::new(),
            level: 7,
            flag: 7,
            most: 200,
        };
        assert_eq!(memory.load(NEW, &mut new), Ok(Found::Settings));
        let name = "abc".try_into().unwrap();
        assert_eq!(
            new,
            New {
                steps: [9, 200, 7],
                parts: [23, 50, 7],
                name,
                level: 999,
                flag: 7,
                most: 200
            }
        );
    }
}

/// A field of each type for each of three ids.
#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    tiny: [i8; 3],
    small: [u16; 3],
    large: [i64; 3],
    option: [u8; 3],
}

pages! {
    static ONE: Page<State> = [
        Number::<i8>::new("A", field!(State.tiny[0]), -128..=127).id("a"),
        Number::<u16>::new("B", field!(State.small[1]), 0..=65_535).id("b"),
        Choice::<u8>::new("C", field!(State.option[2]), &[(0, "Off"), (1, "Low"), (2, "High")]).id("c"),
    ];
    static TWO: Page<State> = [
        Choice::<u8>::new("C", field!(State.option[2]), &[(0, "High"), (1, "Auto"), (2, "Off")]).id("c"),
        Submenu::new("More", MORE),
    ];
    static MORE: Page<State> = [
        Number::<i8>::new("Other", field!(State.tiny[1]), -100..=100).id("b"),
        Number::<i64>::new("A", field!(State.large[0]), -50..=100_000).id("a"),
    ];
}

#[test]
fn moved_rows_other_types_and_reordered_options_keep_what_still_applies() {
    let mut random = Rng::with_seed(2);
    for _ in 0..300 {
        for mut memory in Memory::all() {
            let (a, b, c) = (
                random.i8(..),
                random.u16(..) >> random.u8(..16),
                random.u8(..3),
            );
            let mut old = State::default();
            (old.tiny[0], old.small[1], old.option[2]) = (a, b, c);
            memory.save(ONE, &old).unwrap();
            let mut new = State {
                option: [1; 3],
                ..State::default()
            };
            assert_eq!(memory.load(TWO, &mut new), Ok(Found::Settings));
            assert_eq!(
                (new.large[0], new.tiny[1], new.option[2]),
                (
                    a.max(-50).into(),
                    b.min(100) as i8,
                    [2, 1, 0][usize::from(c)]
                )
            );
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Meter {
    max: u16,
    added: u8,
    offset: i32,
    float: f32,
    unit: u8,
    level: u16,
    measured: u16,
    mesh: Mesh,
}

#[derive(Clone, Debug, PartialEq)]
struct Mesh([i16; 200]);

impl Default for Mesh {
    fn default() -> Self {
        Self([0; 200])
    }
}

macro_rules! meter {
    ($($rows:tt)*) => {{
        pages! { static PAGE: Page<Meter> = [$($rows)*]; }
        PAGE
    }};
}

/// Saves `state` with one firmware and loads it with another, on each memory.
fn update(old: Page<Meter>, state: &Meter, new: Page<Meter>) -> (Meter, Vec<std::string::String>) {
    let mut results = Memory::all().map(|mut memory| {
        memory.save(old, state).unwrap();
        let mut loaded = Meter::default();
        let losses = memory.store(new).losses(&mut loaded);
        // Neither that load nor a save of what it gave costs the old firmware anything.
        memory.save(new, &loaded).unwrap();
        let mut back = Meter::default();
        assert_eq!(
            (memory.store(old).losses(&mut back), &back),
            (vec![], state)
        );
        (loaded, losses)
    });
    assert!(results.iter().all(|result| *result == results[0]));
    std::mem::take(&mut results[0])
}

#[test]
fn options_that_differ_in_case_and_rows_that_share_an_id_keep_their_value() {
    let units = meter![
        Choice::<u8>::new("", field!(Meter.unit), &[(0, "Ω"), (1, "mΩ"), (2, "MΩ")]).id("unit")
    ];
    let swapped = meter![
        Choice::<u8>::new("", field!(Meter.unit), &[(0, "Ω"), (2, "MΩ"), (1, "mΩ")]).id("unit")
    ];
    for unit in 0..3 {
        let state = Meter {
            unit,
            ..Meter::default()
        };
        assert_eq!(update(units, &state, units), (state.clone(), vec![]));
        assert_eq!(update(units, &state, swapped), (state, vec![]));
    }
    let one = meter![
        Choice::<u16>::new("", field!(Meter.max), &[(100, "Low"), (200, "High")]).id("max"),
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
    ];
    let other = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Choice::<u16>::new("", field!(Meter.max), &[(100, "Low"), (200, "High")]).id("max"),
    ];
    let state = Meter {
        max: 200,
        ..Meter::default()
    };
    assert_eq!(update(one, &state, other).0, state);
    assert_eq!(update(other, &state, one).0, state);
}

#[test]
fn a_rollback_keeps_what_it_cannot_use_until_the_user_sets_that_value() {
    let old = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=275).id("max"),
        Number::<u16>::new("", field!(Meter.level), 0..=9).id("level")
    ];
    let new = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Number::<u8>::new("", field!(Meter.added), 0..=99).id("added")
    ];
    let chosen = Meter {
        max: 295,
        added: 42,
        ..Meter::default()
    };
    for mut memory in Memory::with_sectors() {
        memory.save(new, &chosen).unwrap();
        for (level, max, expected) in [(1, 275, 295), (2, 275, 295), (3, 250, 250), (4, 275, 275)] {
            let (mut state, mut store) = (Meter::default(), memory.store(old));
            store.load(&mut state).unwrap();
            assert_eq!(
                (state.level, state.max),
                (level - 1, if level == 4 { 250 } else { 275 })
            );
            store
                .save(&Meter {
                    level,
                    max,
                    ..state
                })
                .unwrap();
            let mut state = Meter::default();
            memory.clone().load(new, &mut state).unwrap();
            assert_eq!(
                state,
                Meter {
                    max: expected,
                    ..chosen.clone()
                }
            );
        }
    }
}

#[test]
fn what_is_kept_for_other_firmware_gives_way_when_room_is_short() {
    let old = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Number::<u8>::new("", field!(Meter.added), 0..=99).id("added")
    ];
    let new = meter![
        Number::<u16>::new("", field!(Meter.level), 0..=300).id("level"),
        Number::<u8>::new("", field!(Meter.added), 0..=99).id("added")
    ];
    let (mut memory, mut state) = (Memory::eeprom(2 * old.stored_size()), Meter::default());
    memory.save(old, &state).unwrap();
    memory
        .save(
            new,
            &Meter {
                level: 7,
                ..Meter::default()
            },
        )
        .unwrap();
    assert_eq!(
        (memory.store(new).losses(&mut state), state.level),
        (vec![], 7)
    );
}

#[test]
fn a_number_keeps_its_value_with_other_decimals_or_as_a_float() {
    let two = meter![
        Number::<i32>::new("", field!(Meter.offset), -500..=500)
            .decimals(2)
            .id("offset")
    ];
    let three = meter![
        Number::<i32>::new("", field!(Meter.offset), -5000..=5000)
            .decimals(3)
            .id("offset")
    ];
    let one = meter![
        Number::<i32>::new("", field!(Meter.offset), -50..=50)
            .decimals(1)
            .id("offset")
    ];
    let float = meter![Number::<f32>::new("", field!(Meter.float), -5.0..=5.0).id("offset")];
    let offset = |offset| Meter {
        offset,
        ..Meter::default()
    };
    let as_float = Meter {
        float: -1.25,
        ..Meter::default()
    };
    assert_eq!(update(two, &offset(-125), three), (offset(-1250), vec![]));
    assert_eq!(
        update(two, &offset(-125), float),
        (as_float.clone(), vec![])
    );
    assert_eq!(update(float, &as_float, two), (offset(-125), vec![]));
    assert_eq!(
        update(two, &offset(-126), one),
        (offset(-13), vec!["offset Altered".into()])
    );
}

#[test]
fn a_rename_is_reported_and_kept_and_the_table_can_name_the_old_name() {
    let old = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Choice::<u8>::new("", field!(Meter.unit), &[(0, "Off"), (1, "Eco")]).id("unit"),
    ];
    let careless = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("limit"),
        Choice::<u8>::new("", field!(Meter.unit), &[(0, "Off"), (1, "Thrifty")]).id("unit"),
    ];
    let careful = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300)
            .id("limit")
            .old_id("max"),
        Choice::<u8>::new("", field!(Meter.unit), &[(0, "Off"), (1, "Thrifty")])
            .id("unit")
            .renamed(&[("Eco", "Thrifty")]),
    ];
    let state = Meter {
        max: 240,
        unit: 1,
        ..Meter::default()
    };
    assert_eq!(
        update(old, &state, careless),
        (
            Meter::default(),
            vec!["limit NotSaved".into(), "unit Unusable".into()]
        )
    );

    for mut memory in Memory::all() {
        let mut loaded = Meter::default();
        memory.save(old, &state).unwrap();
        assert_eq!(
            (memory.store(careful).losses(&mut loaded), &loaded),
            (vec![], &state)
        );
        memory
            .save(
                careful,
                &Meter {
                    max: 100,
                    ..loaded.clone()
                },
            )
            .unwrap();
        // The value is saved under both ids, for a rollback.
        for firmware in [old, careful] {
            let mut loaded = Meter::default();
            memory.load(firmware, &mut loaded).unwrap();
            assert_eq!(loaded.max, 100);
        }
    }
}

#[test]
fn a_range_that_waits_for_a_measurement_does_not_cost_the_value() {
    let page = meter![
        Number::<u16>::new("", field!(Meter.level), 0..=999)
            .id("level")
            .range_with(|meter| 0..=meter.measured)
    ];
    for mut memory in Memory::all() {
        memory
            .save(
                page,
                &Meter {
                    level: 400,
                    measured: 500,
                    ..Meter::default()
                },
            )
            .unwrap();
        // A range that leaves no choice is taken as not known yet. Any other counts, but only for this run.
        for (measured, level) in [(0, 400), (300, 300), (500, 400)] {
            let (mut state, mut store) = (
                Meter {
                    measured,
                    ..Meter::default()
                },
                memory.store(page),
            );
            store.load(&mut state).unwrap();
            store.save(&state).unwrap();
            assert_eq!(state.level, level);
        }
    }
}

pages! {
    static MESH: Page<Meter> = [Repeat::new("", field!(Meter.mesh.0), POINT)];
    static POINT: Page<Meter> = [Number::<i16>::new("", field!(Meter.mesh.0[_]), -999..=999).id("z")];
    static WIDER: Page<Meter> = [Repeat::new("", field!(Meter.mesh.0), WIDER_POINT)];
    static WIDER_POINT: Page<Meter> = [
        Number::<i16>::new("", field!(Meter.mesh.0[_]), -999..=999).id("new"),
        Number::<i16>::new("", field!(Meter.mesh.0[_]), -999..=999).id("z"),
    ];
}

#[test]
fn an_array_costs_about_its_own_bytes_and_the_stored_size_is_exact() {
    const SIZE: usize = MESH.stored_size();
    assert_eq!(SIZE, 13 + 200 * 2 + 13 * 8);
    let state = Meter {
        mesh: Mesh(core::array::from_fn(|place| place as i16 * 9 - 900)),
        ..Meter::default()
    };
    assert_eq!(
        Memory::eeprom(2 * SIZE - 1).save(MESH, &state),
        Err(StoreError::Full)
    );
    let (mut memory, mut loaded) = (Memory::eeprom(2 * SIZE), Meter::default());
    memory.save(MESH, &state).unwrap();
    assert_eq!(
        (memory.store(MESH).losses(&mut loaded), loaded),
        (vec![], state)
    );
}

#[test]
fn a_load_after_an_update_reads_each_copy_a_few_times() {
    for bytes in [4096, 16_384] {
        let mut memory = Memory::eeprom(bytes);
        memory.save(MESH, &Meter::default()).unwrap();
        let saved = memory.take_usage().bytes_written;
        memory.load(WIDER, &mut Meter::default()).unwrap();
        assert!(memory.take_usage().bytes_read < 2 * saved);
    }
}

#[test]
fn a_value_that_a_load_has_cut_stays_so_once_its_limit_is_raised_and_saved() {
    const LEVEL: Binding<Meter, u16> = Binding::accessor(
        |meter, _| Some(meter.level),
        |meter, _, level| {
            meter.level = level;
            Ok(())
        },
    );
    let field = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Number::<u16>::new("", field!(Meter.level), 0..=300)
            .id("level")
            .range_with(|meter| 0..=meter.max)
    ];
    let setter = meter![
        Number::<u16>::new("", field!(Meter.max), 0..=300).id("max"),
        Number::<u16>::new("", LEVEL, 0..=300)
            .id("level")
            .range_with(|meter| 0..=meter.max)
            .stored()
    ];
    let with = |max, level| Meter {
        max,
        level,
        ..Meter::default()
    };
    for (mut memory, page) in Memory::all()
        .into_iter()
        .flat_map(|memory| [(memory.clone(), field), (memory, setter)])
    {
        memory.save(page, &with(100, 240)).unwrap();
        let (mut state, mut store) = (Meter::default(), memory.store(page));
        store.load(&mut state).unwrap();
        assert_eq!(state, with(100, 100));
        store.save(&with(300, 100)).unwrap();
        memory.load(page, &mut state).unwrap();
        assert_eq!(state, with(300, 100));
    }
}

#[test]
fn a_rollback_to_a_shorter_array_keeps_the_other_elements() {
    pages! {
        static FIFTY: Page<Meter> = [Repeat::times("", 50, POINT)];
        static ONE: Page<Meter> = [Repeat::times("", 1, POINT)];
        static SEVENTEEN: Page<Meter> = [Repeat::times("", 17, POINT)];
        static TWENTY_FOUR: Page<Meter> = [Repeat::times("", 24, POINT)];
    }
    let memories = [
        Memory::eeprom(400),
        Memory::eeprom(512),
        Memory::eeprom(4096),
    ];
    for mut memory in memories.into_iter().chain(Memory::all()) {
        let mut state = Meter::default();
        (0..50).for_each(|place| state.mesh.0[place] = place as i16 + 1);
        memory.save(FIFTY, &state).unwrap();
        for (page, last) in [
            (TWENTY_FOUR, 23),
            (SEVENTEEN, 16),
            (ONE, 0),
            (FIFTY, 49),
            (SEVENTEEN, 16),
        ] {
            let (mut older, mut store) = (Meter::default(), memory.store(page));
            store.load(&mut older).unwrap();
            for _ in 0..3 {
                older.mesh.0[last] += 100;
                store.save(&older).unwrap();
            }
            state.mesh.0[last] += 300;
            let mut newer = Meter::default();
            memory.clone().load(FIFTY, &mut newer).unwrap();
            assert_eq!(newer, state, "{} bytes, {last}", memory.bytes().len());
        }
    }
}

#[test]
fn a_kind_of_ones_own_that_is_a_choice_loads_as_it_was_saved() {
    #[derive(Clone, Copy)]
    struct Gear;
    impl<S> Kind<S> for Gear {
        type Value = u16;

        fn schema(&self) -> Schema {
            Schema::Choice { count: 4 }
        }
    }
    impl<S> Editor<S> for Gear {
        type State = ();

        fn show(&self, _: &u16, _: Context<'_, S>, _: &mut lcd_backpack::Region<'_>) {}

        fn press(&self, _: &mut u16, _: &mut (), press: Press, _: Context<'_, S>) -> Reply {
            press.usual_reply()
        }
    }
    let page = meter![Custom::<Gear>::new("", field!(Meter.level), Gear).id("gear")];
    for level in 0..4 {
        let state = Meter {
            level,
            ..Meter::default()
        };
        assert_eq!(update(page, &state, page), (state, vec![]));
    }
}

#[test]
fn the_first_load_says_that_a_table_is_too_large_for_the_memory_or_the_ram() {
    let mut state = Meter::default();
    for mut memory in [Memory::eeprom(1024), Memory::Blocking(Flash::new(2))] {
        assert_eq!(memory.load(MESH, &mut state), Err(StoreError::Full));
        // The same after an update.
        memory
            .save(meter![Repeat::times("", 3, POINT)], &state)
            .unwrap();
        assert_eq!(memory.load(MESH, &mut state), Err(StoreError::Full));
    }
    const RAM: usize = MESH.snapshot_size();
    let chip = FragileEeprom::new(4096);
    assert_eq!(
        EepromStore::<_, _, _, RAM>::sized(chip.clone(), MESH).load(&mut state),
        Ok(Found::Erased)
    );
    assert_eq!(
        EepromStore::<_, _, _, { RAM - 1 }>::sized(chip, MESH).load(&mut state),
        Err(StoreError::Full)
    );
}
