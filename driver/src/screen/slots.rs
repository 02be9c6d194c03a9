//! Which glyph lives in which CGRAM slot. Sets of slots are bit masks.

use crate::font::glyph::Glyph;

pub(super) const SLOTS: u8 = 8;

#[derive(Debug)]
#[repr(C)]
pub(super) struct Slots {
    /// Slots whose picture has been sent whole.
    assigned: u8,
    /// Those of them that are known to hold it.
    loaded: u8,
    /// Where the search for a slot starts, so that the oldest picture goes first.
    oldest: u8,
    pictures: [Glyph; SLOTS as usize],
}

#[inline(never)]
pub(super) fn bit(slot: u8) -> u8 {
    1 << (slot % SLOTS)
}

impl Slots {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            assigned: 0,
            loaded: 0,
            oldest: 0,
            pictures: const { [Glyph::BLANK; SLOTS as usize] },
        }
    }

    #[inline(never)]
    pub fn picture(&self, slot: u8) -> &Glyph {
        &self.pictures[usize::from(slot % SLOTS)]
    }

    pub fn find(&self, glyph: &Glyph) -> Option<u8> {
        (0..SLOTS).find(|&slot| self.picture(slot) == glyph && self.assigned & bit(slot) != 0)
    }

    /// The picture of a slot that is known to hold it.
    pub fn holding(&self, slot: u8) -> Option<Glyph> {
        self.is_loaded(slot).then(|| *self.picture(slot))
    }

    pub fn is_loaded(&self, slot: u8) -> bool {
        self.loaded & bit(slot) != 0
    }

    pub fn set_loaded(&mut self, slot: u8) {
        self.assigned |= bit(slot);
        self.loaded |= bit(slot);
    }

    /// These slots must be loaded again. Each keeps its picture, so that can spoil no cell that shows it.
    pub fn distrust(&mut self, slots: u8) {
        self.loaded &= !slots;
    }

    /// A slot that is not `wanted`: an empty one if there is one, or else one that is not `on_glass`.
    pub fn choose(&self, wanted: u8, on_glass: u8) -> Option<u8> {
        let best = match (!self.assigned, !(wanted | on_glass)) {
            (0, 0) => !wanted,
            (0, hidden) => hidden,
            (empty, _) => empty,
        };
        (0..SLOTS)
            .map(|n| (self.oldest + n) % SLOTS)
            .find(|&slot| best & bit(slot) != 0)
    }

    pub fn assign(&mut self, slot: u8, glyph: Glyph) {
        self.pictures[usize::from(slot % SLOTS)] = glyph;
        self.assigned &= !bit(slot);
        self.distrust(bit(slot));
        self.oldest = (slot + 1) % SLOTS;
    }
}
