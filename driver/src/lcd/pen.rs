//! Where the next character goes.

use crate::config::pair::Board;
use crate::hardware::geometry::Geometry;
use crate::link::Link;
use crate::protocol::counter::Location;
use crate::protocol::instruction::{Cursor, Direction};
use crate::protocol::step::Transfer;

/// Whether a job has more to do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Going {
    On,
    /// Now and from now on.
    Finished,
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Pen {
    pub geometry: Geometry,
    pub column: u8,
    pub row: u8,
    /// The columns that text may use.
    pub width: u8,
    /// The column at which a row begins.
    pub margin: u8,
    pub wraps: bool,
    /// What is to be written next.
    pub code: Option<u8>,
}

impl Pen {
    #[inline(always)]
    pub const fn new(geometry: Geometry) -> Self {
        Self {
            column: 0,
            row: 0,
            width: geometry.columns(),
            margin: 0,
            wraps: false,
            code: None,
            geometry,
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

    /// Keeps the cursor from following the counter into another row, when the pen has left the display.
    pub fn park(&self, link: &mut Link<impl Board>) -> Going {
        let (last_column, last_row) = (self.width - 1, self.geometry.rows() - 1);
        let far_end = if self.margin == 0 { last_column } else { 0 };
        let (column, row) = match self.row {
            row if row < last_row && self.wraps => (self.margin, row + 1),
            row => (far_end, row.min(last_row)),
        };
        let place = Location::display(self.geometry.address(column, row));
        if self.contains(self.column, self.row) || link.controller.has_cursor(Cursor::Hidden) {
            return Going::Finished;
        }
        link.select(|| row);
        if link.controller.counter() == Some(place) {
            return Going::Finished;
        }
        link.send(place.transfer());
        Going::On
    }

    /// Brings the address counter to the pen, and then writes or clips its code, if it has one.
    pub fn next(&mut self, link: &mut Link<impl Board>) -> Going {
        let code = self.code.take();
        if self.column >= self.width && self.wraps && code.is_some() {
            self.new_line();
        }
        if !self.contains(self.column, self.row) {
            return code.map_or(Going::Finished, |_| Going::On);
        }
        link.select(|| self.row);
        let here = Location::display(self.geometry.address(self.column, self.row));
        let (transfer, counter) = if link.controller.counter() != Some(here) {
            self.code = code;
            (here.transfer(), Some(here))
        } else if let Some(code) = code {
            let direction = link.controller.direction();
            self.step(direction);
            (Transfer::Data(code), here.beside(direction))
        } else {
            return Going::Finished;
        };
        link.start(transfer);
        link.controller.note_counter(counter);
        Going::On
    }
}
