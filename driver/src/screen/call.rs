//! The bookkeeping of one poll or flush.

use super::report::Budget;
use crate::hardware::timing::BusSpeed;

const CLOCKS_PER_BYTE: u16 = 9;
/// A start, an address byte and a stop.
const CLOCKS_PER_TRANSACTION: u16 = CLOCKS_PER_BYTE + 2;

#[inline(never)]
pub(super) fn clocks_for(bytes: u8) -> u16 {
    CLOCKS_PER_TRANSACTION + u16::from(bytes) * CLOCKS_PER_BYTE
}

/// Turns times into bus clocks and back, with no wide multiplication at run time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rate {
    khz: u16,
    longest_ms: u16,
}

impl Rate {
    #[inline(always)]
    pub const fn new(BusSpeed(khz): BusSpeed) -> Self {
        let longest_ms = match u16::MAX.checked_div(khz) {
            Some(ms) => ms,
            None => 0,
        };
        Self { khz, longest_ms }
    }

    pub fn millis(self, clocks: u16) -> u16 {
        clocks.checked_div(self.khz).unwrap_or(0)
    }

    fn clocks(self, Budget(ms): Budget) -> u16 {
        if ms > self.longest_ms {
            u16::MAX
        } else {
            ms * self.khz
        }
    }
}

/// How long a call may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Limit {
    Poll(Budget),
    /// Until all is done, with sleeps.
    Flush,
}

/// How far a call that guards a visible cursor has come. `Engine` has the reason.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trip {
    /// It has not left the cursor. If it has done nothing else, it will move a byte whatever the budget.
    NotBegun,
    /// It has sent the counter somewhere, and must now move a byte there.
    Under,
    /// It has moved a byte, and may turn back.
    Between,
    /// It is taking the counter back to the cursor.
    Returning,
}

pub(super) struct Call {
    /// The low half of the clock. No interval is longer, and a missed wrap only puts work off a little.
    pub now: u16,
    /// Bus clocks that it may still use. `None` for a flush.
    left: Option<u16>,
    pub has_used_bus: bool,
    pub trip: Trip,
}

impl Call {
    pub fn new(now_ms: u32, limit: Limit, rate: Rate) -> Self {
        let left = match limit {
            Limit::Poll(budget) => Some(rate.clocks(budget)),
            Limit::Flush => None,
        };
        Self {
            now: now_ms as u16,
            left,
            has_used_bus: false,
            trip: Trip::NotBegun,
        }
    }

    pub fn allow_at_least(&mut self, clocks: u16) {
        self.left = self.left.map(|left| left.max(clocks));
    }

    pub fn may_sleep(&self) -> bool {
        self.left.is_none()
    }

    pub fn spend(&mut self, clocks: u16) {
        (self.left, self.has_used_bus) = (self.left.map(|left| left.saturating_sub(clocks)), true);
    }

    pub fn can_afford(&self, clocks: u16) -> bool {
        self.left.is_none_or(|left| left >= clocks)
    }

    /// How many bytes the next write may have. `None` if the budget is used up.
    pub fn room(&self, longest: u8) -> Option<u8> {
        let mut room = longest.max(2);
        while room > 1 && !self.can_afford(clocks_for(room)) {
            room -= 1;
        }
        // Two bytes make a pulse on E, and every call gets that far.
        (room >= 2 || !self.has_used_bus).then(|| room.max(2).min(longest))
    }
}
