//! Where each cell of the glass lives in the controller's RAM.

use super::address::ConfigError;

const SECOND_LINE: u8 = 0x40;

/// The size of a module, and the layout of its rows in DDRAM.
///
/// ```
/// # use lcd_backpack::*;
/// const TWELVE_BY_TWO: Geometry = checked!(Geometry::new(12, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Geometry {
    columns: u8,
    rows: u8,
    starts: [u8; 4],
    /// The column at which a row jumps to the second line.
    split: u8,
    two_lines: bool,
}

impl Geometry {
    pub(crate) const SPLIT_16X1: Self = Self {
        split: 8,
        two_lines: true,
        ..Self::usual(16, 1)
    };

    pub(crate) const fn usual(columns: u8, rows: u8) -> Self {
        let starts = [0, SECOND_LINE, columns, SECOND_LINE + columns];
        Self {
            columns,
            rows,
            starts,
            split: u8::MAX,
            two_lines: rows > 1,
        }
    }

    /// Any size up to 80x1, 40x2 or 20x4. Rows 2 and 3 continue rows 0 and 1, as is usual.
    pub const fn new(columns: u8, rows: u8) -> Result<Self, ConfigError> {
        match (columns, rows) {
            (1..=80, 1) | (1..=40, 2) | (1..=20, 3..=4) => Ok(Self::usual(columns, rows)),
            _ => Err(ConfigError::Size),
        }
    }

    /// A module driven as two lines, with the DDRAM address of each row's first cell.
    pub const fn with_row_starts(columns: u8, starts: &[u8]) -> Result<Self, ConfigError> {
        if columns == 0 || columns > 40 || starts.is_empty() || starts.len() > 4 {
            return Err(ConfigError::Size);
        }
        let mut geometry = Self {
            two_lines: true,
            ..Self::usual(columns, starts.len() as u8)
        };
        let (mut row, mut taken) = (0, 0u128);
        while row < starts.len() {
            let start = starts[row];
            if start >= 2 * SECOND_LINE || start % SECOND_LINE + columns > 40 {
                return Err(ConfigError::RowStarts);
            }
            let cells = ((1 << columns) - 1) << start;
            if taken & cells != 0 {
                return Err(ConfigError::RowStarts);
            }
            taken |= cells;
            geometry.starts[row] = start;
            row += 1;
        }
        Ok(geometry)
    }

    /// Four rows as wide as these. Those of the second controller are told apart by the top bit of their address.
    pub(crate) const fn on_two_controllers(self) -> Self {
        Self {
            starts: [0, SECOND_LINE, 0x80, 0x80 + SECOND_LINE],
            ..Self::usual(if self.columns < 40 { self.columns } else { 40 }, 4)
        }
    }

    /// The DDRAM address of a cell, for [`Lcd::read_ram`](crate::Lcd::read_ram). `None` if there is no such cell.
    pub fn address_of(&self, column: u8, row: u8) -> Option<u8> {
        (column < self.columns && row < self.rows).then(|| self.address(column, row))
    }

    /// The width in cells.
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// The height in cells.
    pub const fn rows(&self) -> u8 {
        self.rows
    }

    pub(crate) const fn has_two_lines(&self) -> bool {
        self.two_lines
    }

    /// How many columns a row has in RAM before it would run into another row.
    pub(crate) fn columns_in_ram(&self) -> u8 {
        match (self.rows, self.starts) {
            _ if !self.two_lines => 80,
            (2, [0, SECOND_LINE, ..]) => 40,
            _ => self.columns,
        }
    }

    pub(crate) fn address(&self, column: u8, row: u8) -> u8 {
        let start = if column < self.split {
            self.starts[usize::from(row & 3)]
        } else {
            SECOND_LINE - 8
        };
        start.wrapping_add(column)
    }

    /// How many cells have addresses that follow one another, and where each such run starts, from the top left.
    pub(crate) const fn runs(&self) -> (u8, [u8; 4]) {
        (
            if self.split < self.columns {
                self.split
            } else {
                self.columns
            },
            self.starts,
        )
    }

    pub(crate) fn has_address(&self, address: u8) -> bool {
        if self.two_lines {
            matches!(address, 0..=0x27 | 0x40..=0x67)
        } else {
            address < 80
        }
    }
}
