//! Visits every row of a table, hidden or locked as it may be.

use super::entry::{Entry, Rows, Status, Viewer};
use crate::value::{datum::copy, id::Id};
use derive_where::derive_where;

/// How many levels a menu can have, the top one included. A deeper table does not compile.
pub const MAX_DEPTH: usize = 8;

/// A place in a table: the index of each row that leads there, from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trail {
    depth: u8,
    indices: [u8; MAX_DEPTH],
}

impl Trail {
    /// Before the first row.
    pub const START: Self = Self {
        depth: 0,
        indices: [0; MAX_DEPTH],
    };

    pub fn along(indices: &[u8]) -> Self {
        let mut trail = Self {
            depth: indices.len().min(MAX_DEPTH) as u8,
            ..Self::START
        };
        copy(&mut trail.indices, indices);
        trail
    }

    pub fn indices(&self) -> &[u8] {
        self.indices.get(..self.depth.into()).unwrap_or(&[])
    }
}

/// Goes depth first. It holds no borrow of the state, so that can change between two rows.
#[derive_where(Clone, Copy, Debug)]
pub struct Walk<S: 'static, C: 'static> {
    pub root: Rows<S, C>,
    /// To the row that it has come to.
    pub trail: Trail,
}

impl<S, C> Walk<S, C> {
    pub fn new(root: Rows<S, C>) -> Self {
        Self::after(root, Trail::START)
    }

    /// Goes on from where another walk stopped.
    pub fn after(root: Rows<S, C>, trail: Trail) -> Self {
        Self { root, trail }
    }

    /// Goes to the row that owns an id: of those that have it, the first with the best `rank`.
    pub fn to<R: Ord>(
        root: Rows<S, C>,
        is_wanted: impl Fn(Id) -> bool,
        rank: impl Fn(&Self) -> R,
    ) -> Option<(Self, R)> {
        let (mut walk, mut best) = (Self::new(root), None::<(Self, R)>);
        while let Some(row) = walk.next() {
            if row.id().is_some_and(&is_wanted) {
                let rank = rank(&walk);
                if best.as_ref().is_none_or(|(_, earlier)| rank > *earlier) {
                    best = Some((walk, rank));
                }
            }
        }
        best
    }

    /// The row that it has come to.
    pub fn row(&self) -> Option<Entry<S, C>> {
        self.reach(self.trail.depth)
    }

    /// The least status of the rows on the way. A heading counts as usable, since it can be gone to.
    pub fn status_for(&self, viewer: Viewer, state: &S) -> Status {
        let mut least = Status::Usable;
        for row in self.way() {
            match row.status_for(viewer, state) {
                Status::Heading => {}
                // The conditions of the rows below may index an element that is not there.
                Status::Absent => return Status::Absent,
                Status::Hidden if viewer == Viewer::Panel => return Status::Hidden,
                status => least = least.min(status),
            }
        }
        least
    }

    /// The rows that lead to the one that it has come to, and that one.
    pub fn way(&self) -> impl Iterator<Item = Entry<S, C>> {
        (1..self.trail.depth + 1).filter_map(|depth| self.reach(depth))
    }

    /// The trail's row at a depth. To start from the top takes less stack than to keep every page.
    fn reach(&self, depth: u8) -> Option<Entry<S, C>> {
        let (mut rows, mut entry) = (Some(self.root), Entry::none());
        for &index in self.trail.indices.get(..depth.into())? {
            rows?
                .load(index, &{ entry.site.at }, &mut entry)
                .then_some(())?;
            rows = entry.rows().copied();
        }
        Some(entry)
    }
}

impl<S, C> Iterator for Walk<S, C> {
    type Item = Entry<S, C>;

    /// After the last row it starts over.
    fn next(&mut self) -> Option<Entry<S, C>> {
        let trail = &mut self.trail;
        if let Some(index) = trail.indices.get_mut(usize::from(trail.depth)) {
            (*index, trail.depth) = (u8::MAX, trail.depth + 1);
        }
        loop {
            let level = self.trail.depth.checked_sub(1)?;
            let index = self.trail.indices.get_mut(usize::from(level))?;
            *index = index.wrapping_add(1);
            if let Some(entry) = self.reach(self.trail.depth) {
                return Some(entry);
            }
            self.trail.depth = level;
        }
    }
}
