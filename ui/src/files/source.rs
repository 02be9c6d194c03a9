//! What a browser asks of a card.

use crate::table::key::Sum;
use crate::text::sentence::Bounded;
use crate::value::binding::Rejected;
use core::ops::ControlFlow;
use heapless::{Deque, String};

/// How many names a browser holds. No display has more than four rows.
pub const WINDOW: usize = 8;

/// The way from the top of a card to a folder or a file.
pub type Path = String<255>;

/// A card, or anything else that has folders and files. [`Files`](crate::menu::Files) has an example.
pub trait FileSource {
    /// A number that changes with the card, such as a count of insertions. `None` if there is no card.
    ///
    /// It is asked on every turn while the browser is open, so it must not read the card.
    fn card(&self) -> Option<u32>;

    /// Gives `names` the entries of a folder from its start, until one of them returns `Break`.
    ///
    /// `folder` is empty at the top, and otherwise like `models/boats`. It is asked when the browser
    /// opens, when the user moves past the names that it holds, and to check an entry that is chosen.
    fn list(&mut self, folder: &str, names: &mut Names) -> Result<(), Rejected>;
}

/// A folder or a file, as a source gives it.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DirEntry<'a> {
    name: &'a str,
    path_name: &'a str,
    sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    File,
    Folder,
}

impl<'a> DirEntry<'a> {
    /// A file. Of a name, 96 bytes are shown.
    pub const fn file(name: &'a str) -> Self {
        Self {
            name,
            path_name: name,
            sort: Sort::File,
        }
    }

    /// A folder.
    pub const fn folder(name: &'a str) -> Self {
        Self {
            sort: Sort::Folder,
            ..Self::file(name)
        }
    }

    /// Gives it another name in paths, such as its short name on a FAT card.
    pub const fn opened_as(self, path_name: &'a str) -> Self {
        Self { path_name, ..self }
    }
}

/// An entry, as a browser holds it.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Bounded<96>,
    pub sort: Sort,
    /// Of its whole names, to know it again.
    pub sum: u32,
}

impl Name {
    fn of(entry: DirEntry<'_>) -> Self {
        let (mut text, mut sum) = (Bounded::default(), Sum::EMPTY.with(entry.sort as u8));
        entry.name.chars().for_each(|c| text.put(c));
        if entry.sort == Sort::Folder {
            text.put('/');
        }
        sum.add_all(entry.name.as_bytes());
        sum.add_all(entry.path_name.as_bytes());
        Self {
            text,
            sort: entry.sort,
            sum: sum.finish(),
        }
    }
}

/// Takes the entries of a folder from a [`FileSource`], and keeps those that the browser needs.
#[derive(Debug)]
pub struct Names {
    /// The last that were given, so that it holds the folder's end if that comes early.
    pub(super) window: Deque<Name, WINDOW>,
    /// The index after the last of those, and after the last that is wanted.
    pub(super) end: usize,
    wanted_end: usize,
    pub(super) has_more: bool,
    /// What the last one is called in a path. It is empty if that is too long.
    pub(super) path_name: Path,
}

impl Names {
    pub(super) fn up_to(wanted_end: usize) -> Self {
        Self {
            window: Deque::new(),
            end: 0,
            wanted_end,
            has_more: false,
            path_name: Path::new(),
        }
    }

    /// Takes the next entry. After a `Break` it needs no more. It passes over `.` and `..`.
    pub fn add(&mut self, entry: DirEntry<'_>) -> ControlFlow<()> {
        if matches!(entry.name, "." | "..") {
            return ControlFlow::Continue(());
        } else if self.end >= self.wanted_end {
            self.has_more = true;
            return ControlFlow::Break(());
        } else if self.window.is_full() {
            self.window.pop_front();
        }
        let _ = self.window.push_back(Name::of(entry));
        self.path_name = entry.path_name.try_into().unwrap_or_default();
        self.end += 1;
        ControlFlow::Continue(())
    }

    /// For a source that can start anywhere. Tell it first how many entries there are, and give them
    /// from the index that this returns.
    pub fn skip(&mut self, count: usize) -> usize {
        self.end = self.wanted_end.min(count).saturating_sub(WINDOW);
        self.end
    }
}
