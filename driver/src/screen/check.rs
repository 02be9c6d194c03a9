//! One look for silent faults.
//!
//! It compares the address counter with where painting left it, sets and reads a marker address, and
//! reads back eight bytes of RAM.

use super::painter::Painter;
use super::schedule::{Schedule, Sequel};
use super::seek::{Care, seek};
use crate::chip::traits::Chip;
use crate::config::pair::Board;
use crate::frame::layout::Layout;
use crate::link::Link;
use crate::protocol::counter::Location;
use crate::protocol::instruction::{Direction, SHIFT_CURSOR, Status, TWO_LINES};
use crate::protocol::readback::Readback;
use crate::protocol::step::Transfer;

const BYTES_PER_CHECK: u8 = 8;
const GLYPH_BYTES: u8 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    AskCounter,
    /// With the address that it should hold.
    JudgeCounter(u8),
    AskMarker,
    JudgeMarker,
    /// These three see where the counter goes from the end of the first line.
    StepOffLine,
    AskLines,
    JudgeLines,
    AskByte,
    JudgeByte,
}

/// What is known of the number of lines, on a chip that sets it only at a cold start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Lines {
    Untested,
    /// It has been started again for that. If the answer stays, this chip counts in another way.
    FoundWrong,
    Settled,
}

#[derive(Debug)]
pub(super) struct Check {
    phase: Phase,
    lines: Lines,
    /// An address whose low nibble can never be a high one, so 8-bit mode and a slip both fail to echo it.
    marker: u8,
    /// The first address past the last line, where the datasheets do not say what the counter does.
    end: u8,
    /// The next byte to read back: the cells, and then the rows of the glyphs. After a failure it is the same one.
    byte: u8,
    /// How many more this check is to read. `None` for all, up to the last.
    left: Option<u8>,
}

/// A byte of RAM, what it should hold, and the bits of it that matter.
struct Expected {
    location: Location,
    value: u8,
    mask: u8,
}

impl Check {
    #[inline(always)]
    pub const fn new(two_lines: bool) -> Self {
        let (marker, end) = if two_lines {
            (0x5A, 0x68)
        } else {
            (0x4A, 0x50)
        };
        Self {
            phase: Phase::AskMarker,
            lines: Lines::Untested,
            marker,
            end,
            byte: 0,
            left: None,
        }
    }

    /// `painted` says whether any cell has been written since the last check.
    pub fn begin(&mut self, painted: bool, schedule: &Schedule) {
        self.left = Some(BYTES_PER_CHECK);
        if painted && schedule.is_thorough() {
            (self.byte, self.left) = (0, None);
        }
        // After a failure only the marker is asked, because it can tell why.
        self.phase = if painted && schedule.is_well() {
            Phase::AskCounter
        } else {
            Phase::AskMarker
        };
    }

    pub fn doubt_lines(&mut self) {
        if self.lines == Lines::Settled {
            self.lines = Lines::Untested;
        }
    }

    /// Whether it is one of the long checks that `Checks::Thorough` asks for, which earn no rest.
    pub fn reads_all(&self) -> bool {
        self.left.is_none()
    }

    /// Starts at most one transfer. Returns what is to follow, once the check is over.
    pub fn next<const CELLS: usize>(
        &mut self,
        link: &mut Link<impl Board>,
        painter: &Painter<CELLS>,
        layout: &Layout,
        schedule: &mut Schedule,
    ) -> Option<Sequel> {
        let finding = self.advance(link, painter, layout, schedule)?;
        // With R/W grounded a read was a write, which moved the counter.
        link.controller.forget_counter();
        Some(schedule.conclude(finding))
    }

