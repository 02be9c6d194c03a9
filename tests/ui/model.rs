//! Keys, console lines, alarms, timeouts and the program's own writes, against a small model.
//!
//! The model knows only the committed values. It learns what the user has accepted from the glass.

use crate::machine::*;
use crate::media::Memory;
use crate::panel::*;
use fastrand::Rng;
use lcd_backpack_tests::sample;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Key, field, pages};

pages! {
    static TOP: Page<Machine> = [
        Number::<u16>::new("max", field!(Machine.max), 0..=300).step(50).preview().id("max"),
        Number::<u16>::new("level", field!(Machine.level), 0..=300)
            .step(30).range_with(|m| 0..=m.max).preview().id("level"),
        Number::<u16>::new("port", field!(Machine.port), 0..=300).step(70).id("port"),
        Number::<u16>::new("heat", HEATER, 0..=300).step(40).preview().id("heat"),
        Wizard::new("both", BOTH),
    ];
    static BOTH: Page<Machine> = [
        Number::<u16>::new("1 max", field!(Machine.max), 0..=300).step(50),
        Number::<u16>::new("2 level", field!(Machine.level), 0..=300).step(30).range_with(|m| 0..=m.max),
    ];
    static HOT: Dialog<Machine> = [Message::new("Hot")];
}

const IDS: [&str; 4] = ["max", "level", "port", "heat"];
const MAX: usize = 0;
const LEVEL: usize = 1;
const HEAT: usize = 3;

fn values(machine: &mut Machine) -> [&mut u16; 4] {
    [
        &mut machine.max,
        &mut machine.level,
        &mut machine.port,
        &mut machine.heaters[0],
    ]
}

/// The label and the value of the editor that shows.
fn editor(unit: &Unit) -> Option<(String, u16)> {
    let rows = unit.glass().text();
    let value = rows[1].trim().strip_prefix('[')?.strip_suffix(']')?;
    Some((rows[0].trim().into(), value.parse().unwrap()))
}

struct Run {
    unit: Unit,
    memory: Memory,
    committed: [u16; 4],
    /// What the user has turned the wizard's first step to, unless a console has set it since.
    first_step: Option<u16>,
    accepted: usize,
}

impl Run {
    fn commit(&mut self, row: usize, value: u16) {
        self.committed[row] = value;
        self.committed[LEVEL] = self.committed[LEVEL].min(self.committed[MAX]);
    }

    fn turn(&mut self, key: Option<Key>, ms: u32) {
        let (before, unit) = (editor(self.unit.draw()), &mut self.unit);
        unit.now_ms += ms;
        let event = unit
            .panel
            .menu
            .update(&mut unit.panel.state, key, unit.now_ms);
        let after = editor(unit.draw());
        match (key, before, after) {
            (Some(Key::Enter), Some((label, value)), None) => {
                if let Some(max) = self.first_step.filter(|_| label == "2 level") {
                    self.commit(MAX, max);
                }
                let row = IDS.iter().position(|id| label.ends_with(id)).unwrap();
                self.commit(row, value);
                self.accepted += 1;
            }
            (Some(Key::Up | Key::Down), Some((label, old)), Some((_, new)))
                if label == "1 max" && old != new =>
            {
                self.first_step = Some(new);
            }
            _ => {}
        }
        // In a list, no wizard is under way.
        if self
            .unit
            .glass()
            .text()
            .iter()
            .any(|row| row.starts_with('>'))
        {
            self.first_step = None;
        }
        if let Some(Event::Changed | Event::Save) = event {
            assert_eq!(
                values(&mut self.unit.panel.state).map(|value| *value),
                self.committed,
                "{event:?}"
            );
        }
        if event == Some(Event::Save) {
            self.memory.save(TOP, &self.unit.panel.state).unwrap();
        }
    }

    fn set(&mut self, row: usize, value: u16) {
        let is_allowed = value
            <= if row == LEVEL {
                self.committed[MAX]
            } else {
                300
            };
        let answer = self.unit.send(&format!("set {} {value}", IDS[row]));
        assert_eq!(answer == ["ok"], is_allowed, "{answer:?}");
        if is_allowed {
            self.commit(row, value);
            self.first_step.take_if(|_| row == MAX);
        }
    }

    /// The program keeps its own writes in range, and saves them.
    fn write(&mut self, row: usize, value: u16) {
        let value = match row {
            MAX => value.max(self.committed[LEVEL]),
            LEVEL => value.min(self.committed[MAX]),
            _ => value,
        };
        // A write of the very value that is being previewed cannot be told from none.
        if *values(&mut self.unit.panel.state)[row] != value {
            *values(&mut self.unit.panel.state)[row] = value;
            self.committed[row] = value;
            self.unit
                .panel
                .menu
                .undo_preview(&mut self.unit.panel.state);
            self.memory.save(TOP, &self.unit.panel.state).unwrap();
        }
    }

    /// Lets the menu time out, which leaves nothing uncommitted or unsaved.
    fn rest(&mut self) {
        [30_000, 0, 0, 0]
            .into_iter()
            .for_each(|ms| self.turn(None, ms));
        self.first_step = None;
        assert_eq!(
            values(&mut self.unit.panel.state).map(|value| *value),
            self.committed
        );
        assert!(self.unit.panel.state.level <= self.unit.panel.state.max);
        let mut loaded = Machine::default();
        self.memory.load(TOP, &mut loaded).unwrap();
        assert_eq!(
            values(&mut loaded).map(|value| *value)[..HEAT],
            self.committed[..HEAT]
        );
    }
}

#[test]
fn only_what_was_accepted_is_committed_and_stored_and_it_is_in_range() {
    use Key::*;
    for seed in sample(0..20) {
        let mut rng = Rng::with_seed(seed);
        let mut run = Run {
            unit: Unit::of(TOP),
            memory: Memory::eeprom(256),
            committed: values(&mut Machine::default()).map(|value| *value),
            first_step: None,
            accepted: 0,
        };
        for step in 0..3000 {
            let (row, value) = (rng.usize(..IDS.len()), rng.u16(..=320));
            match rng.u8(..100) {
                0 => run.rest(),
                1..=2 => _ = run.unit.alarm(HOT),
                3 => run.unit.panel.menu.withdraw(&mut run.unit.panel.state, HOT),
                4..=9 => run.set(row, value),
                10..=14 => run.write(row, value.min(300)),
                _ => run.turn(
                    rng.choice([Up, Down, Down, Enter, Enter, Enter, Right, Left, Back]),
                    200,
                ),
            }
            // An editor that the user has not touched catches up on the next turn.
            run.turn(None, rng.u32(..300));
            for (id, value) in IDS.into_iter().zip(run.committed) {
                let answer = run.unit.send(&format!("get {id}"));
                assert_eq!(
                    answer,
                    [format!("{id}={value}")],
                    "seed {seed}, step {step}"
                );
            }
            let state = &mut run.unit.panel.state;
            assert!(state.calls.drain(..).all(|value| value <= 300));
        }
        assert!(run.accepted > 50, "{}", run.accepted);
    }
}
