//! Firmware that goes forward and back at random, with power cuts and bad reads, against a model.

use crate::media::Memory;
use fastrand::Rng;
use lcd_backpack_sim::BadRead;
use lcd_backpack_tests::sample;
use lcd_backpack_ui::menu::console::{Headless, Remote};
use lcd_backpack_ui::menu::store::Saving;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{field, pages};
use std::collections::BTreeMap;

#[derive(Default)]
struct State {
    small: [i16; 3],
    large: [i64; 2],
    float: f32,
    mode: u8,
    name: heapless::String<8>,
    points: [i16; 20],
}

pages! {
    static ONE: Page<State> = [
        Number::<i16>::new("", field!(State.small[0]), 0..=275).id("max"),
        Number::<i16>::new("", field!(State.small[1]), -500..=500).decimals(2).id("offset"),
        Choice::<u8>::new("", field!(State.mode), &[(0, "Off"), (1, "Low")]).id("mode"),
        Repeat::times("", 3, POINT),
    ];
    static TWO: Page<State> = [
        TextInput::<8>::new("", field!(State.name)).id("name"),
        Choice::<u8>::new("", field!(State.mode), &[(2, "High"), (1, "Low"), (0, "Off")]).id("mode"),
        Number::<i64>::new("", field!(State.large[0]), -5000..=5000).decimals(3).id("offset"),
        Number::<i64>::new("", field!(State.large[1]), 0..=300).id("max"),
        Repeat::times("", 20, POINT),
    ];
    static THREE: Page<State> = [
        Number::<f32>::new("", field!(State.float), -5.0..=5.0).decimals(2).id("offset"),
        Number::<i16>::new("", field!(State.small[2]), 0..=100).id("max"),
        TextInput::<8>::new("", field!(State.name)).id("name"),
    ];
    static POINT: Page<State> = [Number::<i16>::new("", field!(State.points[_]), -999..=999).id("z")];
}

const IDS: [&str; 7] = ["max", "offset", "mode", "name", "z.1", "z.3", "z.18"];

/// What the user last chose for each id, in any firmware.
type Chosen = BTreeMap<&'static str, String>;

fn random_value(id: &str, random: &mut Rng) -> String {
    match id {
        "max" => random.u16(..=300).to_string(),
        "offset" => (f64::from(random.i8(-20..=20)) / 4.0).to_string(),
        "mode" => ["Off", "Low", "High"][random.usize(..3)].into(),
        "name" => (0..random.u8(1..=8)).map(|_| random.alphabetic()).collect(),
        _ => random.i16(-999..=999).to_string(),
    }
}

/// A setting with no zeros after its point. `None` if the firmware lacks it.
fn get(page: Page<State>, state: &State, id: &str) -> Option<String> {
    let text = Remote::new()
        .get(&Headless::new(page), state, id)
        .ok()?
        .text()
        .replace('"', "");
    Some(
        text.parse::<f64>()
            .map_or(text, |number| number.to_string()),
    )
}

/// Whether the state has every choice, or else the nearest that its firmware allows.
fn agrees(version: usize, state: &State, chosen: &Chosen) -> bool {
    IDS.iter().all(|&id| {
        let default = [("mode", "Off"), ("name", "")]
            .into_iter()
            .find(|pair| pair.0 == id)
            .map_or("0", |pair| pair.1);
        let expected = match (id, chosen.get(id).map_or(default, String::as_str)) {
            ("max", max) => max
                .parse::<u16>()
                .unwrap()
                .min([275, 300, 100][version])
                .to_string(),
            ("mode", "High") if version == 0 => default.into(),
            (_, value) => value.into(),
        };
        get([ONE, TWO, THREE][version], state, id).is_none_or(|value| value == expected)
    })
}

fn run_chain(mut memory: Memory, seed: u64) {
    let mut random = Rng::with_seed(seed);
    // After a save that failed, the memory may hold either.
    let mut possible = vec![Chosen::new()];
    for start in 0..25 {
        let version = random.usize(..3);
        let page = [ONE, TWO, THREE][version];
        let reach = 1 << random.u8(3..11);
        match random.u8(..4) {
            0 => memory.cut_power_after(random.usize(..reach)),
            1 => memory.spoil_reads(random.usize(..reach), 1, BadRead::Garbled),
            2 => memory.spoil_reads(random.usize(..reach), random.usize(1..30), BadRead::Failed),
            _ => {}
        }
        let (mut state, mut host, mut store) =
            (State::default(), Headless::new(page), memory.store(page));
        if store.load(&mut state).is_ok() {
            possible.retain(|chosen| agrees(version, &state, chosen));
            assert!(!possible.is_empty(), "seed {seed}, start {start}");
            let mut changed = possible.clone();
            for id in IDS {
                let value = random_value(id, &mut random);
                let is_new = random.u8(..3) == 0 && get(page, &state, id) != Some(value.clone());
                if is_new && Remote::new().set(&mut host, &mut state, id, &value).is_ok() {
                    changed
                        .iter_mut()
                        .for_each(|chosen| _ = chosen.insert(id, value.clone()));
                }
            }
            let mut polls = (0..).step_by(10).map(|now| store.poll(&host, &state, now));
            let outcome = if random.bool() {
                polls
                    .find(|saving| *saving != Ok(Saving::Busy))
                    .unwrap()
                    .map(drop)
            } else {
                store.save(&state)
            };
            if outcome.is_ok() {
                possible.clear();
            }
            possible.extend(changed);
        }
        memory.clear_faults();
    }
}

#[test]
fn every_choice_that_still_has_a_meaning_outlasts_updates_rollbacks_and_faults() {
    for memory in Memory::all() {
        sample(0..600).for_each(|seed| run_chain(memory.clone(), seed));
    }
    sample(0..20).for_each(|seed| run_chain(Memory::with_sectors().last().unwrap(), seed));
}
