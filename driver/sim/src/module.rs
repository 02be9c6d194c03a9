//! The handle through which a test watches a module and meddles with it.

use crate::board::{Board, Presence};
use crate::bus::Clock;
use crate::glass::Cell;
use crate::light::Source;
use crate::{Ack, Active, Activity, CathodePin, Channel, Cursor, Device, Expander, Fault};
use crate::{Glass, Spec, Violation, font, lock};
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

#[derive(Debug)]
struct State {
    board: Board,
    cathodes: [Option<(Source, Active)>; 3],
    names: HashMap<[u8; 8], char>,
}

/// A simulated module on its backpack. Clones are handles to the same module.
#[derive(Clone, Debug)]
pub struct Module(Arc<Mutex<State>>);

impl Module {
    pub(crate) fn new(spec: Spec, clock: Clock) -> Self {
        let board = Board::new(spec, clock);
        Self(Arc::new(Mutex::new(State {
            board,
            cathodes: [None, None, None],
            names: HashMap::new(),
        })))
    }

    /// What a person would see now.
    pub fn glass(&self) -> Glass {
        let state = lock(&self.0);
        let board = &state.board;
        let (spec, memory) = (&board.controller.spec, &board.controller.memory);
        let mut glass = Glass {
            columns: spec.columns,
            height: if memory.is_tall() { 11 } else { 8 },
            cells: Vec::new(),
            cursor: None,
            lit: board.is_lit(),
            color: state.color(),
        };
        let present = board.presence == Presence::Whole;
        let (underline, blink) = (memory.underline, memory.blink);
        for row in 0..spec.rows {
            for column in 0..spec.columns {
                let code = board.controller.code_at(column, row).filter(|_| present);
                glass.cells.push(state.cell(code.unwrap_or(b' ')));
                let here = memory.shown_at(spec.segment(column, row)) == Some(memory.counter);
                if present && here && !memory.in_cgram && (underline || blink) {
                    glass.cursor = Some(Cursor {
                        column,
                        row,
                        underline,
                        blink,
                    });
                }
            }
        }
        glass
    }

    /// The first thousand rules broken so far.
    pub fn violations(&self) -> Vec<Violation> {
        lock(&self.0).board.controller.violations.clone()
    }

    /// Asserts the text on the glass, as [`Glass::assert_text`], and that no rule was broken.
    #[track_caller]
    pub fn assert_shows(&self, rows: &[&str]) {
        assert_eq!(self.violations(), [], "rules were broken");
        self.glass().assert_text(rows);
    }

    /// Counts of clears, glyph writes and changes of light.
    pub fn activity(&self) -> Activity {
        lock(&self.0).board.controller.activity
    }

    /// Makes a fault happen now.
    pub fn inject(&self, fault: Fault) {
        lock(&self.0).board.inject(fault);
    }

    /// Makes a fault happen once this module has seen `bytes` more wire bytes, before the next.
    pub fn inject_after(&self, bytes: u64, fault: Fault) {
        lock(&self.0).board.schedule.push((bytes, fault));
    }

    /// How many faults from [`inject_after`](Self::inject_after) are still to come.
    pub fn pending_faults(&self) -> usize {
        lock(&self.0).board.schedule.len()
    }

    /// Makes cells that show this picture from CGRAM read as `name`. The first name stays.
    pub fn name_glyph(&self, rows: [u8; 8], name: char) {
        lock(&self.0).names.entry(rows).or_insert(name);
    }

    /// Wires a cathode to a spare pin of the backpack.
    pub fn cathode_on_backpack(&self, channel: Channel, pin: u8, active: Active) {
        self.wire(channel, Source::Backpack(pin), active);
    }

    /// Wires a cathode to a pin of another expander.
    pub fn cathode_on_expander(
        &self,
        channel: Channel,
        expander: &Expander,
        pin: u8,
        active: Active,
    ) {
        self.wire(channel, Source::Expander(expander.clone(), pin), active);
    }

    /// Wires a cathode to an MCU pin, and returns the pin.
    pub fn cathode_on_mcu(&self, channel: Channel, active: Active) -> CathodePin {
        let pin = CathodePin::new();
        self.wire(channel, Source::Mcu(pin.clone()), active);
        pin
    }

    fn wire(&self, channel: Channel, source: Source, active: Active) {
        lock(&self.0).cathodes[channel as usize] = Some((source, active));
    }
}

impl State {
    fn color(&self) -> Option<[u8; 3]> {
        let level = |cathode: &Option<(Source, Active)>| match cathode {
            Some((source, active)) if self.board.is_lit() => {
                source.brightness(*active, self.board.latch)
            }
            _ => 0,
        };
        self.cathodes
            .iter()
            .any(Option::is_some)
            .then(|| self.cathodes.each_ref().map(level))
    }

    fn cell(&self, code: u8) -> Cell {
        let controller = &self.board.controller;
        let mut dots = [0; 11];
        let Some(rows) = controller.memory.glyph_rows(code) else {
            let text = controller.spec.rom.character(code);
            dots[..8].copy_from_slice(&font::picture(text));
            return Cell { text, dots };
        };
        for (dot_row, byte) in dots.iter_mut().zip(&controller.memory.cgram[rows]) {
            *dot_row = byte & 0x1F;
        }
        let picture = std::array::from_fn(|row| dots[row]);
        let text = self
            .names
            .get(&picture)
            .copied()
            .unwrap_or_else(|| font::recognise(picture));
        Cell { text, dots }
    }
}

/// For joining the module to another bus model, such as an MCU emulator's.
impl Device for Module {
    fn holds_sda(&self) -> bool {
        lock(&self.0).board.holds_sda()
    }

    fn clock(&mut self) {
        lock(&self.0).board.clock();
    }

    fn select(&mut self) -> Ack {
        lock(&self.0).board.select()
    }

    fn write(&mut self, byte: u8) -> Ack {
        lock(&self.0).board.write(byte)
    }

    fn read(&mut self) -> u8 {
        lock(&self.0).board.read()
    }
}
