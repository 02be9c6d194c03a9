//! Where in the table a menu is.

use crate::table::entry::{Entry, Rows, Status};
use crate::table::{page::Dialog, walk::MAX_DEPTH};
use crate::value::at::At;
use crate::view::layout::View;
use derive_where::derive_where;

#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// An index into the page. One past its last row is the Back row.
    pub focus: u8,
    /// How many visible rows lie above the window.
    pub first: u8,
    /// The row of the level above through which this one was entered.
    entrance: u8,
}

/// How lists look and move.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub back_row: Option<&'static str>,
    /// That of the top page, if pages have titles.
    pub title: Option<&'static str>,
    pub wraps: bool,
}

/// No page has a row of this index.
const NO_ROW: u8 = u8::MAX;
const FRESH: Level = Level {
    focus: 0,
    first: 0,
    entrance: NO_ROW,
};

#[derive_where(Debug)]
pub struct Path<S: 'static, C: 'static> {
    /// Zero while the menu is closed.
    depth: u8,
    /// The deepest open page, its element, and what its focused row is, as of the last
    /// [`settle`](Self::settle).
    rows: Rows<S, C>,
    at: At,
    pub focused: Status,
    /// The first and the last row that were drawn.
    pub drawn: (u8, u8),
    pub root: Rows<S, C>,
    pub style: Style,
    /// A pointer, so that only a menu with titles links it.
    pub draw_title: Option<fn(&Self, &S, &mut View<'_>)>,
    /// A dialog whose page is open, and the depth at which that lies.
    graft: Option<(Dialog<S, C>, u8)>,
    levels: [Level; MAX_DEPTH],
    /// The row that was last looked at. One place for it serves every method, and keeps the stack shallow.
    pub row: Entry<S, C>,
}

impl<S, C> Path<S, C> {
    pub const fn new(root: Rows<S, C>) -> Self {
        Self {
            depth: 0,
            rows: root,
            at: At::TOP,
            focused: Status::Hidden,
            drawn: (0, 0),
            root,
            style: Style {
                back_row: None,
                title: None,
                wraps: false,
            },
            draw_title: None,
            graft: None,
            levels: [FRESH; MAX_DEPTH],
            row: Entry::none(),
        }
    }

    pub fn depth(&self) -> u8 {
        self.depth
    }

    pub fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub fn open(&mut self) {
        self.leave_for(0);
        self.enter(NO_ROW);
    }

    /// Opens the top level, with each level's place set so that going in leads along `trail`.
    pub fn open_along(&mut self, trail: &[u8]) {
        self.open();
        self.levels = [FRESH; MAX_DEPTH];
        let mut entrance = NO_ROW;
        for (level, &focus) in self.levels.iter_mut().zip(trail) {
            *level = Level {
                focus,
                first: 0,
                entrance,
            };
            entrance = focus;
        }
    }

    /// Leaves every level below `depth`.
    pub fn leave_for(&mut self, depth: u8) {
        self.depth = depth;
        if self.graft.as_ref().is_some_and(|graft| graft.1 > depth) {
            self.graft = None;
        }
    }

    pub fn level(&mut self) -> &mut Level {
        self.level_at(self.depth)
    }

    #[inline(never)]
    fn level_at(&mut self, depth: u8) -> &mut Level {
        &mut self.levels[usize::from(depth.wrapping_sub(1)) % MAX_DEPTH]
    }

    /// Goes into the focused row's page, at the place where that page was last left. `None` if too deep.
    pub fn descend(&mut self) -> Option<()> {
        let focus = self.level().focus;
        self.enter(focus)
    }

    /// Goes into a dialog's page, in place of that of any earlier one. `None` if too deep.
    pub fn descend_into(&mut self, dialog: Dialog<S, C>) -> Option<()> {
        if let Some((_, depth)) = self.graft {
            self.leave_for(depth.saturating_sub(1));
        }
        self.enter(NO_ROW)?;
        self.graft = Some((dialog, self.depth));
        Some(())
    }

