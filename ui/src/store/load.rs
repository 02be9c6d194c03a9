//! A load, which changes the state only once it has read a whole copy.

use super::convert::{Fidelity, convert};
use super::error::{Fault, Found, Loss};
use super::image::Io;
use super::save::{Purpose, Saver};
use super::staging::{BEST_RANK, Findings, staged_value};
use crate::table::clamp::Scope;
use crate::table::entry::Rows;
use crate::table::index::Current;
use crate::table::page::{Clamp, Page, WithStaging};
use crate::value::datum::copy;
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
        (self.with_staging)(&mut |staging| {
            result = stage(saver, io, state, staging);
            let (mut purpose, mut known) = (Purpose::Note, Knowledge::Empty);
            if result == Ok(Found::Settings) {
                self.apply(&mut saver.current, state, staging);
                let has_leftovers = review(&mut saver.current, state, staging, &mut report);
                purpose = if has_leftovers {
                    Purpose::Always
                } else {
                    Purpose::Mend
                };
                known = Knowledge::Stored;
            }
            // The settings are loaded even if this fails. But a save would drop leftovers that have no mark.
            let is_mended = (0..MOST_MENDS).any(|_| {
                matches!(
                    saver.run(purpose, io, state, staging),
                    Ok(()) | Err(Fault::Full)
                )
            });
            let may_save = result.is_ok() && (is_mended || purpose != Purpose::Always);
            *knowledge = if may_save {
                known
            } else {
                Knowledge::Unreadable
            };
        });
        result
    }

    /// Fields come first and are clamped, so that each setter's value is limited by their new values.
    fn apply(&self, current: &mut Current<S, C>, state: &mut S, staging: &mut [u8]) {
        for pass in 0..2 * BEST_RANK {
            // Where rows share a value, the one that has it best writes last.
            let (is_field, rank) = (pass < BEST_RANK, pass % BEST_RANK + 1);
            while current.advance() {
                if Findings::get(staging, current).rank() == rank && current.is_field() == is_field
                {
                    take_staged(current, staging);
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
        (self.with_staging)(&mut |staging| {
            while current.advance() {
                let (setting, value) = current.split();
                keeps_some |= setting.outlasts_reset();
                if !setting.outlasts_reset() && setting.read(defaults, value).is_some() {
                    offer(current, Some(Fidelity::Same), false, staging);
                }
            }
            self.apply(current, state, staging);
        });
        keeps_some
    }
}

/// Stages the current value, if it is the best so far.
fn offer<S, C>(
    current: &Current<S, C>,
    fidelity: Option<Fidelity>,
    is_kept: bool,
    staging: &mut [u8],
) {
    let mut findings = Findings::get(staging, current);
    if findings.offer(fidelity, is_kept) {
        copy(staged_value(staging, current), &current.value);
    }
    findings.set(staging, current);
}

fn take_staged<S, C>(current: &mut Current<S, C>, staging: &mut [u8]) {
    let staged = staged_value(staging, current);
    copy(&mut current.value, staged);
}

/// Reads a whole copy into `staging`, if there is one. What is used is so the very bytes that were checked.
fn stage<M: Storage, S, C>(
    saver: &mut Saver<S, C>,
    io: &mut Io<'_, M>,
    state: &S,
    staging: &mut [u8],
) -> Result<Found, Fault> {
    let Saver {
        current,
        reader,
        copies,
        record,
        ..
    } = saver;
    copies.search(reader);
    loop {
        let Some(reading) = reader.next(io, record, Some(current)).transpose() else {
            current.seek(record.key());
            while current.next_with(record.key()) {
                let (setting, value) = current.split();
                setting.read(state, value);
                let fidelity = convert(record, current, state);
                offer(current, fidelity, record.is_kept(), staging);
            }
            continue;
        };
        current.rewind();
        if let Some(found) = copies.conclude(reading, reader)? {
            return Ok(found);
        }
        staging.fill(0);
    }
}

/// Reports what was not restored. Returns whether the memory has records that need marking as kept,
/// or that are marked and may no longer need it.
fn review<S, C>(
    current: &mut Current<S, C>,
    state: &S,
    staging: &mut [u8],
    report: &mut impl FnMut(&Current<S, C>, Loss),
) -> bool {
    let mut has_leftovers = false;
    while current.advance() {
        let findings = Findings::get(staging, current);
        take_staged(current, staging);
        let loss = match findings.rank() {
            _ if !findings.was_seen() => Some(Loss::NotSaved),
            0 => Some(Loss::Unusable),
            _ if !findings.is_exact() || !current.is_in(state) => Some(Loss::Altered),
            _ => None,
        };
        has_leftovers |= findings.has_kept() || (findings.was_seen() && loss.is_some());
        if let (Some(loss), Some(reported)) = (loss, findings.reported()) {
            reported.set(staging, current);
            report(current, loss);
        }
    }
    has_leftovers
}