    fn advance<B: Board, const CELLS: usize>(
        &mut self,
        link: &mut Link<B>,
        painter: &Painter<CELLS>,
        layout: &Layout,
        schedule: &mut Schedule,
    ) -> Option<Readback> {
        match self.phase {
            Phase::AskCounter => {
                let counter = link
                    .controller
                    .counter()
                    .and_then(Location::display_address);
                self.phase = Phase::AskMarker;
                if let Some(address) = counter.filter(|&address| address < self.end) {
                    link.send(Transfer::ReadStatus);
                    self.phase = Phase::JudgeCounter(address);
                }
            }
            Phase::JudgeCounter(address) if link.pins.answer() != address => {
                return Some(Readback::Unreliable);
            }
            Phase::JudgeCounter(_) => self.phase = Phase::AskMarker,
            Phase::AskMarker if seek(link, Location::display(self.marker), Care::None) => {}
            Phase::AskMarker => {
                link.send(Transfer::ReadStatus);
                // A read of RAM needs an address set before it.
                link.controller.forget_counter();
                self.phase = Phase::JudgeMarker;
            }
            Phase::JudgeMarker => {
                match Readback::judge(Status(link.pins.answer()), Some(self.marker)) {
                    Readback::Working => {
                        schedule.answered();
                        let tests_lines = B::Chip::FIXES_LINES && self.lines != Lines::Settled;
                        self.phase = if tests_lines {
                            Phase::StepOffLine
                        } else {
                            Phase::AskByte
                        };
                    }
                    finding => return Some(finding),
                }
            }
            Phase::StepOffLine | Phase::AskLines | Phase::JudgeLines if B::Chip::FIXES_LINES => {
                return self.test_lines(link);
            }
            _ => return self.read_back(link, painter, layout),
        }
        None
    }

    fn test_lines(&mut self, link: &mut Link<impl Board>) -> Option<Readback> {
        let has_two_lines = link.controller.function & TWO_LINES != 0;
        match self.phase {
            Phase::StepOffLine if seek(link, Location::display(0x27), Care::None) => {}
            Phase::StepOffLine => {
                link.send(Transfer::Instruction(Direction::Right.shift(SHIFT_CURSOR)));
                link.controller.forget_counter();
                self.phase = Phase::AskLines;
            }
            Phase::AskLines => {
                link.send(Transfer::ReadStatus);
                self.phase = Phase::JudgeLines;
            }
            _ if (link.pins.answer() == 0x40) != has_two_lines && self.lines == Lines::Untested => {
                self.lines = Lines::FoundWrong;
                return Some(Readback::Unreliable);
            }
            _ => (self.lines, self.phase) = (Lines::Settled, Phase::AskByte),
        }
        None
    }

    fn read_back<const CELLS: usize>(
        &mut self,
        link: &mut Link<impl Board>,
        painter: &Painter<CELLS>,
        layout: &Layout,
    ) -> Option<Readback> {
        if self.byte >= layout.count() + GLYPH_BYTES {
            self.byte = 0;
            // A check that has read nothing yet goes round.
            if self.left != Some(BYTES_PER_CHECK) || layout.count() == 0 {
                return Some(Readback::Working);
            }
        }
        match (self.expected(painter, layout), self.phase) {
            (_, _) if self.left == Some(0) => return Some(Readback::Working),
            // An empty slot is passed over whole.
            (None, _) => match self.byte.checked_sub(layout.count()) {
                Some(address) => self.byte += 8 - address % 8,
                None => self.byte += 1,
            },
            (Some(byte), Phase::JudgeByte) if link.pins.answer() & byte.mask != byte.value => {
                return Some(Readback::Unreliable);
            }
            (Some(_), Phase::JudgeByte) => {
                (self.byte, self.left, self.phase) = (
                    self.byte + 1,
                    self.left.map(|left| left - 1),
                    Phase::AskByte,
                );
            }
            (Some(byte), _) if seek(link, byte.location, Care::None) => {}
            (Some(_), _) => {
                link.send(Transfer::ReadData);
                self.phase = Phase::JudgeByte;
            }
        }
        None
    }

    fn expected<const CELLS: usize>(
        &self,
        painter: &Painter<CELLS>,
        layout: &Layout,
    ) -> Option<Expected> {
        let Some(address) = self.byte.checked_sub(layout.count()) else {
            let value = painter.shadow.get(self.byte)?;
            return Some(Expected {
                location: layout.location(self.byte),
                value,
                mask: 0xFF,
            });
        };
        let (slots, slot) = (&painter.slots, address / 8);
        let value = slots
            .is_loaded(slot)
            .then(|| slots.picture(slot).row(address % 8))?;
        Some(Expected {
            location: Location::glyph(address),
            value,
            mask: 0x1F,
        })
    }
}
