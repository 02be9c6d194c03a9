//! The console's commands as functions.

use super::locks::Locks;
use super::parse::{Given, draft_of};
use super::refusal::{Cause, Refusal};
use super::setting::Setting;
use crate::menu::control::Menu;
use crate::menu::field::Change;
use crate::menu::id::Id;
use crate::menu::row::Kind;
use crate::menu::walk::Walk;

/// Reads and sets the rows of a menu by their ids, and remembers the PINs that it has been given.
///
/// Give each client one of its own, or [`lock`](Self::lock) it when a client leaves.
#[derive(Debug, Default)]
pub struct Remote {
    locks: Locks,
}

/// How far a row can be reached, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Access {
    Hidden,
    Locked,
    Disabled,
    Open,
}

impl Remote {
    /// With every PIN shut.
    pub const fn new() -> Self {
        Self {
            locks: Locks::new(),
        }
    }

    /// The value of a row that is neither hidden nor behind a PIN.
    pub fn get<S, C>(&self, menu: &Menu<S, C>, state: &S, id: &str) -> Result<Setting, Refusal> {
        let walk = self.reach(menu, state, id, Access::Disabled)?;
        Setting::of(&walk.entry, state)
    }

    /// Every setting that [`get`](Self::get) would give, in the order of the table.
    pub fn list<S, C>(&self, menu: &Menu<S, C>, state: &S) -> impl Iterator<Item = Setting> {
        let mut done = 0;
        core::iter::from_fn(move || {
            let setting;
            (done, setting) = self.next_listed(menu, state, done)?;
            Some(setting)
        })
    }

    /// Sets a value, if the row's editor would allow it.
    ///
    /// The menu's next updates give `Changed` and `Save`, as for an edit by keys. Several sets between
    /// two updates share one `Changed`, for which [`Menu::edited`] names the last.
    pub fn set<S, C>(
        &self,
        menu: &mut Menu<S, C>,
        state: &mut S,
        id: &str,
        value: &str,
    ) -> Result<Change, Refusal> {
        self.commit(menu, state, id, Given::Text(value.trim_ascii()))
    }

    /// As [`set`](Self::set), with a value as [`Setting::number`] gives it.
    pub fn set_number<S, C>(
        &self,
        menu: &mut Menu<S, C>,
        state: &mut S,
        id: &str,
        value: i64,
    ) -> Result<Change, Refusal> {
        self.commit(menu, state, id, Given::Number(value))
    }

    /// Opens the rows behind a PIN. It remembers the last four.
    ///
    /// The third wrong PIN makes the next try wait a second, and each further one doubles that, up to
    /// 64 s. They are forgotten after 15 minutes without one.
    pub fn unlock<S, C>(
        &mut self,
        menu: &Menu<S, C>,
        state: &S,
        pin: u32,
        now_ms: u32,
    ) -> Result<(), Refusal> {
        self.locks.unlock(menu.root(), state, pin, now_ms)
    }

    /// Shuts every PIN again.
    pub fn lock(&mut self) {
        self.locks.shut();
    }

    /// The next setting after `done` rows of the table, and how many are done then.
    pub(super) fn next_listed<S, C>(
        &self,
        menu: &Menu<S, C>,
        state: &S,
        done: usize,
    ) -> Option<(usize, Setting)> {
        let mut walk = Walk::new(menu.root());
        while walk.advance() {
            let place = walk.place();
            if place > done
                && let Some(id) = walk.entry.id()
                && let Some((best, access)) = self.best_row(menu, state, |other| other == id)
                && best == place
                && access >= Access::Disabled
                && let Ok(setting) = Setting::of(&walk.entry, state)
            {
                return Some((place, setting));
            }
        }
        None
    }

    fn commit<S, C>(
        &self,
        menu: &mut Menu<S, C>,
        state: &mut S,
        id: &str,
        given: Given<'_>,
    ) -> Result<Change, Refusal> {
        menu.without_preview(state, |menu, state| {
            let entry = self.reach(menu, state, id, Access::Open)?.entry;
            let draft = draft_of(&entry, state, given)?;
            Ok(menu.commit_outside(state, entry.item, &draft))
        })
    }

    fn reach<S, C>(
        &self,
        menu: &Menu<S, C>,
        state: &S,
        id: &str,
        needed: Access,
    ) -> Result<Walk<S, C>, Refusal> {
        let (place, access) = self
            .best_row(menu, state, |own| own == id)
            .ok_or(Cause::UnknownId)?;
        match access {
            _ if access >= needed => {}
            Access::Hidden => return Err(Cause::Hidden.into()),
            Access::Locked => return Err(Cause::Locked.into()),
            _ => return Err(Cause::Disabled.into()),
        }
        let mut walk = Walk::new(menu.root());
        (0..place).for_each(|_| _ = walk.advance());
        Ok(walk)
    }

    /// Of the rows with an id, the first that is most open. Places count from 1.
    fn best_row<S, C>(
        &self,
        menu: &Menu<S, C>,
        state: &S,
        is_wanted: impl Fn(Id) -> bool,
    ) -> Option<(usize, Access)> {
        let (mut walk, mut best) = (Walk::new(menu.root()), None);
        while walk.advance() {
            if walk.entry.id().is_some_and(&is_wanted) {
                let access = self.access(&mut walk, state);
                if best.is_none_or(|(_, earlier)| access > earlier) {
                    best = Some((walk.place(), access));
                }
            }
        }
        best
    }

    /// The PIN is asked about first, so that nothing is told of what lies behind it.
    fn access<S, C>(&self, walk: &mut Walk<S, C>, state: &S) -> Access {
        if self.locks.count_shut(walk, state) > 0 {
            Access::Locked
        } else if walk.passes(Kind::Absent, state) {
            Access::Hidden
        } else if walk.passes(Kind::Disabled, state) {
            Access::Disabled
        } else {
            Access::Open
        }
    }
}
