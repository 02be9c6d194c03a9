//! When to check the display, and what the checks so far have shown.

use super::call::Rate;
use crate::config::pair::Board;
use crate::config::settings::{Checks, Config};
use crate::protocol::readback::Readback;

const SHORTEST_PERIOD_MS: u16 = 400;
const BACKED_OFF_PERIOD_MS: u16 = 5000;
/// The period is this many times the bus time of a check: 2.8%.
const REST: u16 = 36;
const FAILURES_TO_BACK_OFF: u8 = 4;

/// What is to follow a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sequel {
    Nothing,
    /// The modes cannot be read, so now and then they are sent again.
    SendModes,
    Repair,
}

#[derive(Debug)]
pub(super) struct Schedule {
    readback: Readback,
    thorough: bool,
    /// Whether the controller has ever answered.
    has_answered: bool,
    /// Whether it never has, and has twice been silent.
    given_up: bool,
    failures: u8,
    passes: u8,
    /// Bus clocks that the running or last check took.
    clocks: u16,
    /// When that check began. Before the first, one is due.
    began: Option<u16>,
}

impl Schedule {
    #[inline(always)]
    pub const fn new<B: Board, const CELLS: usize>(config: &Config<B, CELLS>) -> Self {
        Self {
            readback: Readback::initial(config.is_readable()),
            thorough: matches!(config.checks, Checks::Thorough),
            has_answered: false,
            given_up: false,
            failures: 0,
            passes: 0,
            clocks: 0,
            began: None,
        }
    }

    pub fn readback(&self) -> Readback {
        self.readback
    }

    pub fn is_thorough(&self) -> bool {
        self.thorough
    }

    /// Whether the last check passed.
    pub fn is_well(&self) -> bool {
        self.readback == Readback::Working && self.failures == 0
    }

    pub fn due_in_ms(&self, now: u16, rate: Rate) -> u16 {
        let backed_off = self.given_up || self.readback == Readback::Unreliable;
        let least = if backed_off {
            BACKED_OFF_PERIOD_MS
        } else {
            SHORTEST_PERIOD_MS
        };
        let period = least.max(rate.millis(self.clocks * REST));
        self.began
            .map_or(0, |began| period.saturating_sub(now.wrapping_sub(began)))
    }

    pub fn begin(&mut self, now: u16) {
        (self.began, self.clocks) = (Some(now), 0);
    }

    /// Counts bus time toward the rest after this check.
    pub fn charge(&mut self, clocks: u16) {
        self.clocks = (self.clocks + clocks).min(u16::MAX / REST);
    }

    pub fn answered(&mut self) {
        self.has_answered = true;
    }

    /// Takes what a check found, with `Unreliable` for any wrong answer.
    #[inline(never)]
    pub fn conclude(&mut self, finding: Readback) -> Sequel {
        let (was_well, before) = (self.is_well(), self.readback);
        // R/W may be grounded, or a display may yet be fitted. Asking harms neither, so it goes on, slowly.
        self.given_up = finding == Readback::NoAnswer && before == finding && !self.has_answered;
        if finding == Readback::Unreliable {
            self.failures = self.failures.saturating_add(1);
            if self.failures >= FAILURES_TO_BACK_OFF {
                self.readback = finding;
            }
            return Sequel::Repair;
        }
        (self.readback, self.failures) = (finding, 0);
        if finding != Readback::Working {
            return if was_well {
                Sequel::Repair
            } else {
                Sequel::Nothing
            };
        }
        self.passes = self.passes.wrapping_add(1);
        if self.thorough || self.passes.is_multiple_of(4) {
            Sequel::SendModes
        } else {
            Sequel::Nothing
        }
    }
}
