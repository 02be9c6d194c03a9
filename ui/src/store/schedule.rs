//! When a store that is polled saves.

use super::save::Purpose;

/// Times are counted in ticks of 1,024 ms, which need no division and fit an AVR's registers.
type Ticks = u16;

/// After a commit it waits for one whole tick with no other: one to two seconds.
const PAUSE: u8 = 2;
/// How often it looks for changes that the program has made itself.
const LOOK: Ticks = 8;
/// Each save of such a change makes the next wait eight times as long, up to 70 minutes. An EEPROM
/// that takes 100,000 writes then lasts 13 years.
const LONGEST_REST: Ticks = 4096;

#[derive(Debug)]
pub struct Schedule {
    /// The host's count of commits, and whether the last is still to be saved.
    commits: u8,
    pub has_commit: bool,
    /// Whether the last save was for a commit.
    is_prompted: bool,
    /// Every 256th look reads the memory too, and mends it.
    looks: u8,
    tick: u8,
    until_save: u8,
    until_look: Ticks,
    rest: Ticks,
}

impl Schedule {
    pub const fn new() -> Self {
        Self {
            commits: 0,
            has_commit: false,
            is_prompted: false,
            looks: 0,
            tick: 0,
            until_save: 0,
            until_look: LOOK,
            rest: LOOK,
        }
    }

    pub fn note(&mut self, commits: u8, now_ms: u32) {
        while self.tick != (now_ms >> 10) as u8 {
            self.tick = self.tick.wrapping_add(1);
            self.until_look = self.until_look.saturating_sub(1);
            self.until_save = self.until_save.saturating_sub(1);
        }
        if core::mem::replace(&mut self.commits, commits) != commits {
            (self.has_commit, self.until_save) = (true, PAUSE);
        }
    }

    /// The save that is due, if one is. `is_stored` says whether there is anything to mend.
    pub fn take_due(&mut self, is_stored: bool) -> Option<Purpose> {
        let is_prompted = self.has_commit && self.until_save == 0;
        if is_prompted {
            self.has_commit = false;
        } else if self.until_look == 0 {
            (self.until_look, self.looks) = (LOOK, self.looks.wrapping_add(1));
        } else {
            return None;
        }
        self.is_prompted = is_prompted;
        let mends = self.looks == u8::MAX && is_stored;
        Some(if mends {
            Purpose::Always
        } else {
            Purpose::IfChanged
        })
    }

    /// A save has written to the memory, or has failed.
    pub fn note_wear(&mut self) {
        if !self.is_prompted && self.until_look <= LOOK {
            self.rest = (self.rest * 8).min(LONGEST_REST);
            self.until_look = self.rest;
        }
    }
}
