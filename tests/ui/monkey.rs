//! Random keys, state changes and time jumps, on every size.

use crate::panel::Panel;
use crate::settings::*;
use fastrand::Rng;
use lcd_backpack::{Checks, Config, Pack, Rom};
use lcd_backpack_tests::{Rig, sizes};
use lcd_backpack_ui::Key::{self, *};
use lcd_backpack_ui::menu::{Change, Event, Menu, clamp};

const KEYS: [Key; 14] = [
    Up,
    Down,
    Down,
    Down,
    Left,
    Right,
    Enter,
    Enter,
    Enter,
    Enter,
    Back,
    Clockwise,
    Clockwise,
    CounterClockwise,
];

/// What the glass must have shown for an event to be allowed.
fn justifies(seen: &[String], event: Event<Command>, before: &Settings, after: &Settings) -> bool {
    let focused = |label: &str| {
        seen.iter().any(|row| {
            row.strip_prefix('>')
                .is_some_and(|row| row.starts_with(label))
        })
    };
    match event {
        Event::Command(Command::Start) => focused("Start") && before.hidden & 8 == 0,
        Event::Command(Command::Reset) => seen.concat().contains("[Yes]"),
        Event::Command(Command::Join(index)) => focused(before.networks[index]),
        // On eight columns the label and the value take turns.
        Event::Changed if before.beep != after.beep => {
            before.disabled & 4 == 0 && (focused("Beep") || focused("  "))
        }
        Event::Changed => seen.concat().contains(['[', '#']),
        _ => true,
    }
}

#[test]
fn a_hundred_thousand_keys_on_every_size_keep_every_promise() {
    for (seed, (module, spec)) in (0..).zip(sizes()) {
        let mut rng = Rng::with_seed(seed);
        let menu = Menu::new(EVERYTHING).sleep_ms(60_000);
        let config = Config::new(module.with_rom(Rom::A00))
            .packs(Pack::ALL)
            .checks(Checks::Off);
        let mut panel = Panel::with(
            Rig::new(spec, config),
            if seed % 2 == 0 {
                menu.back_row("Back")
            } else {
                menu
            },
        );
        let (mut seen, mut commands, mut changes) = (Vec::new(), 0, 0);
        for step in 0..100_000 {
            match rng.u16(..400) {
                0 => panel.now = rng.u32(..),
                1 => panel.now = u32::MAX - rng.u32(..500),
                2..=12 => panel.state.hidden = rng.u8(..) & rng.u8(..),
                13..=20 => panel.state.disabled = rng.u8(..) & rng.u8(..),
                21..=30 => {
                    let count = rng.usize(..5);
                    panel.state.networks =
                        rng.choose_multiple(["Attic", "Barn", "Cellar", "Den"], count);
                    rng.shuffle(&mut panel.state.networks);
                }
                _ => panel.now = panel.now.wrapping_add(rng.u32(..300)),
            }
            let before = panel.state.clone();
            panel.update(rng.choice(KEYS));
            if let Some(event) = panel.events.pop() {
                assert!(
                    justifies(&seen, event, &before, &panel.state),
                    "seed {seed} step {step}: {event:?} after {seen:?}"
                );
                commands += u32::from(matches!(event, Event::Command(_)));
                changes += u32::from(event == Event::Changed);
            }
            assert_eq!(
                clamp(EVERYTHING, &mut panel.state.clone()),
                Change::Unchanged,
                "seed {seed} step {step}"
            );
            if rng.u8(..10) > 0 {
                panel.now = panel.now.wrapping_add(if rng.u8(..20) == 0 {
                    rng.u32(..4000)
                } else {
                    0
                });
                seen = panel.draw().rig.module.glass().text();
                let marks = seen
                    .iter()
                    .filter(|row| row.starts_with(['>', 'x']))
                    .count();
                let text = seen.concat();
                let elsewhere = [
                    "[", "##", "home", " --", "long", "message", "that", "needs", "several", "rows",
                ];
                assert!(
                    marks == 1 || elsewhere.iter().any(|word| text.contains(word)),
                    "seed {seed} step {step}: {seen:?}"
                );
            }
        }
        assert!(
            commands > 100 && changes > 100,
            "the keys must get somewhere: {commands}, {changes}"
        );
        assert_eq!(
            (
                panel.rig.module.violations(),
                panel.rig.module.activity().torn_glyphs()
            ),
            (vec![], 0)
        );
    }
}
