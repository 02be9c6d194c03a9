//! A load, which changes the state only once it has read a whole copy.

use super::convert::{Fidelity, convert};
use super::error::{Fault, Found, Loss};
use super::image::{Io, Stop};
use super::save::{Purpose, Saver};
use super::staging::{BEST_RANK, Staging};
use crate::table::clamp::Scope;
use crate::table::committed::Committed;
use crate::table::entry::Rows;
use crate::table::index::Current;
use crate::table::page::{Clamp, Page, WithStaging};
use crate::value::datum::{copy, same};
use derive_where::derive_where;
use embedded_storage::Storage;

/// A load tries this often to mend the memory.
const MOST_MENDS: u8 = 3;

/// How much a store knows of its memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knowledge {
    Unread,
    /// A load has failed, so the state may hold defaults where the memory has settings.
    Unreadable,
    Empty,
    Stored,
}

/// What a load needs of a page, besides its index.
#[derive_where(Debug)]
pub struct Loader<S: 'static, C: 'static> {
    rows: Rows<S, C>,
    clamp: Option<Clamp<S, C>>,
    with_staging: WithStaging,
}

impl<S, C> Loader<S, C> {
    #[inline(always)] // See `Page`.
    pub const fn new(page: &Page<S, C>) -> Self {
        Self {
            rows: page.rows,
            clamp: page.clamp,
            with_staging: page.with_staging,
        }
    }

    pub fn load<M: Storage>(
        &self,
        saver: &mut Saver<S, C>,
        io: &mut Io<'_, M>,
        state: &mut S,
        knowledge: &mut Knowledge,
        mut report: impl FnMut(&Current<S, C>, Loss),
    ) -> Result<Found, Fault> {
        let mut result = Ok(Found::Erased);
        (self.with_staging)(&mut |bytes| {
            let staging = &mut Staging(bytes);
            result = stage(saver, io, state, staging);
            let mut known = Knowledge::Empty;
            saver.purpose = Purpose::Note;
            if result == Ok(Found::Settings) {
                self.apply(&mut saver.current, state, staging);
                let has_leftovers = review(&mut saver.current, state, staging, &mut report);
                saver.purpose = if has_leftovers {
                    Purpose::Mark
                } else {
                    Purpose::Mend
                };
                (known, saver.has_source) = (Knowledge::Stored, true);
            }
            // The settings are loaded even if this fails. But a save would drop leftovers that have no mark.
            let is_mended = (0..MOST_MENDS).any(|_| {
                matches!(
                    saver.run(saver.purpose, io, state, staging),
                    Ok(()) | Err(Fault::Full)
                )
            });
            let may_save = result.is_ok() && (is_mended || saver.purpose != Purpose::Mark);
            *knowledge = if may_save {
                known
            } else {
                Knowledge::Unreadable
            };
        });
        result
    }

    /// Fields come first and are clamped, so that each setter's value is limited by their new values.
    fn apply(&self, current: &mut Current<S, C>, state: &mut S, staging: &mut Staging<'_>) {
        for pass in 0..2 * BEST_RANK {
            // Where rows share a value, the one that has it best writes last.
            let (is_field, rank) = (pass < BEST_RANK, pass % BEST_RANK + 1);
            while current.advance() {
                if staging.findings(current).rank() == rank
                    && current.split().0.is_field() == is_field
                {
                    let staged = staging.value(current);
                    copy(&mut current.value, staged);
                    let (setting, value) = current.split();
                    if !is_field || self.clamp.is_none() {
                        setting.limit(state, value);
                    }
                    // A refusal shows in the review.
                    setting.write_noting(state, value, &mut None);
                }
            }
            if let (Some(clamp), BEST_RANK) = (self.clamp, rank) {
                clamp(self.rows, state, Scope::Loaded);
            }
        }
    }

    /// Gives each setting its value in `defaults`, unless a reset is to keep it. Returns whether one is.
    pub fn reset(&self, current: &mut Current<S, C>, state: &mut S, defaults: &S) -> bool {
        let mut keeps_some = false;
        (self.with_staging)(&mut |bytes| {
            let staging = &mut Staging(bytes);
            while current.advance() {
                let (setting, value) = current.split();
                keeps_some |= setting.outlasts_reset();
                if !setting.outlasts_reset() && setting.read(defaults, value).is_some() {
                    staging.offer(current, Some(Fidelity::Same), false);
                }
            }
            self.apply(current, state, staging);
        });
        keeps_some
    }
}

/// Reads a whole copy into `staging`, if there is one. What is used is so the very bytes that were checked.
fn stage<M: Storage, S, C>(
    saver: &mut Saver<S, C>,
    io: &mut Io<'_, M>,
    state: &S,
    staging: &mut Staging<'_>,
) -> Result<Found, Fault> {
    let state = &Committed::plain(state);
    saver.copies.search(&mut saver.reader);
    loop {
        let Err(stop) = saver.read_element(io) else {
            let Saver {
                current, record, ..
            } = saver;
            current.seek(record.key());
            while current.next_found() {
                current.describe(state.state);
                current.read(state);
                let fidelity = convert(record, current);
                staging.offer(current, fidelity, record.is_kept());
            }
            continue;
        };
        saver.current.rewind();
        match saver.copies.conclude(stop, &mut saver.reader) {
            Some(Stop::End(found)) => return Ok(found),
            Some(Stop::Failed) => return Err(Fault::Unsteady),
            None => staging.0.fill(0),
        }
    }
}

/// Reports what was not restored. Returns whether the memory has records that need marking as kept,
/// or that are marked and may no longer need it.
fn review<S, C>(
    current: &mut Current<S, C>,
    state: &S,
    staging: &mut Staging<'_>,
    report: &mut impl FnMut(&Current<S, C>, Loss),
) -> bool {
    let mut has_leftovers = false;
    while current.advance() {
        let has_value = current.read(&Committed::plain(state)).is_some();
        let is_in_state = has_value && same(staging.value(current), &current.value);
        let mut findings = staging.findings(current);
        let loss = findings.review(is_in_state);
        staging.note(current, findings);
        has_leftovers |= findings.has_leftovers();
        if let Some(loss) = loss {
            report(current, loss);
        }
    }
    has_leftovers
}
