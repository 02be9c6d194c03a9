//! A save, in steps that are each short enough for a main loop.
//!
//! It makes a new copy in place of the one that would not load, and then makes the other the same.

use super::copies::Copies;
use super::error::{Fault, Found};
use super::image::{Burst, Io, Reader, START, Stop, Writer};
use super::record::{HEAD, KEPT, KIND, Record};
use super::run::RunHooks;
use super::staging::Staging;
use crate::table::{committed::Committed, index::Current, key::Sum, page::Page};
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

/// What a save is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Only to note what the settings are, so that a change of them shows.
    Note,
    /// The same, and to make the other copy like the one that has just been loaded or written.
    Mend,
    /// To save what has just been loaded, and mark as kept what it could not restore.
    Mark,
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
    pub purpose: Purpose,
    restarts_left: u8,
    pub has_source: bool,
    /// The checksum of the settings when they were last gone through, and whether the memory has them so.
    saved: Sum,
    is_saved: bool,
    runs: Option<&'static RunHooks<S, C>>,
    pub reader: Reader,
    writer: Writer,
    pub copies: Copies,
    pub record: Record,
    pub current: Current<S, C>,
}

impl<S, C> Saver<S, C> {
    #[inline(always)] // See `Page`.
    pub const fn new(page: &Page<S, C>) -> Self {
        Self {
            phase: Phase::Idle,
            runs: if page.outline.has_repeat {
                Some(RunHooks::ALL)
            } else {
                None
            },
            purpose: Purpose::Note,
            restarts_left: 0,
            has_source: false,
            saved: Sum::EMPTY,
            is_saved: false,
            current: Current::new(&page.index),
            reader: Reader::new(0, 0),
            writer: Writer::new(),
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
        (self.purpose, self.restarts_left) = (purpose, MOST_RESTARTS);
        self.enter(Phase::Survey);
    }

    /// Saves at once. `staging` is that of the load that has just been, if the save follows one.
    pub fn run<M: Storage>(
        &mut self,
        purpose: Purpose,
        io: &mut Io<'_, M>,
        state: &S,
        staging: &mut Staging<'_>,
    ) -> Result<(), Fault> {
        self.begin(purpose);
        while !self.is_idle() {
            self.step(io, &Committed::plain(state), Burst::Line, staging)?;
        }
        Ok(())
    }

    /// Reads or makes one record, or reads or writes up to eight bytes. After an error it is idle.
    pub fn step<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        state: &Committed<'_, S, C>,
        burst: Burst,
        staging: &mut Staging<'_>,
    ) -> Result<(), Fault> {
        let result = if self.writer.owed.is_empty() {
            self.advance(io, state, staging)
        } else {
            self.writer.step(io, &self.record, burst)
        };
        if result.is_err() {
            (self.phase, self.writer.owed, self.is_saved) = (Phase::Idle, 0..0, false);
        }
        result
    }

    /// As [`Reader::next`], but a run comes as a record for each element.
    pub fn read_element<M: Storage>(&mut self, io: &mut Io<'_, M>) -> Result<(), Stop> {
        if !self.reader.run.has_more() {
            self.reader.next(io, &mut self.record)?;
        }
        if let Some(runs) = self.runs
            && self.phase != Phase::Mirror
        {
            (runs.unpack)(&mut self.reader.run, &mut self.record, &mut self.current);
        }
        Ok(())
    }

