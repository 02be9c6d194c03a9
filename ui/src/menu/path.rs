//! Where in the table a menu is.

use super::at::At;
use super::dialogs::DIALOGS;
use super::handle::Handle;
use super::item::Page;
use super::row::Kind;
use super::table::{Entry, Rows};
use super::view::View;

/// How many levels a menu can have, the top one included. See [`Event::TooDeep`](super::Event::TooDeep).
pub const MAX_DEPTH: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    /// An index into the page. One past its last item is the Back row.
    pub focus: u8,
    /// How many visible rows lie above the window.
    pub first: u8,
    /// The row of the level above through which this one was entered.
    entrance: u8,
}

/// How lists look and move.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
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

#[derive(Debug)]
#[repr(C)]
pub(super) struct Path<S: 'static, C: 'static> {
    /// Zero while the menu is closed.
    depth: u8,
    /// The page of the deepest open level, its length, and what its focused row is, as of the last [`settle`](Self::settle).
    pub rows: Rows<S, C>,
    count: u8,
    pub focused: Kind,
    pub root: Page<S, C>,
    pub style: Style,
    /// A pointer, so that only a menu with titles links it.
    pub draw_title: Option<fn(&Self, &mut View<'_>)>,
    /// A dialog whose page is open, and the depth at which that lies.
    graft: Option<(Handle<S, C>, u8)>,
    levels: [Level; MAX_DEPTH],
    /// The row that was last looked at. One place for it serves every method, and keeps the stack shallow.
    pub entry: Entry<S, C>,
}

impl<S, C> Path<S, C> {
    #[inline(always)]
    pub const fn new(root: Page<S, C>) -> Self {
        Self {
            root,
            style: Style {
                back_row: None,
                title: None,
                wraps: false,
            },
            draw_title: None,
            depth: 0,
            rows: Rows::of(&[], &At::TOP),
            count: 0,
            focused: Kind::Absent,
            graft: None,
            levels: [FRESH; MAX_DEPTH],
            entry: Entry::none(),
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
    pub fn open_along(&mut self, trail: impl Iterator<Item = u8>) {
        self.open();
        self.levels = [FRESH; MAX_DEPTH];
        let mut entrance = NO_ROW;
        for (level, focus) in self.levels.iter_mut().zip(trail) {
            *level = Level {
                focus,
                first: 0,
                entrance,
            };
            entrance = focus;
        }
    }

    /// Leaves every level below `depth`.
    #[inline(never)]
    pub fn leave_for(&mut self, depth: u8) {
        self.depth = depth;
        self.graft.take_if(|graft| DIALOGS.get() && graft.1 > depth);
    }

    #[inline(never)]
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
    pub fn descend_into(&mut self, dialog: Handle<S, C>) -> Option<()> {
        if let Some((_, depth)) = self.graft {
            self.leave_for(depth.saturating_sub(1));
        }
        self.enter(NO_ROW)?;
        self.graft = Some((dialog, self.depth));
        Some(())
    }

    #[inline(never)]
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
        self.leave_for(self.depth.saturating_sub(1));
    }

    /// Leaves by the Back row, which is no place to come back to.
    pub fn ascend_and_forget(&mut self) {
        self.level().entrance = NO_ROW;
        self.ascend();
    }

    /// The row that led to the open page. The top page has none.
    pub fn parent(&self) -> Option<Entry<S, C>> {
        let (mut rows, mut parent) = (Rows::of(self.root, &At::TOP), None);
        for depth in 1..=self.depth {
            parent = match self.graft {
                Some((dialog, at)) if at == depth => Some(Entry::alone(dialog)),
                _ => self.entrance(depth).and_then(|index| rows.get(index)),
            };
            rows = parent.as_ref().map_or(rows, Entry::rows);
        }
        parent
    }

    /// The row of the level above through which the one at `depth` is reached.
    fn entrance(&self, depth: u8) -> Option<u8> {
        Some(self.levels.get(usize::from(depth).wrapping_sub(2))?.focus)
    }

    /// Follows the state: leaves levels whose rows have gone, and moves off a row that cannot have
    /// the focus. Returns whether the focus had to move.
    pub fn settle(&mut self, state: &S) -> bool {
        let wanted = self.depth;
        if wanted == 0 {
            return false;
        }
        self.rows = Rows::of(self.root, &At::TOP);
        for above in 0..wanted {
            match self.graft {
                Some((dialog, depth)) if DIALOGS.get() && depth == above + 1 => {
                    self.entry.describe(dialog)
                }
                _ if above == 0 => continue,
                _ => {
                    let index = self.level_at(above).focus;
                    if !self.load(index) || self.entry.kind(state) != Kind::Usable {
                        self.leave_for(above);
                        break;
                    }
                }
            }
            self.rows = self.entry.rows();
        }
        self.count = self.rows.count();
        let focus = self.level().focus;
        self.focused = self.kind(state, focus);
        let moved = !self.focused.takes_focus()
            && (self.seek(state, focus, 1) || self.seek(state, focus, -1));
        moved || self.depth < wanted
    }

    /// The index after the Back row's.
    #[inline(never)]
    pub fn end(&self) -> u8 {
        self.count + 1
    }

    /// Makes a row the [`entry`](Self::entry). Returns whether there is one.
    #[inline(never)]
    pub fn load(&mut self, index: u8) -> bool {
        self.rows.load(index, &mut self.entry)
    }

    #[inline(always)]
    pub fn focused_entry(&mut self) -> Option<&Entry<S, C>> {
        let focus = self.level().focus;
        self.load(focus).then_some(&self.entry)
    }

    #[inline(never)]
    pub fn kind(&mut self, state: &S, index: u8) -> Kind {
        if self.rows.is_always_usable(index) {
            Kind::Usable
        } else if self.load(index) {
            self.entry.kind(state)
        } else if index == self.count && self.style.back_row.is_some() {
            Kind::Back
        } else {
            Kind::Absent
        }
    }

    /// Moves the focus one row, up if `step` is -1 and down if it is 1. Returns whether there was one.
    pub fn step(&mut self, state: &S, step: i8) -> bool {
        let focus = self.level().focus;
        let beyond_far_end = if step > 0 { NO_ROW } else { self.end() };
        self.seek(state, focus, step)
            || (self.style.wraps && self.seek(state, beyond_far_end, step))
    }

    /// Puts the focus on the nearest row after `index` that takes it. Returns whether there was one.
    #[inline(never)]
    fn seek(&mut self, state: &S, mut index: u8, step: i8) -> bool {
        loop {
            index = index.wrapping_add_signed(step);
            if index >= self.end() {
                return false;
            }
            let kind = self.kind(state, index);
            if kind.takes_focus() {
                (self.level().focus, self.focused) = (index, kind);
                return true;
            }
        }
    }
}
