//! Visits every row of a table, hidden or locked as it may be.

use super::at::At;
use super::item::Page;
use super::path::MAX_DEPTH;
use super::row::Kind;
use super::table::{Entry, Rows};

/// Goes depth first. It holds no borrow of the state, so that can change between two rows.
pub(super) struct Walk<S: 'static, C: 'static> {
    /// The page of each open level, and the index after its last row that was visited.
    levels: [(Rows<S, C>, u8); MAX_DEPTH],
    depth: usize,
    /// The page below the last row, which comes next.
    below: Option<Rows<S, C>>,
}

impl<S, C> Walk<S, C> {
    pub fn new(page: Page<S, C>) -> Self {
        let top = Rows::of(page, &At::TOP);
        Self {
            levels: [(top, 0); MAX_DEPTH],
            depth: 0,
            below: Some(top),
        }
    }

    /// The rows that lead to the last one visited, from the top, and that row. Each comes with its index.
    pub fn trail(&self) -> impl Iterator<Item = (u8, Entry<S, C>)> {
        self.levels
            .iter()
            .take(self.depth)
            .filter_map(|(rows, next)| {
                let index = next.wrapping_sub(1);
                Some((index, rows.get(index)?))
            })
    }

    /// How many rows of the trail are of this kind.
    pub fn count_of(&self, kind: Kind, state: &S) -> usize {
        self.trail()
            .filter(|(_, entry)| entry.kind(state) == kind)
            .count()
    }

    /// Stops at the row with this id. Of several, that is the first that is not hidden, if one is not.
    pub fn to(page: Page<S, C>, state: &S, id: &str) -> Option<(Self, Entry<S, C>)> {
        [true, false].into_iter().find_map(|must_show| {
            let mut walk = Self::new(page);
            while let Some(entry) = walk.next() {
                let named = entry.id().is_some_and(|own| own == id);
                if named && (!must_show || walk.count_of(Kind::Absent, state) == 0) {
                    return Some((walk, entry));
                }
            }
            None
        })
    }
}

impl<S, C> Iterator for Walk<S, C> {
    type Item = Entry<S, C>;

    #[inline(never)]
    fn next(&mut self) -> Option<Entry<S, C>> {
        if let (Some(rows), Some(level)) = (self.below.take(), self.levels.get_mut(self.depth)) {
            *level = (rows, 0);
            self.depth += 1;
        }
        loop {
            let (rows, next) = self.levels.get_mut(self.depth.checked_sub(1)?)?;
            if *next == rows.count() {
                self.depth -= 1;
                continue;
            }
            *next += 1;
            if let Some(entry) = rows.get(*next - 1) {
                self.below = Some(entry.rows());
                return Some(entry);
            }
        }
    }
}
