//! The rows of a page, whether it is a slice in RAM or a table in flash.

use super::at::At;
use super::draft::{Draft, Purpose};
use super::handle::{Handle, Request, Serve, Server, serve_stored};
use super::id::Id;
use super::item::{Item, Nature, Page, Reply};
use super::items::Submenu;
use super::row::{Kind, Row};
use super::window::{Caption, Numbering};
use crate::text::flash::{self, Flash};
use crate::text::phrase::Phrase;

/// Leaves an index for the Back row, and one for the end.
const MOST_ROWS: usize = 254;

/// One row of a table.
#[derive(Debug)]
pub struct Slot<S: 'static, C: 'static> {
    serve: Serve<S, C>,
    /// Which of its rows this is, if the item is repeated.
    copy: u8,
    /// Whether it is known to be always usable, so that it need not be loaded to find out.
    unconditional: bool,
}

copy!([S, C] Slot<S, C>);

/// An item as it is written in a page, whether it is always usable, and how many rows it makes.
pub type Written<S, C> = (Serve<S, C>, bool, u8);

/// How many rows some items make.
pub const fn count_rows<S, C>(items: &[Written<S, C>]) -> usize {
    let (mut rows, mut rest) = (0, items);
    while let [(_, _, copies), later @ ..] = rest {
        (rows, rest) = (rows + *copies as usize, later);
    }
    assert!(rows <= MOST_ROWS, "a page has at most 254 rows");
    rows
}

/// Gives each of those rows its slot.
pub const fn lay_out<S, C, const ROWS: usize>(items: &[Written<S, C>]) -> [Slot<S, C>; ROWS] {
    let mut slots = [Slot {
        serve: |_| Reply::Cancel,
        copy: 0,
        unconditional: false,
    }; ROWS];
    let (mut row, mut copy, mut rest) = (0, 0, items);
    while let &[(serve, unconditional, copies), ref later @ ..] = rest {
        if copy < copies {
            slots[row] = Slot {
                serve,
                copy,
                unconditional,
            };
            (row, copy) = (row + 1, copy + 1);
        } else {
            (rest, copy) = (later, 0);
        }
    }
    slots
}

/// Makes the call of a [`Repeat`](super::Repeat), whose rows are submenus with a number.
pub fn serve_repeated<S, C>(
    request: Request<'_, '_, S, C>,
    item: Flash<Submenu<S, C>>,
) -> Reply<C> {
    let Request::Describe(entry, copy) = request else {
        return serve_stored(request, item);
    };
    let reply = serve_stored(Request::Describe(entry, copy), item);
    entry.number = Some(Numbering::new(copy));
    if entry.at.push(copy).is_none() {
        (entry.row, entry.page) = (Row::new("").when(|_| false), &[]);
    }
    reply
}

/// Makes the call of an item in RAM that stands in a table in flash.
pub fn serve_own<S, C>(
    item: &'static dyn Item<S, C>,
    mut request: Request<'_, '_, S, C>,
) -> Reply<C> {
    if let Request::Describe(entry, _) = &mut request {
        entry.item = Handle::Ram(item);
    }
    Handle::Ram(item).call(request)
}

/// The only item of a [`Page`] whose rows are in flash.
#[derive(Debug)]
pub struct Table<S: 'static, C: 'static>(pub Flash<[Slot<S, C>]>);

impl<S, C> Item<S, C> for Table<S, C> {
    fn row(&self) -> &Row<S> {
        const { &Row::new("") }
    }

    // The default would link the test for a heading.
    fn nature(&self) -> Nature<S, C> {
        Nature::Native
    }

    fn slots(&self) -> Option<&Flash<[Slot<S, C>]>> {
        Some(&self.0)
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

    /// An item that stands in no page, such as a dialog.
    pub(super) fn alone(item: Handle<S, C>) -> Self {
        let mut entry = Self::none();
        entry.describe(item);
        entry
    }

    pub(super) fn describe(&mut self, item: Handle<S, C>) {
        (self.item, self.at) = (item, At::TOP);
        self.ask(0);
    }

    /// Becomes a row of its own page. Returns whether there is such a row.
    #[inline(never)]
    pub(super) fn descend(&mut self, index: u8) -> bool {
        let (mut page, mut index) = (self.page, index);
        if index >= count(page) {
            return false;
        }
        // A row in RAM may be a dialog, which is a table of one row.
        if let Some(row) = page.get(usize::from(index)) {
            (page, index) = (core::slice::from_ref(row), 0);
        }
        let copy;
        (self.item, copy) = match (slot(page, index), page) {
            (Some(slot), _) => (Handle::Flash(slot.serve), slot.copy),
            (None, &[item, ..]) => (Handle::Ram(item), 0),
            (None, []) => return false,
        };
        self.ask(copy);
        true
    }

    #[inline(never)]
    fn ask(&mut self, copy: u8) {
        self.number = None;
        { self.item }.call(Request::Describe(self, copy));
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

    /// Starts `draft` afresh.
    #[inline(never)]
    pub(super) fn begin(&self, state: &S, draft: &mut Draft, purpose: Purpose) -> Reply<C> {
        self.item.begin(state, draft, &self.at, purpose)
    }

    /// As [`begin`](Self::begin), if the item is one of ours, whose draft can be read. Returns whether it is.
    pub(super) fn look(&self, state: &S, draft: &mut Draft, purpose: Purpose) -> bool {
        let native = matches!(self.nature, Nature::Native);
        if native {
            self.begin(state, draft, purpose);
        }
        native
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
        self.row.texts.own(number, in_ram)
    }

    pub(super) fn caption(&self) -> Caption<'static> {
        Caption {
            text: self.row.texts.label(),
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
        slot(&[dialog], 0).map_or(Self::Ram(dialog), |slot| Self::Flash(slot.serve))
    }
}

/// `None` for a page in RAM.
#[inline(never)]
fn slots<'a, S, C>(page: &[&'a dyn Item<S, C>]) -> Option<&'a Flash<[Slot<S, C>]>> {
    let [only] = page else { return None };
    only.slots()
}

#[inline(never)]
fn slot<S, C>(page: &[&dyn Item<S, C>], index: u8) -> Option<Slot<S, C>> {
    slots(page).and_then(|&slots| flash::get(slots, index.into()))
}

#[inline(never)]
fn count<S, C>(page: Page<S, C>) -> u8 {
    slots(page).map_or(page.len().min(MOST_ROWS), |slots| slots.len()) as u8
}

/// A page, for one element of what is repeated above it.
#[derive(Debug)]
pub(super) struct Rows<S: 'static, C: 'static> {
    page: Page<S, C>,
    at: At,
}

copy!([S, C] Rows<S, C>);

impl<S, C> Rows<S, C> {
    #[inline(always)]
    pub const fn of(page: Page<S, C>, at: &At) -> Self {
        Self { page, at: *at }
    }

    pub fn count(&self) -> u8 {
        count(self.page)
    }

    pub fn get(&self, index: u8) -> Option<Entry<S, C>> {
        let mut entry = Entry::none();
        self.load(index, &mut entry).then_some(entry)
    }

    /// As [`get`](Self::get), in place. Returns whether there is such a row.
    pub fn load(&self, index: u8, entry: &mut Entry<S, C>) -> bool {
        (entry.page, entry.at) = (self.page, self.at);
        entry.descend(index)
    }

    pub fn is_always_usable(&self, index: u8) -> bool {
        slot(self.page, index).is_some_and(|slot| slot.unconditional)
    }
}
