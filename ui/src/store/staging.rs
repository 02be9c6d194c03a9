//! Where a load holds the values until their copy has proved whole.
//!
//! Each setting has a byte of [`Findings`], and then room for its value.

use super::{convert::Fidelity, error::Loss};
use crate::table::index::Current;
use crate::value::datum::copy;

/// The lowest bits are the rank of the value that is staged.
const RANK: u8 = 0x07;
/// A record had the setting's key.
const SEEN: u8 = 0x10;
/// A kept record had, so any other only stands in for that one.
const HAS_KEPT: u8 = 0x20;
/// The value is only the nearest to its record.
const NEAREST: u8 = 0x40;
/// A row with an old id is in the index twice, and is reviewed once.
const REVIEWED: u8 = 0x80;
/// The state has the staged value, and that is just what was saved.
const RESTORED: u8 = 0x08;

/// A kept record comes before any other, since it holds what the user last chose.
pub const BEST_RANK: u8 = 4;

/// The bytes that a load has lent. There are none at other times.
pub struct Staging<'a>(pub &'a mut [u8]);

impl Staging<'_> {
    /// What the load has found for a setting.
    pub fn findings<S, C>(&mut self, current: &Current<S, C>) -> Findings {
        Findings(
            self.0
                .get(usize::from(current.keyed.staging))
                .copied()
                .unwrap_or(0),
        )
    }

    #[inline(never)]
    pub fn note<S, C>(&mut self, current: &Current<S, C>, findings: Findings) {
        if let Some(room) = self.0.get_mut(usize::from(current.keyed.staging)) {
            *room = findings.0;
        }
    }

    #[inline(never)]
    pub fn value<S, C>(&mut self, current: &Current<S, C>) -> &mut [u8] {
        let start = usize::from(current.keyed.staging).wrapping_add(1);
        self.0
            .get_mut(start..start.wrapping_add(current.info.size.into()))
            .unwrap_or(&mut [])
    }

    /// Stages the current value, if it is the best so far.
    pub fn offer<S, C>(
        &mut self,
        current: &Current<S, C>,
        fidelity: Option<Fidelity>,
        is_kept: bool,
    ) {
        let mut findings = self.findings(current);
        if findings.offer(fidelity, is_kept) {
            copy(self.value(current), &current.value);
        }
        self.note(current, findings);
    }
}

/// What a load has found for a setting.
#[derive(Clone, Copy)]
pub struct Findings(u8);

impl Findings {
    /// Zero while no value is staged.
    pub fn rank(self) -> u8 {
        self.0 & RANK
    }

    /// Notes a record, and returns whether its value is the best so far. Among equals the first is.
    fn offer(&mut self, fidelity: Option<Fidelity>, is_kept: bool) -> bool {
        self.0 |= if is_kept { SEEN | HAS_KEPT } else { SEEN };
        let rank = match fidelity {
            None => 0,
            Some(_) if is_kept => BEST_RANK,
            Some(fidelity) => fidelity as u8 + 1,
        };
        let is_best = rank > self.rank();
        if is_best {
            let nearest = if fidelity == Some(Fidelity::Nearest) {
                NEAREST
            } else {
                0
            };
            self.0 = self.0 & !(RANK | NEAREST) | rank | nearest;
        }
        is_best
    }

    /// Whether the setting makes a record needless, after the review.
    pub fn outdates(self, is_kept: bool) -> bool {
        let is_restored = self.0 & RESTORED != 0;
        if is_kept {
            is_restored && self.rank() == BEST_RANK
        } else {
            is_restored || self.0 & HAS_KEPT != 0
        }
    }

    /// Notes whether the state has the staged value. Returns what is lost, the first time.
    pub fn review(&mut self, is_in_state: bool) -> Option<Loss> {
        let loss = match self.rank() {
            _ if self.0 & SEEN == 0 => Some(Loss::NotSaved),
            0 => Some(Loss::Unusable),
            _ if self.0 & NEAREST != 0 || !is_in_state => Some(Loss::Altered),
            _ => None,
        };
        let is_first = self.0 & REVIEWED == 0;
        self.0 |= if loss.is_none() {
            REVIEWED | RESTORED
        } else {
            REVIEWED
        };
        loss.filter(|_| is_first)
    }

    /// Whether it has records that need marking as kept, or that are marked and may no longer need it.
    pub fn has_leftovers(self) -> bool {
        self.0 & HAS_KEPT != 0 || self.0 & (SEEN | RESTORED) == SEEN
    }
}
