//! The rows of a page, whether it is a slice in RAM or a table in flash.

use super::at::At;
use super::handle::{Handle, Request, Server};
use super::id::Id;
use super::item::{Item, Nature, Page, Reply};
use super::row::{Kind, Row};
use super::window::{Caption, Numbering};
use crate::text::dictionary::Dictionary;
use crate::text::flash::{self, Flash};
use crate::text::phrase::Phrase;

/// Leaves an index for the Back row, and one for the end.
const MOST_ROWS: usize = 254;

/// One row of a table.
#[derive(Debug)]
pub struct Slot<S: 'static, C: 'static> {
    item: Handle<S, C>,
    /// Which of its rows this is, if the item is repeated.
    number: Option<Numbering>,
    /// Whether it is known to be always usable, so that it need not be loaded to find out.
    unconditional: bool,
}

copy!([S, C] Slot<S, C>);

/// An item as it is written in a page, whether it is always usable, and how often it is repeated, if it is.
pub type Written<S, C> = (Handle<S, C>, bool, Option<u8>);

/// How many rows some items make.
pub const fn count_rows<S, C>(items: &[Written<S, C>]) -> usize {
    let (mut rows, mut rest) = (0, items);
    while let [(_, _, copies), later @ ..] = rest {
        rows += if let Some(copies) = *copies {
            copies as usize
        } else {
            1
        };
        rest = later;
    }
    assert!(rows <= MOST_ROWS, "a page has at most 254 rows");
    rows
}

/// Gives each of those rows its slot.
pub const fn lay_out<S, C, const ROWS: usize>(items: &[Written<S, C>]) -> [Slot<S, C>; ROWS] {
    let mut slots = [Slot {
        item: Handle::NOTHING,
        number: None,
        unconditional: false,
    }; ROWS];
    let (mut row, mut copy, mut rest) = (0, 0, items);
    while let [(item, unconditional, copies), later @ ..] = rest {
        let (count, number) = match *copies {
            Some(count) => (count, Some(Numbering::new(copy))),
            None => (1, None),
        };
        if copy < count {
            slots[row] = Slot {
                item: *item,
                number,
                unconditional: *unconditional,
            };
            (row, copy) = (row + 1, copy + 1);
        } else {
            (rest, copy) = (later, 0);
        }
    }
    slots
}

/// The only item of a [`Page`] whose rows are in flash.
#[derive(Debug)]
pub struct Table<S: 'static, C: 'static>(pub Flash<[Slot<S, C>]>);

impl<S, C> Item<S, C> for Table<S, C> {
    fn row(&self) -> &Row<S> {
        const { &Row::new("") }
    }

    fn nature(&self) -> Nature<S, C> {
        Nature::Table(self.0)
    }

    // Its rows are called, and never the table itself.
    fn server(&self) -> Server<S, C> {
        |_, _| Reply::Cancel
    }
}

/// A row of a page, with all about it that does not depend on the state.
#[derive(Debug)]
pub struct Entry<S: 'static, C: 'static> {
    pub(super) item: Handle<S, C>,
    pub(super) row: Row<S>,
    pub(super) page: Page<S, C>,
    pub(super) nature: Nature<S, C>,
    number: Option<Numbering>,
    /// Its own element included.
    pub(super) at: At,
}

impl<S, C> Entry<S, C> {
    // Not a constant, which an AVR would keep in RAM.
    #[inline(always)]
    pub(super) const fn none() -> Self {
        Self {
            item: Handle::NOTHING,
            row: Row::new(""),
            page: &[],
            nature: Nature::Native,
            number: None,
            at: At::TOP,
        }
    }

    /// A row that is nothing but the way to a page.
    #[inline(always)]
    pub(super) fn above(page: Page<S, C>) -> Self {
        Self {
            page,
            ..Self::none()
        }
    }

    /// An item that stands in no page, such as a dialog.
    pub(super) fn alone(item: Handle<S, C>) -> Self {
        let mut entry = Self::none();
        entry.describe(item);
        entry
    }

    pub(super) fn describe(&mut self, item: Handle<S, C>) {
        (self.item, self.number, self.at) = (item, None, At::TOP);
        item.call(Request::Describe(self));
    }

