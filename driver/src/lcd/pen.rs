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
    /// The column at which a row begins.
    pub margin: u8,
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
            margin: 0,
            wraps: false,
            geometry,
            rom,
        }
    }

    pub fn contains(&self, column: u8, row: u8) -> bool {
        column < self.width && row < self.geometry.rows()
    }

    pub fn carriage_return(&mut self) {
        self.column = self.margin;
    }

    pub fn new_line(&mut self) {
        self.carriage_return();
        self.row = self.row.saturating_add(1);
    }

    /// Sends an instruction that takes the address counter away from the pen.
    pub fn leave(&mut self, link: &mut Link, instruction: u8) {
        self.counter = 0;
        link.instruct(instruction);
    }

    /// Brings the address counter to the pen, or writes `code` if it is there already.
    pub fn put(&mut self, link: &mut Link, code: Option<u8>) -> Put {
        if self.column >= self.width && self.wraps && code.is_some() {
            self.new_line();
        }
        if !self.contains(self.column, self.row) {
            return Put::Done;
        }
        let target = SET_DDRAM | self.geometry.address(self.column, self.row);
        if core::mem::replace(&mut self.counter, target) != target {
            link.instruct(target);
            return Put::Seeking;
        }
        if let Some(code) = code {
            link.write(code);
            self.column = self.column.wrapping_add(self.step);
            self.counter = target.wrapping_add(self.step);
        }
        Put::Done
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum Put {
    /// An address set went out first, so ask again.
    Seeking,
    /// Written, or clipped.
    Done,
}
