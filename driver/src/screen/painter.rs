//! Makes the glass equal the frame, one transfer at a time.
//!
//! A pass loads the glyphs that were missing when it began, and then visits every cell once. It never
//! starts over, so a frame that keeps changing cannot starve any cell.

use super::head::Head;
use super::slots::{Slots, bit};
use crate::frame::CELLS;
use crate::instruction::{SET_CGRAM, SET_DDRAM};
use crate::link::Link;
use crate::rom::FIRST_ROM_CODE;
use crate::{Frame, Geometry};

// Codes 8 to 15 only mirror the slots, so they are free to mean something else.
const UNKNOWN: u8 = 8;
const OFF_GLASS: u8 = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Choose,
    /// Takes the slot off the glass, so that nobody sees it half loaded.
    Evict,
    Load,
    /// Brings back the cells that had to make do without it.
    Show,
    Sweep,
    Done,
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Painter {
    phase: Phase,
    slot: u8,
    /// The next cell, or the next row of a glyph.
    next: u8,
    evicted: bool,
    /// Whether any cell has been written since this was last cleared.
    pub wrote: bool,
    pub slots: Slots,
    /// The codes in DDRAM.
    shadow: [u8; CELLS as usize],
}

impl Painter {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            phase: Phase::Done,
            slot: 0,
            next: 0,
            evicted: false,
            wrote: false,
            slots: Slots::new(),
            shadow: [OFF_GLASS; CELLS as usize],
        }
    }

    /// Stops believing anything about the controller's RAM.
    #[inline(never)]
    pub fn distrust(&mut self, geometry: &Geometry) {
        for row in 0..geometry.rows() {
            for column in 0..geometry.columns() {
                self.remember(geometry.index(column, row), UNKNOWN);
            }
        }
        self.slots.distrust();
    }

    fn remember(&mut self, index: u8, code: u8) {
        if let Some(cell) = self.shadow.get_mut(usize::from(index)) {
            *cell = code;
        }
    }

    #[inline(never)]
    fn shown(&self, index: u8) -> u8 {
        self.shadow
            .get(usize::from(index))
            .copied()
            .unwrap_or(OFF_GLASS)
    }

    /// The code that a cell on the glass is believed to hold.
    pub fn known(&self, index: u8) -> Option<u8> {
        Some(self.shown(index)).filter(|code| !(UNKNOWN..FIRST_ROM_CODE).contains(code))
    }

    /// The code that a cell should hold, given the glyphs that are loaded.
    pub fn wanted(&self, frame: &Frame, index: u8) -> u8 {
        let cell = frame.cell(index);
        match frame.glyph(cell) {
            Some((glyph, fallback)) => self
                .slots
                .find(&glyph, self.slots.ready)
                .unwrap_or(fallback),
            None => cell,
        }
    }

    pub fn begin(&mut self, frame: &Frame) {
        let on_glass = self
            .shadow
            .iter()
            .filter(|&&code| code < 8)
            .fold(0, |slots, &slot| slots | bit(slot));
        self.slots.plan(frame, on_glass);
        self.enter(Phase::Choose);
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.next) = (phase, 0);
    }

    /// May start one transfer. Returns `false` when the pass is over.
    pub fn feed(&mut self, link: &mut Link, head: &mut Head, frame: &Frame) -> bool {
        match self.phase {
            Phase::Done => return false,
            Phase::Choose => match self.slots.first(self.slots.pending) {
                Some(slot) => {
                    (self.slot, self.evicted) = (slot, false);
                    self.enter(if self.slots.suspect & bit(slot) == 0 {
                        Phase::Evict
                    } else {
                        Phase::Load
                    });
                }
                None => self.enter(Phase::Sweep),
            },
            Phase::Load => self.load(link, head),
            Phase::Evict | Phase::Show | Phase::Sweep => self.paint(link, head, frame),
        }
        true
    }

    fn load(&mut self, link: &mut Link, head: &mut Head) {
        let address = SET_CGRAM | self.slot << 3 | self.next;
        if head.counter != address {
            return head.set(link, address);
        }
        link.write(self.slots.picture(self.slot).row(self.next));
        // After the last slot this would read as DDRAM address 0, which it is not.
        head.counter = (address + 1) & !SET_DDRAM;
        self.next += 1;
        if self.next == 8 {
            self.slots.loaded(self.slot);
            self.enter(if self.evicted && self.slots.pending != 0 {
                Phase::Show
            } else {
                Phase::Choose
            });
        }
    }

    fn paint(&mut self, link: &mut Link, head: &mut Head, frame: &Frame) {
        while self.next < CELLS {
            let (index, shown) = (self.next, self.shown(self.next));
            let wanted = self.wanted(frame, index);
            let due = match self.phase {
                Phase::Evict => shown == self.slot || shown == UNKNOWN,
                Phase::Show => wanted == self.slot,
                _ => true,
            };
            if due && shown != wanted && shown != OFF_GLASS {
                return self.put(link, head, &frame.geometry, wanted);
            }
            self.next += 1;
        }
        self.enter(match self.phase {
            Phase::Evict => Phase::Load,
            Phase::Show => Phase::Choose,
            _ => Phase::Done,
        });
    }

    /// Works toward writing the next cell.
    fn put(&mut self, link: &mut Link, head: &mut Head, geometry: &Geometry, code: u8) {
        let (index, previous) = (self.next, self.next.wrapping_sub(1));
        let address = geometry.address_of_index(index);
        match self.known(previous) {
            // Writing one unchanged cell again is cheaper than jumping over it.
            Some(same) if head.counter == SET_DDRAM | geometry.address_of_index(previous) => {
                link.write(same);
                head.counter = SET_DDRAM | address;
            }
            _ if head.seek(link, address) => {}
            _ => {
                link.write(code);
                self.remember(index, code);
                (self.next, self.wrote, self.evicted) = (index + 1, true, true);
                // The datasheets do not say where the counter goes after the last cell.
                head.counter = if self.next < CELLS {
                    SET_DDRAM | geometry.address_of_index(self.next)
                } else {
                    0
                };
            }
        }
    }
}