    #[inline(never)]
    pub(super) fn kind(&self, state: &S) -> Kind {
        match (self.row.kind(state, &self.at), &self.nature, &self.item) {
            (Kind::Absent, ..) => Kind::Absent,
            (_, Nature::Heading, _) => Kind::Heading,
            (_, Nature::Foreign(is_heading), Handle::Ram(item)) if is_heading(*item, state) => {
                Kind::Heading
            }
            (kind, ..) => kind,
        }
    }

    pub(super) fn id(&self) -> Option<Id> {
        self.row.id_at(self.at)
    }

    /// The item's `number`th text, as it was written: a choice's name, for one.
    pub(super) fn text(&self, number: usize) -> Phrase<'static> {
        let in_ram = match self.item {
            Handle::Ram(item) => item.text_in_ram(number),
            Handle::Flash(_) => "",
        };
        self.row.text(number, in_ram, Dictionary::NONE)
    }

    pub(super) fn caption(&self, words: Dictionary) -> Caption<'static> {
        Caption {
            text: self.row.label(words),
            number: self.number,
        }
    }

    /// The page below it.
    pub(super) fn rows(&self) -> Rows<S, C> {
        Rows::of(self.page, &self.at)
    }
}

impl<S, C> Handle<S, C> {
    /// The item that a dialog stands for.
    pub(super) fn of(dialog: &'static dyn Item<S, C>) -> Self {
        let in_flash = match dialog.nature() {
            Nature::Table(slots) => flash::get(slots, 0).map(|slot| slot.item),
            _ => None,
        };
        in_flash.unwrap_or(Self::Ram(dialog))
    }
}

/// A page, for one element of what is repeated above it.
#[derive(Debug)]
pub(super) struct Rows<S: 'static, C: 'static> {
    source: Source<S, C>,
    at: At,
}

#[derive(Debug)]
enum Source<S: 'static, C: 'static> {
    Ram(Page<S, C>),
    Flash(Flash<[Slot<S, C>]>),
}

copy!([S, C] Rows<S, C>);
copy!([S, C] Source<S, C>);

impl<S, C> Rows<S, C> {
    pub const EMPTY: Self = Self {
        source: Source::Ram(&[]),
        at: At::TOP,
    };

    #[inline(never)]
    pub fn of(page: Page<S, C>, at: &At) -> Self {
        let source = match page.first().map(|item| item.nature()) {
            Some(Nature::Table(slots)) => Source::Flash(slots),
            _ => Source::Ram(page.get(..MOST_ROWS).unwrap_or(page)),
        };
        Self { source, at: *at }
    }

    pub fn count(&self) -> u8 {
        match self.source {
            Source::Ram(page) => page.len() as u8,
            Source::Flash(slots) => slots.len() as u8,
        }
    }

    pub fn get(&self, index: u8) -> Option<Entry<S, C>> {
        let mut entry = Entry::none();
        self.load(index, &mut entry).then_some(entry)
    }

    /// As [`get`](Self::get), in place. Returns whether there is such a row.
    #[inline(never)]
    pub fn load(&self, index: u8, entry: &mut Entry<S, C>) -> bool {
        let found = match self.source {
            Source::Ram(page) => page
                .get(usize::from(index))
                .map(|&item| (Handle::Ram(item), None)),
            Source::Flash(slots) => {
                flash::get(slots, index.into()).map(|slot| (slot.item, slot.number))
            }
        };
        let Some((item, number)) = found else {
            return false;
        };
        entry.describe(item);
        (entry.number, entry.at) = (number, self.at);
        number.is_none_or(|number| entry.at.push(number.index).is_some())
    }

    pub fn is_always_usable(&self, index: u8) -> bool {
        let Source::Flash(slots) = self.source else {
            return false;
        };
        flash::get(slots, index.into()).is_some_and(|slot| slot.unconditional)
    }

    /// Every row, with its index.
    pub fn entries(self) -> impl DoubleEndedIterator<Item = (u8, Entry<S, C>)> {
        (0..self.count()).filter_map(move |index| Some((index, self.get(index)?)))
    }
}
