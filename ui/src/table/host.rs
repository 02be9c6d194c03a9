//! What a console works through: a menu, or a table with no panel.

use super::clamp::Scope;
use super::committed::Committed;
use super::entry::{Entry, Rows};
use super::page::{Clamp, Page};
use crate::value::binding::Change;
use crate::value::id::Id;
use derive_where::derive_where;

/// What a console and a polled store work through: a [`Menu`](crate::menu::Menu), or a [`Headless`] on a unit with no
/// display. Only those two have this trait.
pub trait Host<S: 'static, C: 'static> {
    #[doc(hidden)]
    fn root(&self) -> Rows<S, C>;

    #[doc(hidden)]
    fn committed<'a>(&'a self, state: &'a S) -> Committed<'a, S, C>;

    /// Goes up with each commit that is a reason to save, and wraps.
    #[doc(hidden)]
    fn commits(&self) -> u8;

    /// Runs `write` on the committed state, and then does what follows a commit.
    #[doc(hidden)]
    fn set<E>(
        &mut self,
        state: &mut S,
        write: impl FnOnce(&mut S) -> Result<(Entry<S, C>, Change), E>,
    ) -> Result<Change, E>;
}

/// A table for a unit that has a console and no display.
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
/// assert_eq!((pump.speed, table.take_change().unwrap() == "speed"), (4, true));
/// ```
#[derive_where(Debug)]
pub struct Headless<S: 'static, C: 'static = ()> {
    root: Rows<S, C>,
    clamp: Option<Clamp<S, C>>,
    changed: Option<Id>,
    commits: u8,
}

impl<S, C> Headless<S, C> {
    /// For the settings of `page` and the pages below it.
    #[inline(always)] // See `Page`.
    pub const fn new(page: Page<S, C>) -> Self {
        Self {
            root: page.rows,
            clamp: page.clamp,
            changed: None,
            commits: 0,
        }
    }

    /// The last setting that has been changed since this was last asked.
    pub fn take_change(&mut self) -> Option<Id> {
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

    fn commits(&self) -> u8 {
        self.commits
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
            (self.changed, self.commits) = (row.id(), self.commits.wrapping_add(1));
        }
        Ok(change)
    }
}
