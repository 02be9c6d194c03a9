//! Settings over a firmware update.

use crate::media::Memory;
use fastrand::Rng;
use heapless::String;
use lcd_backpack_ui::menu::store::Found;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};

#[test]
fn arrays_grow_text_shrinks_and_what_changed_its_meaning_takes_its_default() {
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
                level: 7,
                flag: 7,
                most: 200
            }
        );
    }
}

const IDS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const NAMES: [&str; 5] = ["Off", "Low", "Mid", "High", "Auto"];

/// A field of each type for each id.
#[derive(Default)]
struct State {
    tiny: [i8; 6],
    small: [u16; 6],
    large: [i64; 6],
    option: [u8; 6],
}

type Row = &'static dyn Item<State, ()>;

/// What one firmware makes of an id.
enum Plan {
    Integer {
        kind: usize,
        low: i64,
        high: i64,
    },
    /// The names of the values from 0.
    Choice(Vec<&'static str>),
}

macro_rules! fields {
    ($array:ident) => {
        [
            field!(State.$array[0]),
            field!(State.$array[1]),
            field!(State.$array[2]),
            field!(State.$array[3]),
            field!(State.$array[4]),
            field!(State.$array[5]),
        ]
    };
}

fn leak(item: impl Item<State, ()> + 'static) -> Row {
    Box::leak(Box::new(item))
}

impl Plan {
    fn random(random: &mut Rng) -> Option<Self> {
        let kind = random.usize(..5);
        if let Some(&(least, most)) = [(-128, 127), (0, 65_535), (-100_000, 100_000)].get(kind) {
            let mut end = |extreme| {
                if random.bool() {
                    extreme
                } else {
                    random.i64(least..=most)
                }
            };
            let (one, other) = (end(least), end(most));
            return Some(Self::Integer {
                kind,
                low: one.min(other),
                high: one.max(other),
            });
        }
        let mut names = NAMES.to_vec();
        random.shuffle(&mut names);
        names.truncate(random.usize(2..=5));
        (kind == 3).then_some(Self::Choice(names))
    }

    fn row(&self, slot: usize, label: &'static str) -> Row {
        let id = IDS[slot];
        match *self {
            Self::Integer { kind: 0, low, high } => {
                leak(Number::new(label, fields!(tiny)[slot], low as i8..=high as i8).id(id))
            }
            Self::Integer { kind: 1, low, high } => {
                leak(Number::new(label, fields!(small)[slot], low as u16..=high as u16).id(id))
            }
            Self::Integer { low, high, .. } => {
                leak(Number::new(label, fields!(large)[slot], low..=high).id(id))
            }
            Self::Choice(ref names) => {
                let options: Vec<_> = (0..).zip(names.iter().copied()).collect();
                leak(Choice::new(label, fields!(option)[slot], options.leak()).id(id))
            }
        }
    }

    fn set(&self, state: &mut State, slot: usize, random: &mut Rng) {
        let value = match self {
            Self::Integer { low, high, .. } => random.i64(low..=high),
            Self::Choice(names) => random.usize(..names.len()) as i64,
        };
        (state.tiny[slot], state.small[slot]) = (value as i8, value as u16);
        (state.large[slot], state.option[slot]) = (value, value as u8);
    }

    fn get(&self, state: &State, slot: usize) -> i64 {
        match self {
            Self::Integer { kind, .. } => [
                state.tiny[slot].into(),
                state.small[slot].into(),
                state.large[slot],
            ][*kind],
            Self::Choice(_) => state.option[slot].into(),
        }
    }
}

/// A table with its rows in any order and at any depth, and values for it.
fn firmware(random: &mut Rng) -> ([Option<Plan>; 6], Page<State>, State) {
    let (plans, mut state) = (IDS.map(|_| Plan::random(random)), State::default());
    let mut rows = Vec::new();
    for (slot, plan) in plans.iter().enumerate() {
        if let Some(plan) = plan {
            plan.set(&mut state, slot, random);
            rows.push(plan.row(slot, random.choice(NAMES).unwrap()));
        }
        random.shuffle(&mut rows);
        if random.bool() {
            let below = rows.split_off(rows.len() / 2);
            rows.push(leak(Submenu::new("More", below.leak())));
        }
    }
    (plans, rows.leak(), state)
}

#[test]
fn over_any_pair_of_tables_what_still_applies_is_kept_and_the_rest_is_the_default() {
    let (mut random, mut kept) = (Rng::with_seed(2), 0);
    for _ in 0..1500 {
        for mut memory in Memory::all() {
            let (old_plans, old_page, old) = firmware(&mut random);
            let (plans, page, mut state) = firmware(&mut random);
            let expected: Vec<_> = (0..6)
                .map(|slot| {
                    let plan = plans[slot].as_ref()?;
                    let saved = old_plans[slot]
                        .as_ref()
                        .map(|plan| (plan, plan.get(&old, slot)));
                    let carried = match (saved, plan) {
                        (Some((Plan::Integer { .. }, value)), &Plan::Integer { low, high, .. }) => {
                            Some(value.clamp(low, high))
                        }
                        (Some((Plan::Choice(old), value)), Plan::Choice(new)) => new
                            .iter()
                            .position(|&name| name == old[value as usize])
                            .map(|place| place as i64),
                        _ => None,
                    };
                    kept += usize::from(carried.is_some());
                    Some(carried.unwrap_or(plan.get(&state, slot)))
                })
                .collect();
            memory.save(old_page, &old).unwrap();
            assert_eq!(memory.load(page, &mut state), Ok(Found::Settings));
            let got: Vec<_> = (0..6)
                .map(|slot| Some(plans[slot].as_ref()?.get(&state, slot)))
                .collect();
            assert_eq!(got, expected);
        }
    }
    assert!(kept > 5000);
}
