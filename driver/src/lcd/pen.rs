//! Where the next character goes.

use crate::instruction::SET_DDRAM;
use crate::link::Link;
use crate::{Geometry, Module, Rom};

#[derive(Debug)]
#[repr(C)]
pub(super) struct Pen {
    pub column: u8,
    pub row: u8,
    /// The instruction that would set the address counter to where it is. Zero if that is not known.
    pub counter: u8,
    /// One, or minus one for text that runs leftward.
    pub step: u8,
    /// The columns that text may use.
    pub width: u8,
    pub wraps: bool,
    pub geometry: Geometry,
    pub rom: Rom,
}

impl Pen {
    #[inline(always)]
    pub const fn new(module: &Module) -> Self {
        let (geometry, rom) = (module.geometry, module.rom);
        Self {
            column: 0,
            row: 0,
            counter: 0,
            step: 1,
            width: geometry.columns(),
            wraps: false,
            geometry,
            rom,
        }
    }

    pub fn contains(&self, column: u8, row: u8) -> bool {
        column < self.width && row < self.geometry.rows()
    }

    pub fn carriage_return(&mut self) {
        self.column = if self.step == 1 {
            0
        } else {
            self.geometry.columns().wrapping_sub(1)
        };
    }

    pub fn new_line(&mut self) {
        self.carriage_return();
        self.row = self.row.saturating_add(1);
    }

    /// Brings the address counter to the pen. Returns whether that took an instruction.
    pub fn seek(&mut self, link: &mut Link) -> bool {
        let target = SET_DDRAM | self.geometry.address(self.column, self.row);
        let moves = self.contains(self.column, self.row) && self.counter != target;
        if moves {
            self.counter = target;
            link.instruct(target);
        }
        moves
    }

    /// Works toward writing a code. Returns whether it has now been written or clipped.
    pub fn put(&mut self, link: &mut Link, code: u8) -> bool {
        if self.column >= self.width && self.wraps {
            self.new_line();
        }
        if self.seek(link) {
            return false;
        }
        if self.contains(self.column, self.row) {
            link.write(code);
            self.column = self.column.wrapping_add(self.step);
            self.counter = self.counter.wrapping_add(self.step);
        }
        true
    }
}