    fn enter(&mut self, entrance: u8) -> Option<()> {
        if usize::from(self.depth) == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let level = self.level();
        if level.entrance != entrance || entrance == NO_ROW {
            (level.focus, level.first, level.entrance) = (0, 0, entrance);
            // Below the deepest level this is the top one, which has no entrance anyway.
            self.level_at(self.depth + 1).entrance = NO_ROW;
        }
        Some(())
    }

    pub fn ascend(&mut self) {
        if self.depth > 0 {
            self.leave_for(self.depth - 1);
        }
    }

    /// Leaves by the Back row, which is no place to come back to.
    pub fn ascend_and_forget(&mut self) {
        self.level().entrance = NO_ROW;
        self.ascend();
    }

    /// The row that led to the open page. The top page has none.
    pub fn parent(&self) -> Option<Entry<S, C>> {
        self.way().last()
    }

    /// The rows that led to the open page, from the top.
    pub fn way(&self) -> impl Iterator<Item = Entry<S, C>> {
        let mut parent = None::<Entry<S, C>>;
        let levels = (1..self.depth + 1).zip([&FRESH].into_iter().chain(&self.levels));
        levels.filter_map(move |(above, level)| {
            parent = match (self.graft, parent) {
                (Some((dialog, depth)), _) if depth == above => Some(Entry::of(&dialog.place())),
                _ if above == 1 => None,
                (_, None) => self.root.get(level.focus, &At::TOP),
                (_, Some(row)) => row.rows()?.get(level.focus, &row.site.at),
            };
            parent
        })
    }

    /// Follows the state: leaves levels whose rows have gone, and moves off a row that cannot have
    /// the focus. Returns whether the focus had to move.
    pub fn settle(&mut self, state: &S) -> bool {
        let wanted = self.depth;
        if wanted == 0 {
            return false;
        }
        (self.rows, self.at) = (self.root, At::TOP);
        for above in 0..wanted {
            match self.graft {
                Some((dialog, depth)) if depth == above + 1 => self.row.load(&dialog.place()),
                _ if above == 0 => continue,
                _ => {
                    let index = self.level_at(above).focus;
                    if self.status(state, index) != Status::Usable {
                        self.leave_for(above);
                        break;
                    }
                }
            }
            if let Some(rows) = self.row.rows() {
                (self.rows, self.at) = (*rows, self.row.site.at);
            }
        }
        let focus = self.level().focus;
        self.focused = self.status(state, focus);
        let moved = !self.focused.takes_focus()
            && (self.seek(state, focus, 1) || self.seek(state, focus, -1));
        moved || self.depth < wanted
    }

    /// The index after the Back row's.
    pub fn end(&self) -> u8 {
        self.rows.count().wrapping_add(1)
    }

    /// Reads the focused row into `entry`.
    pub fn load_focused(&mut self, entry: &mut Entry<S, C>) {
        let focus = self.level().focus;
        self.load(focus);
        *entry = self.row;
    }

    /// Makes [`row`](Self::row) a row of the open page. Returns whether there is such a row.
    #[inline(never)]
    fn load(&mut self, index: u8) -> bool {
        self.rows.load(index, &self.at, &mut self.row)
    }

    /// That of a row of the open page, which becomes [`row`](Self::row).
    pub fn status(&mut self, state: &S, index: u8) -> Status {
        if self.load(index) {
            self.row.status(state)
        } else if index == self.rows.count() && self.style.back_row.is_some() {
            Status::Back
        } else {
            Status::Hidden
        }
    }

    /// Moves the focus one row, up if `step` is -1 and down if it is 1. Returns whether there was one.
    pub fn step(&mut self, state: &S, step: i8, wraps: bool) -> bool {
        let focus = self.level().focus;
        self.seek(state, focus, step)
            || (wraps && self.seek(state, if step > 0 { NO_ROW } else { self.end() }, step))
    }

    /// Puts the focus on the nearest row after `index` that takes it. Returns whether there was one.
    fn seek(&mut self, state: &S, mut index: u8, step: i8) -> bool {
        loop {
            index = index.wrapping_add_signed(step);
            if index >= self.end() {
                return false;
            }
            let status = self.status(state, index);
            if status.takes_focus() {
                (self.level().focus, self.focused) = (index, status);
                return true;
            }
        }
    }
}
