//! Which glyph lives in which CGRAM slot. Sets of slots are bit masks.

use crate::frame::GLYPHS;
use crate::{Frame, Glyph};

#[derive(Debug)]
#[repr(C)]
pub(super) struct Slots {
    /// Slots that hold their picture.
    pub ready: u8,
    /// Slots that held it before a fault. Writing it again cannot spoil a cell that shows them.
    pub suspect: u8,
    /// Slots that are to be loaded.
    pub pending: u8,
    /// Where the search for a slot to reuse starts, so that the oldest goes first.
    hand: u8,
    pictures: [Glyph; 8],
}

pub(super) fn bit(slot: u8) -> u8 {
    1 << (slot & 7)
}

impl Slots {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            ready: 0,
            suspect: 0,
            pending: 0,
            hand: 0,
            pictures: const { [Glyph::BLANK; 8] },
        }
    }

    pub fn distrust(&mut self) {
        (self.suspect, self.ready, self.pending) = (self.suspect | self.ready, 0, 0);
    }

    #[inline(never)]
    pub fn picture(&self, slot: u8) -> &Glyph {
        &self.pictures[usize::from(slot & 7)]
    }

    pub fn find(&self, glyph: &Glyph, among: u8) -> Option<u8> {
        (0..8).find(|&slot| among & bit(slot) != 0 && self.picture(slot) == glyph)
    }

    /// The first of `among`, counting round from the hand.
    pub fn first(&self, among: u8) -> Option<u8> {
        (0..8)
            .map(|n| (self.hand + n) & 7)
            .find(|&slot| among & bit(slot) != 0)
    }

    pub fn loaded(&mut self, slot: u8) {
        self.ready |= bit(slot);
        self.suspect &= !bit(slot);
        self.pending &= !bit(slot);
    }

    /// Chooses slots for the frame's glyphs. One that has a slot keeps it, so fallbacks are stable.
    pub fn plan(&mut self, frame: &Frame, on_glass: u8) {
        let used = frame.glyphs_in_use();
        let glyph = |entry: u8| {
            frame
                .glyph(entry)
                .filter(|_| used & 1 << entry != 0)
                .map(|found| found.0)
        };
        let mut kept = 0;
        for entry in 0..GLYPHS {
            if let Some(slot) =
                glyph(entry).and_then(|glyph| self.find(&glyph, self.ready | self.suspect))
            {
                kept |= bit(slot);
            }
        }
        self.pending = kept & self.suspect;
        for entry in 0..GLYPHS {
            let Some(glyph) = glyph(entry).filter(|glyph| self.find(glyph, kept).is_none()) else {
                continue;
            };
            let (empty, hidden) = (!(kept | self.ready | self.suspect), !(kept | on_glass));
            let best = if empty != 0 {
                empty
            } else if hidden != 0 {
                hidden
            } else {
                !kept
            };
            let Some(slot) = self.first(best) else { return };
            self.pictures[usize::from(slot & 7)] = glyph;
            self.ready &= !bit(slot);
            self.suspect &= !bit(slot);
            self.pending |= bit(slot);
            kept |= bit(slot);
            self.hand = slot + 1;
        }
    }
}
