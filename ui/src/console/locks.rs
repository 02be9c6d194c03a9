//! The PINs that have been given, and the wait after wrong ones.

use super::refusal::{Cause, Refusal};
use crate::phrase;
use crate::table::{entry::Rows, setting::pin_of, walk::Walk};

/// So many mistakes cost nothing.
const FREE_TRIES: u8 = 2;
/// The wait doubles from one second to 64.
const MOST_DOUBLINGS: u8 = 6;
/// A right PIN does not reset the count, or whoever knew one could guess at another without end.
const FORGIVEN_AFTER_MS: u32 = 15 * 60 * 1000;

#[derive(Default)]
pub struct Locks {
    /// Newest first. They are tried again at each use, so a row whose PIN changes is shut again.
    pins: [Option<u32>; 4],
    mistakes: u8,
    last_mistake_ms: u32,
}

impl Locks {
    pub const fn new() -> Self {
        Self {
            pins: [None; 4],
            mistakes: 0,
            last_mistake_ms: 0,
        }
    }

    pub fn shut(&mut self) {
        self.pins = [None; 4];
    }

    /// How many rows of a trail ask for a PIN that has not been given.
    pub fn count_shut<S, C>(&self, walk: &Walk<S, C>, state: &S) -> usize {
        let pins = walk.way().filter_map(|row| pin_of(&row, state));
        pins.filter(|&pin| !self.pins.contains(&Some(pin))).count()
    }

    pub fn unlock<S, C>(
        &mut self,
        rows: Rows<S, C>,
        state: &S,
        pin: u32,
        now_ms: u32,
    ) -> Result<(), Refusal> {
        let since = now_ms.wrapping_sub(self.last_mistake_ms);
        if since >= FORGIVEN_AFTER_MS {
            self.mistakes = 0;
        }
        let wait_ms = match self.mistakes.checked_sub(FREE_TRIES + 1) {
            Some(doublings) => 1000u32 << doublings.min(MOST_DOUBLINGS),
            None => 0,
        };
        if since < wait_ms {
            return Err(Refusal::new(Cause::TooSoon, |hint| {
                let seconds = (wait_ms - since).div_ceil(1000);
                hint.write(phrase!("wait "))
                    .count(seconds)
                    .write(phrase!(" s"));
            }));
        }
        let known = self.pins.contains(&Some(pin));
        let mut walk = Walk::new(rows);
        while let Some(row) = walk.next() {
            // A lock behind another must wait for that one.
            if pin_of(&row, state) == Some(pin)
                && self.count_shut(&walk, state) <= usize::from(!known)
            {
                if !known {
                    self.pins.rotate_right(1);
                    self.pins[0] = Some(pin);
                }
                return Ok(());
            }
        }
        (self.mistakes, self.last_mistake_ms) = (self.mistakes.saturating_add(1), now_ms);
        Err(Cause::WrongPin.into())
    }
}

impl core::fmt::Debug for Locks {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Locks").finish_non_exhaustive()
    }
}
