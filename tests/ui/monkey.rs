//! Random keys, typing, dialogs, state changes and time jumps, on every size.

use crate::panel::*;
use crate::settings::*;
use fastrand::Rng;
use lcd_backpack::{Checks, Config, Pack, Rom};
use lcd_backpack_tests::{sample, sizes};
use lcd_backpack_ui::Key::{self, *};
use lcd_backpack_ui::menu::{Change, Event, Menu, clamp};
use lcd_backpack_ui::{Input, field};
use std::collections::BTreeSet;

#[rustfmt::skip]
const KEYS: [Key; 14] =
    [Up, Down, Down, Down, Left, Right, Enter, Enter, Enter, Enter, Back, Clockwise, Clockwise, CounterClockwise];
const EDITORS: &str = "Target|Display lights|Huge|Mode|Beep|Name|Time|Date|IP|Reset|Service|Days|Most|Gain|Secret|Admin|For";
const TEXTS: &str = "home|Hi|Too hot|Zu warm|Too dry|A long message that needs several rows";
const IDS: &str = "run.1.2|run.3.1|on.2|longest|german|gain|secret|guide|deep|days|ip|date|time|name|huge|mode|beep|light";

/// What the glass showed, without a title and scroll marks.
#[derive(Debug, Default)]
struct Seen(Vec<String>);

impl Seen {
    fn focused(&self) -> Option<&str> {
        self.0.iter().find_map(|row| row.strip_prefix('>'))
    }

    /// Whether the focused row is this one. On eight columns its label and its value take turns.
    fn focuses(&self, label: &str, values: &[&str]) -> bool {
        self.focused()
            .is_some_and(|row| row.starts_with(label) || values.contains(&row.trim_start()))
    }

    /// Whether an editor's value ends in `value`. Brackets are left off one that fills the row.
    fn edits(&self, value: &str) -> bool {
        let bare = value.trim_matches(['[', ']']);
        self.0
            .iter()
            .any(|row| row.ends_with(value) || row.trim() == bare)
    }

    /// A label, and a value with one part in brackets.
    fn is_editor(&self) -> bool {
        let is_label = |row: &str| {
            EDITORS.split('|').any(|label| {
                format!("{label}   {label}").contains(row.trim().trim_matches('…').trim())
            })
        };
        let is_value = |row: &str| {
            let bracketed = row
                .split_once('[')
                .is_some_and(|(_, rest)| rest.contains(']'));
            // Only eight columns can be too few for the brackets, and only `Huge` can overflow more.
            bracketed
                || row.contains("###")
                || (row.chars().count() >= 7 && row.contains(char::is_numeric))
        };
        match &self.0[..] {
            [only] => is_value(only),
            [label, value, rest @ ..] => {
                is_label(label) && is_value(value) && rest.iter().all(String::is_empty)
            }
            [] => false,
        }
    }

    fn is_sane(&self) -> bool {
        let marks = self
            .0
            .iter()
            .filter(|row| row.starts_with(['>', 'x']))
            .count();
        let is_text = |text: &str| {
            !self.0[0].is_empty() && self.0.iter().all(|row| text.contains(row.as_str()))
        };
        marks == 1 || self.0[0] == " --" || self.is_editor() || TEXTS.split('|').any(is_text)
    }

