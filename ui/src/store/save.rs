//! A save, in steps that are each short enough for a main loop.
//!
//! It makes a new copy in place of the one that would not load, and then makes the other the same.

use super::convert::{Fidelity, convert};
use super::copies::Copies;
use super::error::{Fault, Found};
use super::image::{Burst, Io, Reader, START, Writer, Wrote};
use super::record::{self, HEAD, KEPT, KIND, LENGTH, Record};
use super::staging::Findings;
use crate::table::index::{Current, Index};
use crate::table::{host::Committed, key::Sum};
use crate::value::data::Data;
use crate::value::datum::{copy, sized};
use derive_where::derive_where;
use embedded_storage::Storage;

/// A save starts over this often, for values that change under it or for bad reads.
const MOST_RESTARTS: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    /// Goes through the settings without the memory, to see that they fit and have changed.
    Survey,
    /// Looks for a whole copy, which is the source.
    Search,
    /// Writes the settings to the target.
    Write,
    /// Goes through them again, so that a change meanwhile does not leave a mixture.
    Recheck,
    /// Copies the source's records that are for other firmware.
    Keep,
    /// The target's end record is being written.
    Seal,
    /// Makes the source the same as the target.
    Mirror,
    /// Its end record is being written.
    Finish,
}

/// What is on its way to the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    None,
    Start,
    Marker,
    Head,
    Value,
}

/// What a save is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Only to note what the settings are, so that a change of them shows.
    Note,
    /// The same, and to make the other copy like the one that has just been loaded.
    Mend,
    IfChanged,
    /// It also mends a copy that has been damaged.
    Always,
    /// It drops all that was kept for other firmware.
    Reset,
}

// In order, with the large field last: an AVR reaches only the first 64 bytes cheaply.
#[derive_where(Debug)]
#[repr(C)]
pub struct Saver<S: 'static, C: 'static> {
    phase: Phase,
    piece: Piece,
    purpose: Purpose,
    restarts: u8,
    has_source: bool,
    /// The checksum of the settings as they were last loaded or saved.
    saved: Option<u32>,
    pub reader: Reader,
    writer: Writer,
    pub copies: Copies,
    pub record: Record,
    pub current: Current<S, C>,
}

impl<S, C> Saver<S, C> {
    #[inline(always)] // See `Page`.
    pub const fn new(index: &Index<S, C>) -> Self {
        Self {
            phase: Phase::Idle,
            piece: Piece::None,
            purpose: Purpose::Note,
            restarts: 0,
            has_source: false,
            saved: None,
            current: Current::new(index),
            reader: Reader::new(0, 0),
            writer: Writer::new(0, 0),
            copies: Copies::new(0..0),
            record: Record::new(),
        }
    }

    pub fn is_idle(&self) -> bool {
        self.phase == Phase::Idle
    }

    /// How long the copy is that was written last.
    pub fn written_length(&self) -> usize {
        self.copies.length - self.writer.cursor.left
    }

    /// Starts a save, in place of any that is under way.
    pub fn begin(&mut self, purpose: Purpose) {
        (self.purpose, self.restarts) = (purpose, 0);
        self.enter(Phase::Survey);
    }

    /// Saves at once. `staging` is that of the load that has just been, if the save follows one.
    pub fn run<M: Storage>(
        &mut self,
        purpose: Purpose,
        io: &mut Io<'_, M>,
        state: &S,
        staging: &mut [u8],
    ) -> Result<(), Fault> {
        self.begin(purpose);
        while !self.is_idle() {
            self.step(io, &Committed::plain(state), Burst::Chunk, staging)?;
        }
        Ok(())
    }

