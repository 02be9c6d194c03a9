//! Where the user left the last few lists.

/// The place in one list.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bookmark {
    /// A checksum that stands for the list's row.
    pub key: [u8; 2],
    pub focus: usize,
    /// How many entries showed above the focus.
    pub above: u8,
}

/// The newest is first.
#[derive(Debug)]
pub struct Bookmarks([Bookmark; 3]);

impl Bookmarks {
    pub const NONE: Self = Self(
        [Bookmark {
            key: [0; 2],
            focus: 0,
            above: 0,
        }; 3],
    );

    pub fn find(&self, key: [u8; 2]) -> Bookmark {
        self.0
            .into_iter()
            .find(|mark| mark.key == key)
            .unwrap_or_default()
    }

    /// It takes the place of the same list's, or else of the oldest.
    pub fn put(&mut self, new: Bookmark) {
        let mut moving = new;
        for mark in &mut self.0 {
            core::mem::swap(mark, &mut moving);
            if moving.key == new.key {
                break;
            }
        }
    }
}
