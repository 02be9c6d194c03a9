//! Where in the table a menu is.

use super::rows::{Mark, Window};
use super::{Item, Page};
use lcd_backpack::Region;

/// How many levels a menu can have, the top one included. See [`Event::TooDeep`](super::Event::TooDeep).
pub const MAX_DEPTH: usize = 8;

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

#[derive(Debug)]
pub(super) struct Path<S: 'static, C: 'static> {
    root: Page<S, C>,
    pub back_row: Option<&'static str>,
    /// Zero while the menu is closed.
    depth: u8,
    levels: [Level; MAX_DEPTH],
}

/// The page of the deepest open level, with the state that decides which rows it has.
pub(super) struct Rows<'a, S: 'static, C: 'static> {
    page: Page<S, C>,
    back_row: Option<&'static str>,
    state: &'a S,
}

impl<'a, S, C> Rows<'a, S, C> {
    fn new(page: Page<S, C>, back_row: Option<&'static str>, state: &'a S) -> Self {
        Self {
            page: page.get(..254).unwrap_or(page),
            back_row,
            state,
        }
    }

    fn item(&self, index: u8) -> Option<&'static dyn Item<S, C>> {
        self.page.get(usize::from(index)).copied()
    }

    fn exists(&self, index: u8) -> bool {
        match self.item(index) {
            Some(item) => item.row().is_visible(self.state),
            None => usize::from(index) == self.page.len() && self.back_row.is_some(),
        }
    }

    fn usable(&self, index: u8) -> Option<&'static dyn Item<S, C>> {
        self.item(index)
            .filter(|item| item.row().is_usable(self.state))
    }

    /// The nearest row from `index`, in the direction of `step`.
    fn next(&self, mut index: u8, step: i8) -> Option<u8> {
        loop {
            index = index
                .checked_add_signed(step)
                .filter(|&next| step != 0 && usize::from(next) <= self.page.len())?;
            if self.exists(index) {
                return Some(index);
            }
        }
    }

    /// How many rows there are before `index`.
    fn rank(&self, index: u8) -> usize {
        (0..index).filter(|&earlier| self.exists(earlier)).count()
    }

    fn end(&self) -> u8 {
        self.page.len() as u8 + 1
    }
}

/// What the focus is on.
pub(super) enum Target<S: 'static, C: 'static> {
    Item(&'static dyn Item<S, C>),
    Disabled,
    Back,
    /// The level has no rows.
    Nothing,
}

impl<S, C> Path<S, C> {
    pub const fn new(root: Page<S, C>) -> Self {
        Self {
            root,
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

    fn level(&mut self) -> &mut Level {
        &mut self.levels[usize::from(self.depth).wrapping_sub(1) % MAX_DEPTH]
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
    /// Returns the rows of the level that it ends on, and whether the focus had to move.
    pub fn settle<'a>(&mut self, state: &'a S) -> (Rows<'a, S, C>, bool) {
        let (mut rows, mut moved) = (Rows::new(self.root, self.back_row, state), false);
        for (depth, level) in (1..self.depth).zip(&self.levels) {
            match rows.usable(level.focus) {
                Some(item) => rows = Rows::new(item.page(), self.back_row, state),
                None => {
                    (self.depth, moved) = (depth, true);
                    break;
                }
            }
        }
        let focus = self.level().focus;
        if self.is_open()
            && !rows.exists(focus)
            && let Some(other) = rows.next(focus, 1).or_else(|| rows.next(focus, -1))
        {
            (self.level().focus, moved) = (other, true);
        }
        (rows, moved)
    }

    pub fn target(&mut self, rows: &Rows<'_, S, C>) -> Target<S, C> {
        let focus = self.level().focus;
        match (rows.usable(focus), rows.item(focus)) {
            _ if !rows.exists(focus) => Target::Nothing,
            (Some(item), _) => Target::Item(item),
            (None, Some(_)) => Target::Disabled,
            (None, None) => Target::Back,
        }
    }

    pub fn step(&mut self, rows: &Rows<'_, S, C>, step: i8) {
        let level = self.level();
        level.focus = rows.next(level.focus, step).unwrap_or(level.focus);
    }

    /// Returns whether a row was drawn as focused and usable.
    pub fn draw(&mut self, rows: &Rows<'_, S, C>, area: Region<'_>, elapsed: u32) -> bool {
        let level = self.level();
        let window = Window::new(
            area,
            level.first.into(),
            rows.rank(level.focus),
            rows.rank(rows.end()),
            elapsed,
        );
        level.first = window.first as u8;
        let visible = (0..rows.end()).filter(|&index| rows.exists(index));
        for (rank, index) in visible
            .enumerate()
            .take(window.first + usize::from(area.height()))
        {
            let item = rows.item(index);
            let mark = match (
                item.is_none() || rows.usable(index).is_some(),
                index == level.focus,
            ) {
                (true, true) => Mark::Focused,
                (true, false) => Mark::Plain,
                (false, true) => Mark::DisabledFocused,
                (false, false) => Mark::Disabled,
            };
            let label = item.map_or(rows.back_row.unwrap_or(""), |item| item.row().label);
            window.draw(rank, mark, label, |out| {
                item.into_iter()
                    .for_each(|item| item.value(rows.state, out))
            });
        }
        matches!(self.target(rows), Target::Item(_) | Target::Back)
    }
}
