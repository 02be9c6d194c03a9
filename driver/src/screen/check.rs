//! One look for silent faults.
//!
//! It compares the address counter with where painting left it, sets and reads a marker address, and
//! reads back eight bytes of RAM.

use super::painter::Painter;
use super::schedule::{Schedule, Sequel};
use super::seek::{Care, seek};
use crate::board::Board;
use crate::controller::Transfer;
use crate::controller::counter::Location;
use crate::controller::instruction::Status;
use crate::controller::readback::Readback;
use crate::frame::layout::Layout;
use crate::link::Link;

const BYTES_PER_CHECK: u8 = 8;
const GLYPH_BYTES: u8 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    AskCounter,
    /// With the address that it should hold.
    JudgeCounter(u8),
    AskMarker,
    JudgeMarker,
    AskByte,
    JudgeByte,
}

#[derive(Debug)]
pub(super) struct Check {
    phase: Phase,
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

    fn advance<const CELLS: usize>(
        &mut self,
        link: &mut Link<impl Board>,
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
                        self.phase = Phase::AskByte;
                    }
                    finding => return Some(finding),
                }
            }
            Phase::AskByte | Phase::JudgeByte => {
                return self.read_back(link, painter, layout);
            }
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
