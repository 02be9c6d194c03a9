//! Visits every row of a table, hidden or locked as it may be.

use super::at::At;
use super::item::Page;
use super::path::MAX_DEPTH;
use super::row::Kind;
use super::table::Entry;

/// Goes depth first. It holds no borrow of the state, so that can change between two rows.
///
/// Each row is reached afresh from the top, which takes less stack than to keep every open page.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Walk<S: 'static, C: 'static> {
    root: Page<S, C>,
    /// How many rows it has come to.
    place: usize,
    depth: u8,
    trail: [u8; MAX_DEPTH],
    /// The row that it has come to.
    pub entry: Entry<S, C>,
}

impl<S, C> Walk<S, C> {
    /// It stands before the first row.
    #[inline(never)]
    pub fn new(root: Page<S, C>) -> Self {
        Self {
            root,
            place: 0,
            depth: 0,
            trail: [0; MAX_DEPTH],
            entry: Entry::none(),
        }
    }

    /// Goes to the next row, and returns whether there was one. After the last it starts over.
    #[inline(never)]
    pub fn advance(&mut self) -> bool {
        // A page that lies too deep for the menu is left out here too.
        if let Some(index) = self.trail.get_mut(usize::from(self.depth)) {
            (*index, self.depth) = (u8::MAX, self.depth + 1);
        }
        while let Some(index) = self.trail.get_mut(usize::from(self.depth.wrapping_sub(1))) {
            *index = index.wrapping_add(1);
            if self.reach(self.depth) {
                self.place = self.place.wrapping_add(1);
                return true;
            }
            self.depth -= 1;
        }
        self.place = 0;
        false
    }

    /// Where in the table the row is, counted from 1.
    pub fn place(&self) -> usize {
        self.place
    }

    /// Goes to the next row, and from the last to the first. Returns `false` on coming back to `place`.
    ///
    /// So a search that runs to its end leaves the walk where it was.
    #[inline(never)]
    pub fn go_round(&mut self, place: usize) -> bool {
        // After the last row, a second step is to the first.
        (self.advance() || self.advance()) && self.place != place
    }

    /// Makes the trail's row at `depth` the entry. Returns whether there is one.
    #[inline(never)]
    fn reach(&mut self, depth: u8) -> bool {
        (self.entry.page, self.entry.at) = (self.root, At::TOP);
        (0..depth).all(|level| {
            self.entry
                .descend(self.trail[usize::from(level) % MAX_DEPTH])
        })
    }

    /// The index of each row that leads to this one, from the top, and of this one.
    pub fn trail(&self) -> impl ExactSizeIterator<Item = u8> {
        self.trail.into_iter().take(self.depth.into())
    }

    /// How many rows of the trail pass a test.
    #[inline(never)]
    pub fn count(&mut self, test: impl Fn(&Entry<S, C>) -> bool) -> u8 {
        let mut count = 0;
        for above in 0..self.depth {
            self.reach(above + 1);
            count += u8::from(test(&self.entry));
        }
        count
    }

    /// Whether any row of the trail is of this kind.
    pub fn passes(&mut self, kind: Kind, state: &S) -> bool {
        self.count(|entry| entry.kind(state) == kind) > 0
    }

    /// Stops at the row with this id. Of several, that is the first that is not hidden, if one is not.
    pub fn to(page: Page<S, C>, state: &S, id: &str) -> Option<Self> {
        [true, false].into_iter().find_map(|must_show| {
            let mut walk = Self::new(page);
            while walk.advance() {
                let named = walk.entry.id().is_some_and(|own| own == id);
                if named && !(must_show && walk.passes(Kind::Absent, state)) {
                    return Some(walk);
                }
            }
            None
        })
    }
}
