//! The console's commands as functions.

use super::locks::Locks;
use super::parse::{Given, Target};
use super::reading;
use super::refusal::{Cause, Refusal};
use crate::table::entry::{Entry, Rows, Viewer};
use crate::table::host::Host;
use crate::table::setting::Setting;
use crate::table::walk::{Standing, Trail, Walk};
use crate::value::binding::{Access, Change};
use crate::value::datum::{ZEROS, sized};
use crate::value::id::Id;

/// Reads and sets the rows of a menu by their ids, and remembers the PINs that it has been given.
///
/// Its `host` is your [`Menu`](crate::menu::Menu), or a [`Headless`](crate::menu::console::Headless).
/// Give each client one of its own, or [`lock`](Self::lock) it when a client leaves.
#[derive(Debug, Default)]
pub struct Remote {
    locks: Locks,
}

/// How far a row can be reached, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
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

    /// The committed value of a row that is neither hidden nor behind a PIN.
    pub fn get<S: 'static, C: 'static>(
        &self,
        host: &impl Host<S, C>,
        state: &S,
        id: &str,
    ) -> Result<reading::Setting, Refusal> {
        let row = self.find(host.root(), state, id, Reach::Disabled)?;
        Ok(Setting::of(&row)
            .and_then(|setting| read(host, state, setting))
            .ok_or(Cause::NotASetting)?)
    }

    /// Every setting that [`get`](Self::get) would give, in the order of the table.
    pub fn list<S: 'static, C: 'static>(
        &self,
        host: &impl Host<S, C>,
        state: &S,
    ) -> impl Iterator<Item = reading::Setting> {
        let mut trail = Trail::START;
        core::iter::from_fn(move || self.next_listed(host, state, &mut trail)).fuse()
    }

    /// Sets a value, if the row allows it.
    ///
    /// A menu's next updates give `Changed` and `Save`, as for an edit by keys. Several sets between
    /// two updates share one `Changed`, for which [`Menu::edited`](crate::menu::Menu::edited) names
    /// the last. An editor that is open on the value goes on from what was set.
    pub fn set<S: 'static, C: 'static>(
        &self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        id: &str,
        value: &str,
    ) -> Result<Change, Refusal> {
        self.commit(host, state, id, Given::Text(value.trim_ascii()))
    }

    /// As [`set`](Self::set), with a value as [`Setting::number`](reading::Setting::number) gives it.
    pub fn set_number<S: 'static, C: 'static>(
        &self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        id: &str,
        value: i64,
    ) -> Result<Change, Refusal> {
        self.commit(host, state, id, Given::Number(value))
    }

    /// Opens the rows behind a PIN. It remembers the last four.
    ///
    /// The third wrong PIN makes the next try wait a second, and each further one doubles that, up to
    /// 64 s. They are forgotten after 15 minutes without one.
    pub fn unlock<S: 'static, C: 'static>(
        &mut self,
        host: &impl Host<S, C>,
        state: &S,
        pin: u32,
        now_ms: u32,
    ) -> Result<(), Refusal> {
        self.locks.unlock(host.root(), state, pin, now_ms)
    }

    /// Shuts every PIN again.
    pub fn lock(&mut self) {
        self.locks.shut();
    }

    /// The next setting after `trail`, which moves to it.
    pub(super) fn next_listed<S: 'static, C: 'static>(
        &self,
        host: &impl Host<S, C>,
        state: &S,
        trail: &mut Trail,
    ) -> Option<reading::Setting> {
        let mut walk = Walk::after(host.root(), *trail);
        while let Some(row) = walk.next() {
            if let (Some(id), Some(setting)) = (row.id(), Setting::of(&row))
                && let Some((owner, reach)) =
                    self.owner(host.root(), state, |other| other.matches(&id))
                && owner.trail == walk.trail
                && reach >= Reach::Disabled
            {
                *trail = walk.trail;
                return read(host, state, setting);
            }
        }
        None
    }

    fn commit<S: 'static, C: 'static>(
        &self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        id: &str,
        given: Given<'_>,
    ) -> Result<Change, Refusal> {
        let rows = host.root();
        host.set(state, |state| {
            let row = self.find(rows, state, id, Reach::Open)?;
            let setting = Setting::of(&row).ok_or(Cause::NotASetting)?;
            if setting.info.access == Access::Computed {
                return Err(Cause::ReadOnly.into());
            }
            let value = Target { setting, state }.parse(given)?;
            Ok((row, setting.write(state, &value)?))
        })
    }

    fn find<S, C>(
        &self,
        rows: Rows<S, C>,
        state: &S,
        id: &str,
        needed: Reach,
    ) -> Result<Entry<S, C>, Cause> {
        let (walk, reach) = self
            .owner(rows, state, |own| own == id)
            .ok_or(Cause::UnknownId)?;
        match reach {
            _ if reach >= needed => walk.row().ok_or(Cause::UnknownId),
            Reach::Hidden => Err(Cause::Hidden),
            Reach::Locked => Err(Cause::Locked),
            _ => Err(Cause::Disabled),
        }
    }

    fn owner<S, C>(
        &self,
        rows: Rows<S, C>,
        state: &S,
        is_wanted: impl Fn(Id) -> bool,
    ) -> Option<(Walk<S, C>, Reach)> {
        // The PIN is asked about first, so that nothing is told of what lies behind it.
        Walk::to(rows, is_wanted, |walk| {
            match walk.standing(|row| row.status_for(Viewer::Console, state)) {
                _ if self.locks.count_shut(walk, state) > 0 => Reach::Locked,
                Standing::Hidden => Reach::Hidden,
                Standing::Disabled => Reach::Disabled,
                Standing::Usable => Reach::Open,
            }
        })
    }
}

/// `None` if the row has no id.
fn read<S, C>(
    host: &impl Host<S, C>,
    state: &S,
    setting: Setting<'_, S, C>,
) -> Option<reading::Setting> {
    let value = &mut { ZEROS };
    let value = host
        .committed(state)
        .read(setting, value)
        .map(|()| &*sized(value, setting.info.size));
    Some(reading::Setting::new(
        setting.entry.id()?,
        setting,
        state,
        value,
    ))
}
