//! What a console works through: a menu, or a table with no panel.

use super::clamp::Scope;
use super::committed::Committed;
use super::entry::{Entry, Rows};
use super::page::{Clamp, Page};
use crate::value::binding::Change;
use crate::value::{guesses::Guesses, id::Id};
use derive_where::derive_where;

/// What a console and a polled store work through: a [`Menu`](crate::menu::Menu), or a [`Headless`] on a unit with no
/// display. Only those two have this trait.
pub trait Host<S: 'static, C: 'static> {
    #[doc(hidden)]
    fn root(&self) -> Rows<S, C>;

    #[doc(hidden)]
    fn committed<'a>(&'a self, state: &'a S) -> Committed<'a, S, C>;

    #[doc(hidden)]
    fn commits(&self) -> Commits;

    /// Whether two stored rows have one id.
    #[doc(hidden)]
    fn has_shared_ids(&self) -> bool;

    /// The time of the last update.
    #[doc(hidden)]
    fn now_ms(&self) -> u32;

    #[doc(hidden)]
    fn guesses(&mut self) -> &mut Guesses;

    /// Runs `write` on the committed state, and then does what follows a commit.
    #[doc(hidden)]
    fn set<E>(
        &mut self,
        state: &mut S,
        write: impl FnOnce(&mut S) -> Result<(Entry<S, C>, Change), E>,
    ) -> Result<Change, E>;

    /// Has an open editor drop what the user has done to a value that a console has now set.
    #[doc(hidden)]
    fn forget_edit_of(&mut self, _row: &Entry<S, C>, _state: &S) {}
}

/// Who has changed a setting, from the least sure sign of an edit to the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Author {
    Program,
    /// The program, on a command that the user has chosen.
    Command,
    Console,
    /// The program has asked for a save, which may be of an edit or of a count.
    Unknown,
    Keys,
}

/// Counts that wrap, by which a store tells an edit from what the program changes.
#[derive(Clone, Copy, Debug)]
pub struct Commits {
    by_command: u8,
    by_console: u8,
    by_keys: u8,
}

impl Commits {
    pub const NONE: Self = Self {
        by_command: 0,
        by_console: 0,
        by_keys: 0,
    };

    pub fn add(&mut self, author: Author) {
        let count = match author {
            Author::Command => &mut self.by_command,
            Author::Console => &mut self.by_console,
            _ => &mut self.by_keys,
        };
        *count = count.wrapping_add(1);
    }

    /// A command comes before a console, since it may have counted on in the same turn.
    pub fn author_since(self, before: Self) -> Author {
        if self.by_keys != before.by_keys {
            Author::Keys
        } else if self.by_command != before.by_command {
            Author::Command
        } else if self.by_console != before.by_console {
            Author::Console
        } else {
            Author::Program
        }
    }
}

/// A table for a unit that has a console and no display. [`update`](Self::update) it on every turn of the main loop.
///
/// ```
/// use lcd_backpack_ui::menu::console::{Headless, Remote};
/// use lcd_backpack_ui::{field, pages};
///
/// struct Pump { speed: u8 }
/// pages! {
///     static TOP: Page<Pump> = [Number::<u8>::new("Speed", field!(Pump.speed), 1..=5).id("speed")];
/// }
///
/// let (mut pump, mut table) = (Pump { speed: 1 }, Headless::new(TOP));
/// Remote::new().set(&mut table, &mut pump, "speed", "4").unwrap();
/// assert_eq!(table.update(&mut pump, 0).unwrap(), "speed");
/// assert_eq!(pump.speed, 4);
/// ```
#[derive_where(Debug)]
pub struct Headless<S: 'static, C: 'static = ()> {
    root: Rows<S, C>,
    clamp: Option<Clamp<S, C>>,
    changed: Option<Id>,
    commits: Commits,
    has_shared_ids: bool,
    guesses: Guesses,
    now_ms: u32,
}

impl<S, C> Headless<S, C> {
    /// For the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(page: Page<S, C>) -> Self {
        Self {
            root: page.rows,
            clamp: page.clamp,
            changed: None,
            commits: Commits::NONE,
            has_shared_ids: page.index.check.is_some(),
            guesses: Guesses::NONE,
            now_ms: 0,
        }
    }

    /// Takes the time. Returns the last setting that has been changed since the call before.
    pub fn update(&mut self, _state: &mut S, now_ms: u32) -> Option<Id> {
        self.now_ms = now_ms;
        self.changed.take()
    }
}

impl<S, C> Host<S, C> for Headless<S, C> {
    fn root(&self) -> Rows<S, C> {
        self.root
    }

    fn committed<'a>(&'a self, state: &'a S) -> Committed<'a, S, C> {
        Committed::plain(state)
    }

    fn commits(&self) -> Commits {
        self.commits
    }

    fn has_shared_ids(&self) -> bool {
        self.has_shared_ids
    }

    fn now_ms(&self) -> u32 {
        self.now_ms
    }

    fn guesses(&mut self) -> &mut Guesses {
        &mut self.guesses
    }

    fn set<E>(
        &mut self,
        state: &mut S,
        write: impl FnOnce(&mut S) -> Result<(Entry<S, C>, Change), E>,
    ) -> Result<Change, E> {
        let (row, mut change) = write(state)?;
        if let Some(clamp) = self.clamp {
            change = change.or(clamp(self.root, state, Scope::Settings));
        }
        if change == Change::Changed {
            self.changed = row.id();
            self.commits.add(Author::Console);
        }
        Ok(change)
    }
}
