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
