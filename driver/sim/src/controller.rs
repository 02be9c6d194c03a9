//! The controller as its pins see it: edges, nibbles and busy time.

use crate::memory::Memory;
use crate::{BusyFlag, BusyUntil, Rule, Spec, Start, Violation};
use std::time::Duration;

const POWER_UP: Duration = Duration::from_millis(40);
/// Keeps a long run with a broken driver in bounded memory.
const MOST_VIOLATIONS: usize = 1000;

/// Counts of events that a person in front of the module could notice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Activity {
    clears: u64,
    glyph_writes: u64,
    torn_glyphs: u64,
    pub(crate) light_changes: u64,
}

impl Activity {
    /// Clear instructions carried out.
    pub fn clears(&self) -> u64 {
        self.clears
    }

    /// Bytes written to CGRAM.
    pub fn glyph_writes(&self) -> u64 {
        self.glyph_writes
    }

    /// CGRAM writes that changed a glyph while a cell showed it.
    pub fn torn_glyphs(&self) -> u64 {
        self.torn_glyphs
    }

    /// Changes of the backlight's pin.
    pub fn light_changes(&self) -> u64 {
        self.light_changes
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pins {
    pub rs: bool,
    pub rw: bool,
    pub e: bool,
    pub nibble: u8,
}

#[derive(Debug)]
pub(crate) struct Controller {
    pub spec: Spec,
    pub memory: Memory,
    pub activity: Activity,
    pub violations: Vec<Violation>,
    pub deaf_for_a_pulse: bool,
    pins: Pins,
    first_half: Option<Pins>,
    ready_at: Duration,
    /// When E rose. `None` if it has been high since power came on.
    rose_at: Option<Duration>,
}

impl Controller {
    pub fn new(spec: Spec, pins: Pins, now: Duration) -> Self {
        let mut controller = Self {
            spec,
            memory: Memory::after_reset(),
            activity: Activity::default(),
            violations: Vec::new(),
            deaf_for_a_pulse: false,
            pins,
            first_half: None,
            ready_at: now + POWER_UP,
            rose_at: None,
        };
        if spec.start != Start::PowerUp {
            controller.warm_up(now);
        }
        controller
    }

    fn warm_up(&mut self, now: Duration) {
        self.ready_at = now;
        self.memory.ddram = std::array::from_fn(|i| b'a' + (i % 26) as u8);
        let function = if self.spec.start == Start::EightBit {
            0x38
        } else {
            0x28
        };
        for code in [function, 0x0F, 0x05, 0x18, 0x18, 0x18, 0x87] {
            self.memory.execute(code);
        }
        if let Start::HalfByte(nibble) | Start::MidPulse(nibble) = self.spec.start {
            self.first_half = Some(Pins {
                nibble: nibble & 15,
                ..self.pins
            });
        }
    }

    pub fn reset(&mut self, pins: Pins, now: Duration) {
        self.memory = Memory::after_reset();
        (self.pins, self.first_half, self.rose_at) = (pins, None, None);
        self.ready_at = now + POWER_UP;
    }

    fn report(&mut self, rule: Rule, at: Duration) {
        if self.violations.len() < MOST_VIOLATIONS {
            self.violations.push(Violation { rule, at });
        }
    }

    pub fn drive(&mut self, pins: Pins, now: Duration) {
        let old = self.pins;
        let control_moved = (old.rs, old.rw) != (pins.rs, pins.rw);
        if pins.e && control_moved {
            self.report(Rule::SetUp, now);
        }
        if pins.e && !old.e {
            self.rose_at = Some(now);
        }
        if old.e && !pins.e {
            if control_moved || (!old.rw && old.nibble != pins.nibble) {
                self.report(Rule::Hold, now);
            }
            self.pulse(now);
        }
        self.pins = pins;
        if self
            .output(now)
            .is_some_and(|driven| driven & !pins.nibble != 0)
        {
            self.report(Rule::Contention, now);
        }
    }

    fn too_early(&self, now: Duration) -> bool {
        let edge = match self.spec.busy_until {
            BusyUntil::Fall => now,
            BusyUntil::Rise => self.rose_at.unwrap_or(now),
        };
        edge < self.ready_at
    }

    /// What the controller puts on D4 to D7.
    fn output(&mut self, now: Duration) -> Option<u8> {
        if !(self.pins.e && self.pins.rw) {
            return None;
        }
        let byte = if self.pins.rs {
            let valid = self.memory.prefetched && !self.too_early(now);
            self.memory
                .at_counter()
                .map_or(0, |byte| if valid { *byte } else { *byte ^ 0x55 })
        } else {
            let moment = match self.spec.busy_flag {
                BusyFlag::Live => now,
                BusyFlag::Latched => self.rose_at.unwrap_or(now),
            };
            u8::from(moment < self.ready_at) << 7 | self.memory.counter
        };
        Some(if self.first_half.is_some() {
            byte & 15
        } else {
            byte >> 4
        })
    }

    /// The same, at a moment when the host looks at it.
    pub fn sample(&mut self, now: Duration) -> Option<u8> {
        let driven = self.output(now)?;
        if self.pins.rs
            && self.rose_at.is_some()
            && (!self.memory.prefetched || self.too_early(now))
        {
            self.report(Rule::InvalidRead, now);
        }
        Some(driven)
    }

    /// A falling edge of E, with the pins as they were just before it.
    pub fn pulse(&mut self, now: Duration) {
        let pins = self.pins;
        if std::mem::take(&mut self.deaf_for_a_pulse) {
            return;
        }
        let status_read = pins.rw && !pins.rs;
        if !status_read && self.too_early(now) {
            return self.report(Rule::Busy, now);
        }
        let byte = if self.memory.eight_bit {
            // D0 to D3 are open, and pulled up inside the controller.
            pins.nibble << 4 | 15
        } else if let Some(first) = self.first_half.take() {
            if (first.rs, first.rw) != (pins.rs, pins.rw) {
                self.report(Rule::MixedHalves, now);
            }
            first.nibble << 4 | pins.nibble
        } else {
            self.first_half = Some(pins);
            return;
        };
        match (pins.rs, pins.rw) {
            (false, true) => {}
            (false, false) => self.execute(byte, now),
            (true, true) => self.access(None, now),
            (true, false) => self.access(Some(byte), now),
        }
    }

    pub fn execute(&mut self, code: u8, now: Duration) {
        self.memory.execute(code);
        self.activity.clears += u64::from(code == 1);
        if self.memory.eight_bit {
            self.first_half = None;
        }
        let takes = if matches!(code, 1..=3) {
            self.spec.long
        } else {
            self.spec.short
        };
        self.ready_at = self.ready_at.max(now + takes);
    }

    fn access(&mut self, written: Option<u8>, now: Duration) {
        if let (true, Some(byte)) = (self.memory.in_cgram, written) {
            let address = usize::from(self.memory.counter);
            let changes = (self.memory.cgram[address] ^ byte) & 0x1F != 0;
            self.activity.glyph_writes += 1;
            self.activity.torn_glyphs += u64::from(changes && self.shows_cgram(address));
        }
        match self.memory.at_counter() {
            Some(cell) => *cell = written.unwrap_or(*cell),
            None => self.report(Rule::Address, now),
        }
        let memory = &mut self.memory;
        if written.is_some() && memory.follow && !memory.in_cgram {
            memory.shift_display(memory.increment);
        }
        memory.count(memory.increment);
        memory.prefetched = written.is_none();
        self.ready_at = now + self.spec.short;
    }

    /// The character code that a cell shows.
    pub fn code_at(&self, column: u8, row: u8) -> Option<u8> {
        let address = self.memory.shown_at(self.spec.segment(column, row))?;
        Some(self.memory.ddram[self.memory.ddram_index(address)?])
    }

    fn shows_cgram(&self, address: usize) -> bool {
        (0..self.spec.rows)
            .flat_map(|row| (0..self.spec.columns).map(move |column| (column, row)))
            .filter_map(|(column, row)| self.memory.glyph_rows(self.code_at(column, row)?))
            .any(|rows| rows.contains(&address))
    }
}