    /// Whether the glass showed just the value that the row with this id has now been given.
    fn justifies_change(&self, id: &str, indices: [usize; 3], after: &Settings) -> bool {
        let switch = |label| self.focuses(label, &["On", "Off", "Ein", "Aus"]);
        let minutes = |value: u8| {
            self.edits(&format!(
                "[{value}{}]",
                if after.german { "Min" } else { "m" }
            ))
        };
        let ends_text = |text: &str| {
            self.edits(&format!(
                "{}[↵]",
                text.chars().last().map_or(String::new(), String::from)
            ))
        };
        match id {
            "beep" => after.disabled & 4 == 0 && switch("Beep"),
            "on" => switch("Used"),
            "german" => switch("Ger"),
            "target" => self.edits(&format!("[{:.1}°C]", f32::from(after.target) / 10.0)),
            "light" => self.edits(&format!("[{}]", after.light)),
            "huge" => {
                self.edits(&format!("{}]", after.huge.unsigned_abs()))
                    || self.edits(&after.huge.to_string())
                    || self.edits("########")
            }
            "mode" if after.german && after.mode != Mode::Cool => {
                self.edits(["[Aus]", "[Heizen]"][after.mode as usize])
            }
            "mode" => self.edits(&format!("[{:?}]", after.mode)),
            "name" | "guide" => ends_text(&after.name),
            "secret" => ends_text(&"*".repeat(after.secret.len())),
            "time" => self.edits(&format!("[{:02}]", after.time[1])),
            "date" => self.edits(&format!("[{:02}]", after.date[2])),
            "ip" => self.edits(&format!("[{}]", after.ip[3])),
            "days" => self.edits(if after.days & 4 == 0 { "-]" } else { "W]" }),
            "gain" => self.edits(&format!("{:.1}]", after.gain.abs())),
            "longest" => minutes(after.longest),
            "run" => minutes(after.zones[indices[0]].minutes[indices[1]]),
            _ => false,
        }
    }

    /// Whether the glass showed the row or the question that a key has answered after turns that were not drawn.
    fn offered(&self, event: Event<Command>, state: &Settings) -> bool {
        let has = |words: &[&str]| {
            self.0
                .iter()
                .any(|row| words.iter().any(|word| row.contains(word)))
        };
        match event {
            Event::Command(Command::Start) => has(&["Start"]) && state.hidden & 8 == 0,
            Event::Command(Command::Reset) => has(&["[Yes]", "[Ja]", "[No]", "[Nein]"]),
            Event::Command(Command::Join(index)) => has(&[state.networks[index]]),
            _ => self.is_editor() || has(&["Beep", "Used", "Ger", "On", "Off", "Ein", "Aus"]),
        }
    }

    fn justifies(&self, command: Command, state: &Settings) -> bool {
        match command {
            Command::Start => self.focuses("Start", &[]) && state.hidden & 8 == 0,
            Command::Reset => self.edits("[Yes]") || self.edits("[Ja]"),
            Command::Join(index) => self.focuses(state.networks[index], &[]),
        }
    }
}

fn look(bench: &mut Panel) -> Seen {
    let rows = bench.draw().glass().text();
    let skip = rows.len() > 2
        && (rows[0].starts_with("Guide")
            || rows[1..]
                .iter()
                .any(|row| row.starts_with(['>', 'x']) || row.starts_with(" --")));
    let rows = rows[skip.into()..].iter();
    Seen(
        rows.map(|row| row.trim_end_matches(['↑', '↓', '↕', ' ']).into())
            .collect(),
    )
}

/// Does what the program might do between two keys.
fn meddle(bench: &mut Panel, rng: &mut Rng) {
    let (menu, state) = (&mut bench.panel.menu, &mut bench.panel.state);
    match rng.u16(..800) {
        0 => bench.now_ms = rng.u32(..),
        1 => bench.now_ms = u32::MAX - rng.u32(..500),
        2..=12 => state.hidden = rng.u8(..) & rng.u8(..),
        13..=20 => state.disabled = rng.u8(..) & rng.u8(..),
        21..=30 => {
            let count = rng.usize(..5);
            state.networks = rng.choose_multiple(["Attic", "Barn", "Cellar", "Den"], count);
            rng.shuffle(&mut state.networks);
        }
        31..=34 => menu.dialog(
            state,
            rng.choice([HOT, ASK, dialog![TARGET], dialog![SERVICE], dialog![BEEP]])
                .unwrap(),
        ),
        35..=36 => _ = menu.alarm(state, rng.choice([HOT, DRY]).unwrap()),
        37 => menu.withdraw(state, rng.choice([HOT, DRY, ASK]).unwrap()),
        38..=60 => _ = menu.open_at(state, rng.choice(Vec::from_iter(IDS.split('|'))).unwrap()),
        _ => bench.now_ms = bench.now_ms.wrapping_add(rng.u32(..300)),
    }
}

