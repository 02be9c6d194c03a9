//! The order in which a frame keeps its cells.

use crate::hardware::geometry::Geometry;
use crate::protocol::counter::Location;

/// Numbers the cells on the glass in the order of their addresses, so that a 20x4 is painted as one run.
///
/// On a 20x4, rows 0, 2, 1 and 3 are cells 0 to 19, 20 to 39, 40 to 59 and 60 to 79.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub columns: u8,
    pub rows: u8,
    count: u8,
    /// The number of each row's first cell.
    firsts: [u8; 4],
    /// How many cells have addresses that follow one another, and where each such run starts.
    run: u8,
    starts: [u8; 4],
}

impl Layout {
    /// Leaves out the rows that do not fit in `capacity` cells.
    #[inline(always)]
    pub const fn new(geometry: &Geometry, capacity: usize) -> Self {
        let (columns, (run, given)) = (geometry.columns(), geometry.runs());
        let mut rows = geometry.rows();
        while rows as usize * columns as usize > capacity {
            rows -= 1;
        }
        let (mut firsts, mut starts, mut row) = ([0; 4], given, 0);
        while row < rows as usize && row < 4 {
            let (mut rank, mut other) = (0, 0);
            while other < rows as usize && other < 4 {
                rank += (given[other] < given[row]) as u8;
                other += 1;
            }
            (firsts[row], starts[rank as usize & 3]) = (rank * columns, given[row]);
            row += 1;
        }
        Self {
            columns,
            rows,
            count: columns.wrapping_mul(rows),
            firsts,
            run,
            starts,
        }
    }

    pub fn count(&self) -> u8 {
        self.count
    }

    /// The row of a cell, where rows are in the order of their addresses, as on two controllers.
    #[inline(always)]
    pub fn row_in_order(&self, index: u8) -> u8 {
        self.firsts
            .iter()
            .skip(1)
            .filter(|&&first| first <= index)
            .count() as u8
    }

    pub fn index(&self, column: u8, row: u8) -> u8 {
        self.firsts[usize::from(row & 3)].wrapping_add(column)
    }

    #[inline(never)]
    pub fn location(&self, mut index: u8) -> Location {
        let mut run = 0;
        while index >= self.run && run < 3 {
            (index, run) = (index - self.run, run + 1);
        }
        Location::display(self.starts[run].wrapping_add(index))
    }
}
