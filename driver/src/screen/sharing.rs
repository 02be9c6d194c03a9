//! For programs that take turns on one display.

use super::blocking::Screen;
use super::slots::SLOTS;
use crate::config::pair::Board;
use crate::font::glyph::Glyph;

impl<I, D, const CELLS: usize, B: Board> Screen<I, D, CELLS, B> {
    /// The character code that a cell is known to show. One below 8 is a slot.
    pub fn code_at(&self, column: u8, row: u8) -> Option<u8> {
        let layout = &self.engine.frame.layout;
        let exists = column < layout.columns && row < layout.rows;
        self.engine
            .painter
            .shadow
            .get(exists.then(|| layout.index(column, row))?)
    }

    /// The glyph that each slot is known to hold.
    pub fn glyphs(&self) -> [Option<Glyph>; 8] {
        core::array::from_fn(|slot| self.engine.painter.slots.holding(slot as u8))
    }

    /// Takes the display to be as another program has left it. Call it before the first flush, or between two.
    ///
    /// A glyph keeps its slot. A cell that is given as `None` is sent again, and so is a glyph that no cell shows.
    pub fn assume(&mut self, glyphs: [Option<Glyph>; 8], code_at: impl Fn(u8, u8) -> Option<u8>) {
        let engine = &mut self.engine;
        let (painter, layout) = (&mut engine.painter, &engine.frame.layout);
        painter.distrust();
        painter.begin();
        for row in 0..layout.rows {
            for column in 0..layout.columns {
                // The codes from 8 to 15 show the slots again.
                if let Some(code) = code_at(column, row) {
                    let code = if code < 2 * SLOTS { code % SLOTS } else { code };
                    painter.shadow.set(layout.index(column, row), code);
                }
            }
        }
        for (slot, glyph) in (0..SLOTS).zip(glyphs) {
            painter.slots.assign(slot, glyph.unwrap_or(Glyph::BLANK));
            if glyph.is_some() {
                painter.slots.set_loaded(slot);
            }
        }
        painter.slots.distrust(!painter.shadow.slots_on_glass());
        engine.frame.changed.set(true);
        engine.link.controller.forget_counter();
        engine.link.pins.forget();
        engine.relight();
    }
}