    fn write_record(&mut self) {
        self.writer.owed = self.record.span();
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.writer.owed) = (phase, 0..0);
        self.current.rewind();
        self.copies.rewind(&mut self.reader);
        match phase {
            Phase::Search => self.copies.search(&mut self.reader),
            Phase::Write | Phase::Mirror => {
                self.writer.start(self.copies.target, self.copies.length);
                copy(self.record.marker_mut(), &START);
                self.writer.owed.end = START.len() as u8;
            }
            Phase::Seal | Phase::Finish => {
                self.record.start(&self.writer.cursor.sum.0);
                self.write_record();
            }
            _ => {}
        }
    }

    fn restart(&mut self, phase: Phase) -> Option<Phase> {
        self.restarts_left = self.restarts_left.checked_sub(1)?;
        Some(phase)
    }

    fn advance<M: Storage>(
        &mut self,
        io: &mut Io<'_, M>,
        state: &Committed<'_, S, C>,
        staging: &mut Staging<'_>,
    ) -> Result<(), Fault> {
        let next = match self.phase {
            Phase::Survey | Phase::Write | Phase::Recheck => self.next_setting(state)?,
            Phase::Search | Phase::Keep | Phase::Mirror => self.next_record(io, state, staging)?,
            Phase::Seal => {
                self.copies.turn();
                self.purpose = Purpose::Mend;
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
        if self.current.advance() {
            if self.record.take(&mut self.current, state).is_some() {
                if let Some(runs) = self.runs {
                    (runs.pack)(
                        &mut self.record,
                        &mut self.current,
                        state,
                        self.copies.length,
                    );
                }
                tally.pass(self.record.bytes(self.record.span()))?;
                if self.phase == Phase::Write {
                    self.write_record();
                }
            }
            return Ok(None);
        }
        let is_same =
            core::mem::replace(&mut self.is_saved, true) && self.saved.starts(&tally.sum.0);
        self.saved = tally.sum;
        Ok(Some(match (self.phase, self.purpose) {
            _ if tally.left < START.len() + HEAD => return Err(Fault::Full),
            (Phase::Survey, Purpose::Note) => Phase::Idle,
            (Phase::Survey, Purpose::Mend) => Phase::Mirror,
            (Phase::Survey, Purpose::Mark) => Phase::Write,
            (Phase::Survey, Purpose::IfChanged) if is_same => Phase::Idle,
            (Phase::Survey, _) => Phase::Search,
            (Phase::Write, _) => Phase::Recheck,
            _ if !is_same && self.restart(Phase::Write).is_some() => Phase::Write,
            (_, purpose) => {
                // A value that never rests is saved as it was, and again the next time.
                self.is_saved = is_same;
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
        staging: &mut Staging<'_>,
    ) -> Result<Option<Phase>, Fault> {
        let Err(stop) = self.read_element(io) else {
            let is_copied = match self.phase {
                Phase::Search => false,
                Phase::Keep => {
                    is_to_keep(&mut self.record, &mut self.current, state, staging)
                        && usize::from(self.record.length()) + 3 * HEAD <= self.writer.cursor.left
                }
                _ => true,
            };
            if is_copied {
                self.write_record();
            }
            return Ok(None);
        };
        Ok(match (self.phase, stop) {
            (Phase::Search, _) => match self.copies.conclude(stop, &mut self.reader) {
                Some(Stop::End(found)) => {
                    self.has_source = found == Found::Settings;
                    Some(Phase::Write)
                }
                Some(Stop::Failed) => return Err(Fault::Unsteady),
                None => None,
            },
            (Phase::Keep, Stop::End(Found::Settings)) => Some(Phase::Seal),
            (_, Stop::End(Found::Settings)) => Some(Phase::Finish),
            // What was copied was garbled on the way, so it gets no end record.
            (phase, _) => {
                let again = if phase == Phase::Keep {
                    Phase::Write
                } else {
                    Phase::Mirror
                };
                Some(self.restart(again).ok_or(Fault::Unsteady)?)
            }
        })
    }
}

/// Whether a record that has been read holds something that the settings themselves do not.
fn is_to_keep<S, C>(
    record: &mut Record,
    current: &mut Current<S, C>,
    state: &Committed<'_, S, C>,
    staging: &mut Staging<'_>,
) -> bool {
    let (mut print, mut is_known) = (Sum::EMPTY, false);
    current.seek(record.key());
    while current.next_found() {
        // A getter with no value now must not cost the one that was saved.
        if current.read(state).is_none() && !current.split().0.is_field() {
            return true;
        } else if staging.findings(current).outdates(record.is_kept()) {
            return false;
        }
        print.add_all(sized(&mut current.value, current.info.size));
        is_known = true;
    }
    // Straight after a load nobody has changed anything, so what was not restored is marked anew.
    if is_known && !staging.0.is_empty() {
        copy(record.marker_mut(), &print.0);
        record.marker_mut()[KIND] = KEPT;
    }
    !is_known || (record.is_kept() && print.starts(record.marker()))
}
