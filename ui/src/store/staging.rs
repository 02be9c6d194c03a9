//! Where a load holds the values until their copy has proved whole.
//!
//! Each setting has a byte of [`Findings`], and then room for its value.

use super::convert::Fidelity;
use crate::table::index::Current;
use crate::value::data::Data;

/// The lowest bits are the rank of the value that is staged.
const RANK: u8 = 0x07;
/// A record had the setting's key.
const SEEN: u8 = 0x10;
/// A kept record had, so any other only stands in for that one.
const HAS_KEPT: u8 = 0x20;
/// The value is only the nearest to its record.
const NEAREST: u8 = 0x40;
/// A row with an old id is in the index twice, and is reported once.
const REPORTED: u8 = 0x80;

/// A kept record comes before any other, since it holds what the user last chose.
pub const BEST_RANK: u8 = 4;

/// A setting's findings and value. It is empty if `staging` is.
fn room<'a, S, C>(staging: &'a mut [u8], current: &Current<S, C>) -> &'a mut [u8] {
    let start = usize::from(current.staging);
    let end = start
        .wrapping_add(1)
        .wrapping_add(current.info().size.into());
    staging.get_mut(start..end).unwrap_or(&mut [])
}

pub fn staged_value<'a, S, C>(staging: &'a mut [u8], current: &Current<S, C>) -> &'a mut [u8] {
    room(staging, current).get_mut(1..).unwrap_or(&mut [])
}

/// What a load has found for a setting.
#[derive(Clone, Copy)]
pub struct Findings(u8);

impl Findings {
    pub fn get<S, C>(staging: &mut [u8], current: &Current<S, C>) -> Self {
        Self(u8::decode(room(staging, current)))
    }

    pub fn set<S, C>(self, staging: &mut [u8], current: &Current<S, C>) {
        self.0.encode(room(staging, current));
    }

    /// Zero while no value is staged.
    pub fn rank(self) -> u8 {
        self.0 & RANK
    }

    /// Notes a record, and returns whether its value is the best so far. Among equals the first is.
    pub fn offer(&mut self, fidelity: Option<Fidelity>, is_kept: bool) -> bool {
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

    pub fn was_seen(self) -> bool {
        self.0 & SEEN != 0
    }

    pub fn has_kept(self) -> bool {
        self.0 & HAS_KEPT != 0
    }

    pub fn is_exact(self) -> bool {
        self.0 & NEAREST == 0
    }

    /// `None` if it has been already.
    pub fn reported(self) -> Option<Self> {
        (self.0 & REPORTED == 0).then_some(Self(self.0 | REPORTED))
    }
}
