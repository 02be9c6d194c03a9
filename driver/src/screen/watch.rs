//! Looks for silent faults, a little at a time.
//!
//! One check compares the address counter with where painting left it, sets and reads a marker
//! address, and reads back eight bytes of RAM. Every fourth also sends the modes, which cannot be read.

use super::head::Head;
use super::painter::Painter;
use super::slots::bit;
use crate::frame::CELLS;
use crate::instruction::{BUSY_FLAG, SET_CGRAM, SET_DDRAM};
use crate::link::{Link, Mode};
use crate::config::{Checks, Config, Geometry};
use crate::controller::readback::Readback;

const SHORTEST_PERIOD_MS: u16 = 400;
const BACKED_OFF_PERIOD_MS: u16 = 5000;
/// The period is this many times the bus time of a check: 2.8%.
const REST: u16 = 36;
const FAILURES_TO_BACK_OFF: u8 = 4;
/// Blocks of eight bytes: DDRAM's, and then one for each slot.
const DDRAM_BLOCKS: u8 = CELLS / 8;
const BLOCKS: u8 = DDRAM_BLOCKS + 8;
const D7_IN_BOTH_HALVES: u8 = BUSY_FLAG | BUSY_FLAG >> 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    AskCounter,
    JudgeCounter,
    SetMarker,
    AskMarker,
    JudgeMarker,
    SeekBlock,
    AskByte,
    JudgeByte,
    Done,
}

pub(super) enum Verdict {
    Checking,
    Finished,
    Fault,
}

#[derive(Debug)]
pub(super) struct Watch {
    pub readback: Readback,
    pub enabled: bool,
    thorough: bool,
    /// Whether this check reads every block.
    whole: bool,
    /// Whether the controller has ever answered.
    proven: bool,
    phase: Phase,
    /// The next byte to read back, counting through the blocks.
    byte: u8,
    failures: u8,
    rounds: u8,
    /// Bus clocks that the running or last check took.
    pub clocks: u16,
    /// When that check began. Before the first, one is due.
    began: Option<u16>,
}

impl Watch {
    #[inline(always)]
    pub const fn new(config: &Config) -> Self {
        Self {
            readback: Readback::initial(config.wiring.readable),
            enabled: config.wiring.readable && !matches!(config.checks, Checks::Off),
            thorough: matches!(config.checks, Checks::Thorough),
            whole: false,
            proven: false,
            phase: Phase::Done,
            byte: 0,
            failures: 0,
            rounds: 0,
            clocks: 0,
            began: None,
        }
    }

    pub fn is_blind(&self) -> bool {
        !self.enabled || matches!(self.readback, Readback::NoAnswer | Readback::BusyStuck)
    }

    /// Begins a check if one is due, and returns whether it did.
    pub fn begin(&mut self, now: u16, khz: u16) -> bool {
        let least = if self.readback == Readback::Unreliable {
            BACKED_OFF_PERIOD_MS
        } else {
            SHORTEST_PERIOD_MS
        };
        let due = |began: u16| {
            let elapsed = now.wrapping_sub(began);
            let rested = self.whole || elapsed >= self.clocks.saturating_mul(REST) / khz.max(1);
            elapsed >= least && rested
        };
        if !(self.enabled && self.began.is_none_or(due)) {
            return false;
        }
        (self.began, self.clocks, self.phase) = (Some(now), 0, Phase::AskCounter);
        true
    }

