//! Where the next character goes.

use crate::config::{Geometry, Module};
use crate::controller::Transfer;
use crate::controller::counter::Location;
use crate::controller::instruction::Direction;
use crate::font::rom::Rom;
use crate::link::Link;

#[derive(Debug)]
#[repr(C)]
pub(super) struct Pen {
    pub column: u8,
    pub row: u8,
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

    pub fn step(&mut self, direction: Direction) {
        self.column = self.column.wrapping_add(direction.step());
    }

    /// Brings the address counter to the pen, and then writes `code` if there is one.
    pub fn put(&mut self, link: &mut Link, code: Option<u8>) -> Put {
        if self.column >= self.width && self.wraps && code.is_some() {
            self.new_line();
        }
        if !self.contains(self.column, self.row) {
            return Put::Done;
        }
        let here = Location::display(self.geometry.address(self.column, self.row));
        if link.controller.counter() != Some(here) {
            link.send(here.transfer());
            return Put::Seeking;
        }
        if let Some(code) = code {
            link.send(Transfer::Data(code));
            self.step(link.controller.direction());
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
