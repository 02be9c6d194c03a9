//! Visits every row of a table, hidden or locked as it may be.

use super::item::Page;
use super::path::MAX_DEPTH;
use super::row::Kind;
use super::table::{Entry, Rows};
use heapless::Vec;

/// Goes depth first. It holds no borrow of the state, so that can change between two rows.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Walk<S: 'static, C: 'static> {
    /// The row that it has come to.
    pub entry: Entry<S, C>,
    /// The page of each open level, and the index after its last row that was visited.
    levels: Vec<(u8, Rows<S, C>), MAX_DEPTH, u8>,
}

impl<S, C> Walk<S, C> {
    /// It stands before the first row.
    #[inline(never)]
    pub fn new(page: Page<S, C>) -> Self {
        Self {
            entry: Entry::above(page),
            levels: Vec::new(),
        }
    }

    /// Goes to the next row. Returns whether there was one.
    #[inline(never)]
    pub fn advance(&mut self) -> bool {
        // A page that lies too deep for the menu is left out here too.
        let _ = self.levels.push((0, self.entry.rows()));
        while let Some((next, rows)) = self.levels.last_mut() {
            if *next == rows.count() {
                self.levels.pop();
                continue;
            }
            *next += 1;
            if rows.load(*next - 1, &mut self.entry) {
                return true;
            }
        }
        self.entry.page = &[];
        false
    }

    /// The index of each row that leads to this one, from the top, and of this one.
    pub fn trail(&self) -> impl ExactSizeIterator<Item = u8> {
        self.levels.iter().map(|(next, _)| next.wrapping_sub(1))
    }

    /// How many rows of the trail pass a test.
    #[inline(never)]
    pub fn count(&self, test: impl Fn(&Entry<S, C>) -> bool) -> u8 {
        let (mut entry, mut count) = (Entry::none(), 0);
        for (next, rows) in &self.levels {
            count += u8::from(rows.load(next.wrapping_sub(1), &mut entry) && test(&entry));
        }
        count
    }

    /// Whether any row of the trail is of this kind.
    pub fn passes(&self, kind: Kind, state: &S) -> bool {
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