    /// May start one transfer.
    pub fn feed(
        &mut self,
        link: &mut Link,
        head: &mut Head,
        painter: &mut Painter,
        geometry: &Geometry,
    ) -> Verdict {
        // Its low nibble can never be a high one, so 8-bit mode and a slip both fail to echo it.
        let marker = if geometry.has_two_lines() { 0x5A } else { 0x4A };
        self.phase = match self.phase {
            Phase::Done => return Verdict::Finished,
            Phase::AskCounter => {
                let wrote = core::mem::take(&mut painter.wrote);
                self.whole = wrote && self.thorough;
                if self.whole {
                    self.byte = 0;
                }
                let comparable = wrote && head.counter & SET_DDRAM != 0;
                // After a failure only the marker is asked, because it can tell why.
                if comparable && self.readback == Readback::Working && self.failures == 0 {
                    link.read_status();
                    Phase::JudgeCounter
                } else {
                    Phase::SetMarker
                }
            }
            Phase::JudgeCounter if link.answer() != head.counter & !SET_DDRAM => {
                return self.fail();
            }
            Phase::JudgeCounter | Phase::SetMarker => {
                link.instruct(SET_DDRAM | marker);
                head.counter = 0;
                Phase::AskMarker
            }
            Phase::AskMarker => {
                link.read_status();
                Phase::JudgeMarker
            }
            Phase::JudgeMarker => match link.answer() {
                answer if answer == marker => {
                    self.proven = true;
                    Phase::SeekBlock
                }
                Readback::FLOATING => return self.go_blind(Readback::NoAnswer),
                answer if answer == marker | D7_IN_BOTH_HALVES => {
                    return self.go_blind(Readback::BusyStuck);
                }
                _ => return self.fail(),
            },
            Phase::SeekBlock => {
                self.seek_block(link, painter, geometry);
                Phase::AskByte
            }
            Phase::AskByte => {
                link.read_ram();
                Phase::JudgeByte
            }
            Phase::JudgeByte => {
                if self
                    .expected(painter, self.byte)
                    .is_some_and(|(byte, mask)| link.answer() & mask != byte)
                {
                    return self.fail();
                }
                self.byte += 1;
                if !self.byte.is_multiple_of(8) {
                    Phase::AskByte
                } else if self.whole && self.next_to_read(painter).is_some() {
                    Phase::SeekBlock
                } else {
                    self.pass(link)
                }
            }
        };
        Verdict::Checking
    }

    /// What a byte should be, and which of its bits matter.
    fn expected(&self, painter: &Painter, byte: u8) -> Option<(u8, u8)> {
        let Some(address) = byte.checked_sub(CELLS) else {
            return painter.known(byte).map(|code| (code, 0xFF));
        };
        let (slots, slot) = (&painter.slots, address / 8);
        (slots.ready & bit(slot) != 0).then(|| (slots.picture(slot).row(address % 8), 0x1F))
    }

    /// The start of the next block that holds anything, short of going round.
    fn next_to_read(&self, painter: &Painter) -> Option<u8> {
        (self.byte & !7..BLOCKS * 8)
            .find(|&byte| self.expected(painter, byte).is_some())
            .map(|byte| byte & !7)
    }

    /// Sets the address of the next block. After a failure, that is the same one.
    fn seek_block(&mut self, link: &mut Link, painter: &Painter, geometry: &Geometry) {
        self.byte = self
            .next_to_read(painter)
            .or_else(|| {
                self.byte = 0;
                self.next_to_read(painter)
            })
            .unwrap_or(0);
        link.instruct(match self.byte.checked_sub(CELLS) {
            Some(address) => SET_CGRAM | address,
            None => SET_DDRAM | geometry.address_of_index(self.byte),
        });
    }

    fn pass(&mut self, link: &mut Link) -> Phase {
        (self.readback, self.failures) = (Readback::Working, 0);
        self.rounds = self.rounds.wrapping_add(1);
        if self.thorough || self.rounds.is_multiple_of(4) {
            link.resend(Mode::Function);
        }
        Phase::Done
    }

    fn fail(&mut self) -> Verdict {
        self.failures = self.failures.saturating_add(1);
        if self.failures >= FAILURES_TO_BACK_OFF {
            self.readback = Readback::Unreliable;
        }
        Verdict::Fault
    }

    fn go_blind(&mut self, reason: Readback) -> Verdict {
        let before = core::mem::replace(&mut self.readback, reason);
        let just_repaired = core::mem::take(&mut self.failures) != 0;
        // Twice no answer from a display that never gave one: R/W is grounded. One that did answer
        // may come back, and a stuck D7 still lets the marker show a slip, so those checks go on.
        if reason == Readback::NoAnswer && before == reason && !self.proven {
            self.enabled = false;
        }
        if before == Readback::Working && !just_repaired {
            Verdict::Fault
        } else {
            Verdict::Finished
        }
    }
}