    /// Reads or makes one record, or reads or writes up to eight bytes. After an error it is idle.
    pub fn step<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        state: &Committed<'_, S, C>,
        burst: Burst,
        staging: &mut [u8],
    ) -> Result<Wrote, Fault> {
        let (bytes, next): (&[u8], _) = match self.piece {
            Piece::None | Piece::Start => (&START, Piece::None),
            Piece::Marker => (&self.record.marker, Piece::Head),
            Piece::Head => (&self.record.head, Piece::Value),
            Piece::Value => (self.record.value(), Piece::None),
        };
        let result = match self.piece {
            Piece::None => self.advance(io, state, staging).map(|()| Wrote::Nothing),
            _ => self.writer.step(io, bytes, burst),
        };
        match result {
            Ok(Wrote::All) => self.piece = next,
            Ok(_) => {}
            Err(_) => (self.phase, self.piece, self.saved) = (Phase::Idle, Piece::None, None),
        }
        result
    }

    fn write_record(&mut self) {
        self.piece = if self.record.is_kept() {
            Piece::Marker
        } else {
            Piece::Head
        };
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.piece) = (phase, Piece::None);
        self.current.rewind();
        self.copies.rewind(&mut self.reader);
        match phase {
            Phase::Search => self.copies.search(&mut self.reader),
            Phase::Write | Phase::Mirror => {
                self.writer = Writer::new(self.copies.target, self.copies.length);
                self.piece = Piece::Start;
            }
            Phase::Seal | Phase::Finish => {
                self.record.clear(self.writer.cursor.sum.finish());
                self.write_record();
            }
            _ => {}
        }
    }

    fn restart(&mut self, phase: Phase) -> Option<Phase> {
        self.restarts = self.restarts.saturating_add(1);
        (self.restarts <= MOST_RESTARTS).then_some(phase)
    }

    fn advance<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        state: &Committed<'_, S, C>,
        staging: &mut [u8],
    ) -> Result<(), Fault> {
        let next = match self.phase {
            Phase::Survey | Phase::Write | Phase::Recheck => self.next_setting(state)?,
            Phase::Search | Phase::Keep | Phase::Mirror => self.next_record(io, state, staging)?,
            Phase::Seal => {
                self.copies.turn();
                Some(Phase::Mirror)
            }
            Phase::Finish | Phase::Idle => Some(Phase::Idle),
        };
        if let Some(phase) = next {
            self.enter(phase);
        }
        Ok(())
    }

    /// Returns the next phase, after the last setting.
    fn next_setting(&mut self, state: &Committed<'_, S, C>) -> Result<Option<Phase>, Fault> {
        // Without the memory, the reader's cursor does the counting.
        let tally = &mut self.reader.cursor;
        let current = &mut self.current;
        if current.is_at_start() {
            tally.pass(&START)?;
        }
        if current.advance() {
            // Firmware from before there were runs reads only single records.
            let is_loose = current.index.loose_size <= self.copies.length as u32;
            let count = if is_loose { 1 } else { current.run };
            if self.record.take(current, count, state).is_some() {
                tally.pass(&self.record.head)?;
                tally.pass(self.record.value())?;
                if self.phase == Phase::Write {
                    self.write_record();
                }
            }
            return Ok(None);
        }
        let sum = Some(tally.sum.finish());
        let is_same = core::mem::replace(&mut self.saved, sum) == sum;
        Ok(Some(match (self.phase, self.purpose) {
            _ if tally.left < HEAD => return Err(Fault::Full),
            (Phase::Survey, Purpose::Note) => Phase::Idle,
            (Phase::Survey, Purpose::Mend) => Phase::Mirror,
            (Phase::Survey, Purpose::IfChanged) if is_same => Phase::Idle,
            (Phase::Survey, _) => Phase::Search,
            (Phase::Write, _) => Phase::Recheck,
            _ if !is_same && self.restart(Phase::Write).is_some() => Phase::Write,
            (_, purpose) => {
                // A value that never rests is saved as it was, and again the next time.
                self.saved = self.saved.filter(|_| is_same);
                if self.has_source && purpose != Purpose::Reset {
                    Phase::Keep
                } else {
                    Phase::Seal
                }
            }
        }))
    }

    /// Returns the next phase, after the source's last record.
    fn next_record<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        state: &Committed<'_, S, C>,
        staging: &mut [u8],
    ) -> Result<Option<Phase>, Fault> {
        let index = (self.phase == Phase::Keep).then_some(&mut self.current);
        let Some(found) = self.reader.next(io, &mut self.record, index)? else {
            let is_copied = match self.phase {
                Phase::Search => false,
                Phase::Keep => {
                    self.is_to_keep(state, staging)
                        && self.record.value().len() + 3 * HEAD <= self.writer.cursor.left
                }
                _ => true,
            };
            if is_copied {
                self.write_record();
            }
            return Ok(None);
        };
        Ok(match (self.phase, found) {
            (Phase::Search, _) => self
                .copies
                .conclude(Ok(found), &mut self.reader)?
                .map(|found| {
                    self.has_source = found == Found::Settings;
                    Phase::Write
                }),
            (Phase::Keep, Found::Settings) => Some(Phase::Seal),
            (_, Found::Settings) => Some(Phase::Finish),
            // What was copied was garbled on the way, so it gets no end record.
            _ => Some(self.restart(Phase::Search).ok_or(Fault::Unsteady)?),
        })
    }

    /// Whether the record that has been read holds something that the settings themselves do not.
    fn is_to_keep(&mut self, state: &Committed<'_, S, C>, staging: &mut [u8]) -> bool {
        let Self {
            record, current, ..
        } = self;
        let (mut print, mut is_known) = (Sum::EMPTY, false);
        current.seek(record.key());
        while current.next_with(record.key()) {
            let has_kept = Findings::get(staging, current).has_kept();
            let (setting, value) = current.split();
            if state.read(setting, value).is_none() && !setting.is_field() {
                // A getter with no value now must not cost the one that was saved.
                return true;
            }
            (print, is_known) = (print.with_all(sized(value, setting.info.size)), true);
            // That is what a choice had whose value was not among its options.
            let is_empty = record.head[KIND] == record::CHOICE && record.head[LENGTH] == 0;
            if !staging.is_empty()
                && (is_empty
                    || (has_kept && !record.is_kept())
                    || (convert(record, current, state.state) > Some(Fidelity::Nearest)
                        && current.is_in(state.state)))
            {
                return false;
            }
        }
        // Straight after a load nobody has changed anything, so what was not restored is marked anew.
        if is_known && !staging.is_empty() {
            copy(&mut record.marker, &print.finish().to_le_bytes());
            record.marker[KIND] = KEPT;
        }
        !is_known || (record.is_kept() && u32::decode(&record.marker) == print.finish())
    }
}