fn any_input(rng: &mut Rng) -> Input {
    let key = rng.choice(KEYS).unwrap();
    let typed = match rng
        .choice(Vec::from_iter("0123456789011-.,:aZ ë\0<<".chars()))
        .unwrap()
    {
        '<' => Input::DELETE,
        c => Input::char(c),
    };
    match rng.u8(..10) {
        0 => typed,
        1 => typed.or(key),
        _ => key.into(),
    }
}

#[test]
fn a_hundred_thousand_keys_on_every_size_keep_every_promise() {
    let mut changed = BTreeSet::new();
    for (seed, (module, spec)) in sample((0..).zip(sizes())) {
        let mut rng = Rng::with_seed(seed);
        let menu = Menu::new(GARDEN).sleep_ms(60_000).translate(words);
        let menu = if seed % 2 == 0 {
            menu.back_row("Back")
        } else {
            menu.wrap().titles("Top")
        };
        let config = Config::new(module.with_rom(Rom::A00))
            .packs(Pack::ALL)
            .checks(Checks::Off);
        let (mut bench, mut seen, mut commands) = (
            Panel::configured(config, spec, App::new(menu)),
            Seen::default(),
            0,
        );
        let mut is_blind = false;
        for step in 0..100_000 {
            meddle(&mut bench, &mut rng);
            let before = bench.panel.state.clone();
            lcd_backpack_ui::Panel::input(&mut bench.panel, any_input(&mut rng), bench.now_ms);
            match bench.panel.events.pop() {
                Some(Event::Command(command)) => {
                    assert!(
                        seen.justifies(command, &before)
                            || (is_blind && seen.offered(Event::Command(command), &before)),
                        "seed {seed} step {step}: {command:?} after {seen:?}"
                    );
                    commands += 1;
                }
                Some(Event::Changed) => {
                    let id = bench.panel.menu.edited().unwrap();
                    let name = id.name().to_string();
                    assert!(
                        seen.justifies_change(&name, id.indices(), &bench.panel.state)
                            || (is_blind && seen.offered(Event::Changed, &before)),
                        "seed {seed} step {step}: {id} after {seen:?}"
                    );
                    // Only this one narrows the range of others.
                    let clamped = clamp(GARDEN, &mut bench.panel.state);
                    assert!(
                        clamped == Change::Unchanged || name == "longest",
                        "seed {seed} step {step}: {id}"
                    );
                    changed.insert(name);
                }
                _ => {
                    let previewed = Settings {
                        light: before.light,
                        gain: before.gain,
                        ..bench.panel.state.clone()
                    };
                    assert_eq!(
                        previewed, before,
                        "seed {seed} step {step}: a change with no event"
                    );
                    assert!(bench.panel.state.light <= 9 && bench.panel.state.gain.abs() <= 5.0);
                }
            }
            is_blind = rng.u8(..10) == 0;
            if !is_blind {
                let pause = if rng.u8(..20) == 0 {
                    rng.u32(..4000)
                } else {
                    0
                };
                bench.now_ms = bench.now_ms.wrapping_add(pause);
                seen = look(&mut bench);
                assert!(seen.is_sane(), "seed {seed} step {step}: {seen:?}");
            }
        }
        assert!(commands > 50, "the keys must get somewhere: {commands}");
        assert_eq!(
            (
                bench.module().violations(),
                bench.module().activity().torn_glyphs()
            ),
            (vec![], 0)
        );
    }
    assert_eq!(
        changed.len(),
        17,
        "every kind of row must have been changed: {changed:?}"
    );
}
