//! Where in the table a menu is.

use super::rows::{Mark, Window};
use super::{Item, Page};
use lcd_backpack::Region;

/// How many levels a menu can have, the top one included. See [`Event::TooDeep`](super::Event::TooDeep).
pub const MAX_DEPTH: usize = 8;
/// Leaves an index for the Back row, and one for the end.
const MOST_ITEMS: usize = 254;

#[derive(Clone, Copy, Debug)]
struct Level {
    /// An index into the page. One past its last item is the Back row.
    focus: u8,
    /// How many visible rows lie above the window.
    first: u8,
    /// The row of the level above through which this one was entered.
    door: u8,
}

const FRESH: Level = Level {
    focus: 0,
    first: 0,
    door: u8::MAX,
};

/// What a row is, given the state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Absent,
    Disabled,
    Usable,
    Back,
}

#[derive(Debug)]
pub(super) struct Path<S: 'static, C: 'static> {
    root: Page<S, C>,
    /// The page of the deepest open level, as of the last [`settle`](Self::settle).
    page: Page<S, C>,
    pub back_row: Option<&'static str>,
    /// Zero while the menu is closed.
    depth: u8,
    levels: [Level; MAX_DEPTH],
}

impl<S, C> Path<S, C> {
    pub const fn new(root: Page<S, C>) -> Self {
        Self {
            root,
            page: &[],
            back_row: None,
            depth: 0,
            levels: [FRESH; MAX_DEPTH],
        }
    }

    pub fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub fn open(&mut self) {
        (self.depth, self.levels[0], self.levels[1].door) = (1, FRESH, FRESH.door);
    }

    pub fn close(&mut self) {
        self.depth = 0;
    }

    #[inline(never)]
    fn level(&mut self) -> &mut Level {
        &mut self.levels[usize::from(self.depth).wrapping_sub(1) % MAX_DEPTH]
    }

    #[inline(never)]
    fn item(&self, index: u8) -> Option<&'static dyn Item<S, C>> {
        self.page.get(usize::from(index)).copied()
    }

    fn kind(&self, state: &S, index: u8) -> Kind {
        match self.item(index) {
            Some(item) => item.row().kind(state),
            None if usize::from(index) == self.page.len() && self.back_row.is_some() => Kind::Back,
            None => Kind::Absent,
        }
    }

    pub fn focused_item(&mut self) -> Option<&'static dyn Item<S, C>> {
        let focus = self.level().focus;
        self.item(focus)
    }

    pub fn focused_kind(&mut self, state: &S) -> Kind {
        let focus = self.level().focus;
        self.kind(state, focus)
    }

    /// Goes into the focused row's page, at the place where that page was last left. `None` if too deep.
    pub fn descend(&mut self) -> Option<()> {
        let door = self.level().focus;
        let mut deeper = self.levels.get_mut(usize::from(self.depth)..)?.iter_mut();
        let next = deeper.next()?;
        if next.door != door {
            *next = Level { door, ..FRESH };
            deeper.for_each(|level| level.door = FRESH.door);
        }
        self.depth += 1;
        Some(())
    }

    pub fn ascend(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }

    /// Leaves by the Back row, which is no place to come back to.
    pub fn ascend_and_forget(&mut self) {
        self.level().door = FRESH.door;
        self.ascend();
    }

    /// Follows the state: leaves levels whose rows have gone, and moves off a hidden row.
    ///
    /// Returns whether the focus had to move.
    pub fn settle(&mut self, state: &S) -> bool {
        let (wanted, mut page) = (self.depth, self.root);
        for depth in 1..=wanted {
            (self.depth, self.page) = (depth, page.get(..MOST_ITEMS).unwrap_or(page));
            match (self.focused_kind(state), self.focused_item()) {
                (Kind::Usable, Some(item)) => page = item.page(),
                (Kind::Absent, _) => {
                    return self.step(state, 1) || self.step(state, -1) || depth < wanted;
                }
                _ => return depth < wanted,
            }
        }
        false
    }

    /// Moves the focus to the nearest row in the direction of `step`. Returns whether there was one.
    pub fn step(&mut self, state: &S, step: i8) -> bool {
        let mut index = self.level().focus;
        loop {
            index = index.wrapping_add_signed(step);
            if step == 0 || usize::from(index) > self.page.len() {
                return false;
            }
            if self.kind(state, index) != Kind::Absent {
                self.level().focus = index;
                return true;
            }
        }
    }

    /// How many rows there are before `index`.
    fn rank(&self, state: &S, index: u8) -> usize {
        (0..index)
            .filter(|&earlier| self.kind(state, earlier) != Kind::Absent)
            .count()
    }

    pub fn draw(&mut self, state: &S, area: &Region<'_>, elapsed: u32) {
        let (Level { focus, first, .. }, end) = (*self.level(), self.page.len() as u8 + 1);
        let mut window = Window::new(
            area,
            first.into(),
            self.rank(state, focus),
            self.rank(state, end),
            elapsed,
        );
        self.level().first = window.first as u8;
        for index in 0..end {
            let mark = match (self.kind(state, index), index == focus) {
                (Kind::Absent, _) => continue,
                (Kind::Disabled, true) => Mark::DisabledFocused,
                (Kind::Disabled, false) => Mark::Disabled,
                (_, true) => Mark::Focused,
                (_, false) => Mark::Plain,
            };
            let item = self.item(index);
            let label = item.map_or(self.back_row.unwrap_or(""), |item| item.row().label);
            window.push(mark, label, |out| {
                item.into_iter().for_each(|item| item.value(state, out))
            });
        }
    }
}
