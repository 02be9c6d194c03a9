//! The picture that the program wants, in RAM.

pub mod layout;
mod region;

pub use region::{Region, Widget};

use crate::config::Config;
use crate::controller::instruction::Cursor;
use crate::font::glyph::{Glyph, Icon};
use crate::font::pack::Pack;
use crate::font::rom::Rom;
use core::cell::Cell;
use layout::Layout;

/// A cell below this is an index into the frame's glyphs, and otherwise a ROM code.
pub(crate) const GLYPHS: u8 = 12;

/// The cells that a [`Screen`](crate::Screen) should show. Draw on it through [`Region`]s.
///
/// A frame remembers 12 different glyphs, of which the controller can show eight. The others show
/// their fallbacks. `C` holds the cells; `&Frame` is a frame of any size.
#[derive(Debug)]
#[repr(C)]
pub struct Frame<C: ?Sized = [Cell<u8>]> {
    pub(crate) layout: Layout,
    rom: Rom,
    packs: &'static [Pack],
    pub(crate) changed: Cell<bool>,
    /// The cursor's style and cell.
    pub(crate) cursor: Cell<(Cursor, u8)>,
    /// Cells that got a stand-in as they were drawn.
    pub(crate) stand_ins: Cell<u8>,
    /// A bit for each entry of `glyphs` that has been handed out.
    taken: Cell<u16>,
    /// Each with the ROM code of its fallback.
    glyphs: [Cell<(Glyph, u8)>; GLYPHS as usize],
    cells: C,
}

impl<const CELLS: usize> Frame<[Cell<u8>; CELLS]> {
    #[inline(always)]
    pub(crate) const fn new(config: &Config) -> Self {
        Self {
            layout: Layout::new(&config.module.geometry, CELLS),
            rom: config.module.rom,
            packs: config.packs,
            changed: Cell::new(true),
            cursor: Cell::new((Cursor::Hidden, 0)),
            stand_ins: Cell::new(0),
            taken: Cell::new(0),
            glyphs: const { [const { Cell::new((Glyph::BLANK, 0)) }; GLYPHS as usize] },
            cells: [const { Cell::new(b' ') }; CELLS],
        }
    }
}

impl Frame {
    /// The whole display.
    pub fn area(&self) -> Region<'_> {
        Region::whole(self)
    }

    /// One row. A row that does not exist is an empty region.
    pub fn row(&self, row: u8) -> Region<'_> {
        self.area().row(row)
    }

    /// Blanks every cell, and hides the cursor.
    #[inline(never)]
    pub fn clear(&self) {
        self.cells
            .iter()
            .take(self.layout.count().into())
            .for_each(|cell| cell.set(b' '));
        self.cursor.set((Cursor::Hidden, 0));
        self.stand_ins.set(0);
        self.taken.set(0);
        self.changed.set(true);
    }

    pub(crate) fn cell(&self, index: u8) -> u8 {
        self.cells.get(usize::from(index)).map_or(b' ', Cell::get)
    }

    /// The glyph and the fallback of a cell that is not a ROM code.
    pub(crate) fn glyph(&self, cell: u8) -> Option<(Glyph, u8)> {
        self.glyphs.get(usize::from(cell)).map(Cell::get)
    }

    /// A bit for each glyph that some cell shows.
    pub(crate) fn glyphs_in_use(&self) -> u16 {
        let cells = self.cells.iter().map(Cell::get);
        cells
            .filter(|&cell| cell < GLYPHS)
            .fold(0, |used, cell| used | 1 << cell)
    }

    fn set(&self, index: u8, value: u8) {
        if let Some(cell) = self.cells.get(usize::from(index)) {
            cell.set(value);
            self.changed.set(true);
        }
    }

    fn set_stand_in(&self, index: u8, code: u8) {
        self.stand_ins.set(self.stand_ins.get().saturating_add(1));
        self.set(index, code);
    }

    fn set_icon(&self, index: u8, icon: Icon) {
        let (glyph, stand_in) = (icon.glyph(), icon.fallback());
        let from_rom = match glyph.uniform() {
            Some(0) => Some(b' '),
            Some(0xFF) => self.rom.map('█').first(),
            _ => None,
        };
        if let Some(code) = from_rom {
            return self.set(index, code);
        }
        let last_resort = if stand_in == '█' { b'#' } else { b'?' };
        let fallback = self.rom.map(stand_in).first().unwrap_or(last_resort);
        if self.taken.get() == (1 << GLYPHS) - 1 {
            // Free what has been drawn over, this cell included.
            self.set(index, b' ');
            self.taken.set(self.glyphs_in_use());
        }
        match self.entry_for((glyph, fallback)) {
            Some(entry) => self.set(index, entry),
            None => self.set_stand_in(index, fallback),
        }
    }

    fn entry_for(&self, wanted: (Glyph, u8)) -> Option<u8> {
        let (taken, mut free) = (self.taken.get(), None);
        for (number, entry) in (0..GLYPHS).zip(&self.glyphs) {
            if taken & 1 << number == 0 {
                free = free.or(Some((number, entry)));
            } else if entry.get() == wanted {
                return Some(number);
            }
        }
        let (number, entry) = free?;
        entry.set(wanted);
        self.taken.set(taken | 1 << number);
        Some(number)
    }

    fn icon_for(&self, c: char) -> Option<Icon> {
        if c == '█' {
            return Some(Glyph::SOLID.or(c));
        }
        self.packs.iter().find_map(|pack| pack.icon(c))
    }
}
