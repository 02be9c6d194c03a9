//! Two copies of the image, of which one is whole at every moment.

use super::error::{Fault, Found};
use super::image::{Burst, ERASED, Io, Reader, Stop, Writer};
use super::record::{HEAD, Record};
use core::ops::Range;
use embedded_storage::Storage;

/// Each copy is read this often before the memory counts as unsteady.
const MOST_ROUNDS: u8 = 4;

/// Where the two copies lie, and the search for a whole one.
#[derive(Debug)]
pub struct Copies {
    /// Where the copy that is being read starts, and where the other does.
    pub source: usize,
    pub target: usize,
    pub length: usize,
    tries: u8,
    /// What the copies have seemed to hold.
    found: Found,
    /// A digest of what both copies gave in this round, and in the one before.
    round: u16,
    last_round: u16,
}

impl Copies {
    pub const fn new(Range { start, end }: Range<usize>) -> Self {
        let length = end.saturating_sub(start) / 2;
        Self {
            source: start,
            target: start + length,
            length,
            tries: 0,
            found: Found::Erased,
            round: 0,
            last_round: 0,
        }
    }

    pub fn turn(&mut self) {
        core::mem::swap(&mut self.source, &mut self.target);
    }

    /// Erases both from this far in. The first comes last, since it is the one that would load.
    pub fn erase_from<M: Storage>(
        &self,
        io: &mut Io<'_, M>,
        record: &mut Record,
        skipped: usize,
    ) -> Result<(), Fault> {
        let mut writer = Writer::new();
        record.marker_mut().fill(ERASED);
        for start in [self.source.max(self.target), self.source.min(self.target)] {
            writer.start(start + skipped, self.length - skipped);
            while let left @ 1.. = writer.cursor.left {
                writer.owed = 0..left.min(HEAD) as u8;
                writer.step(io, record, Burst::Line)?;
            }
        }
        Ok(())
    }

    /// Starts `reader` on the source.
    #[inline(always)]
    pub fn rewind(&self, reader: &mut Reader) {
        *reader = Reader::new(self.source, self.length);
    }

    /// Starts a search, with the first copy.
    pub fn search(&mut self, reader: &mut Reader) {
        if self.source > self.target {
            self.turn();
        }
        (self.tries, self.found, self.round) = (0, Found::Erased, 0);
        self.rewind(reader);
    }

    /// Takes what the reader has found, and returns what the memory holds once that is sure. Until
    /// then it starts the reader on the other copy.
    ///
    /// A bit that is garbled on the wire makes a whole copy look damaged, and the next save would
    /// replace it. So nothing counts as lost until two rounds have read the very same bytes.
    pub fn conclude(&mut self, stop: Stop, reader: &mut Reader) -> Option<Stop> {
        let mut sum = reader.cursor.sum.finish() as u16;
        match stop {
            Stop::End(Found::Settings) => return Some(stop),
            Stop::End(found) if self.found == Found::Erased || found == Found::Damaged => {
                self.found = found
            }
            Stop::End(_) => {}
            // So that no round is like this one.
            Stop::Failed => sum = self.tries.into(),
        }
        self.round = self.round.rotate_left(8) ^ sum;
        self.tries += 1;
        self.turn();
        self.rewind(reader);
        if self.tries % 2 == 1 {
            return None;
        }
        let round = core::mem::take(&mut self.round);
        if core::mem::replace(&mut self.last_round, round) == round && self.tries > 2 {
            return Some(Stop::End(self.found));
        }
        self.found = Found::Erased;
        (self.tries >= 2 * MOST_ROUNDS).then_some(Stop::Failed)
    }
}
