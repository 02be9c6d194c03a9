//! What memory that can be broken has: its bytes, its faults and its counts.

use embedded_storage::nor_flash::{NorFlashError, NorFlashErrorKind};

pub(super) const ERASED: u8 = 0xFF;

/// Why a simulated memory refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MemoryError {
    /// The bytes lie past its end.
    PastTheEnd,
    /// They are not whole words of the flash, or whole pages.
    NotAligned,
    /// A word of the flash has been written already, and not erased since.
    WrittenTwice,
    /// [`Cells::cut_power_after`] has come true.
    NoPower,
    /// [`Cells::spoil_reads`] has.
    ReadFailed,
}

impl NorFlashError for MemoryError {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::PastTheEnd => NorFlashErrorKind::OutOfBounds,
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            _ => NorFlashErrorKind::Other,
        }
    }
}

/// How a read goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadRead {
    /// It is an error.
    Failed,
    /// It seems to work, but one bit is wrong.
    Garbled,
}

/// What has been done to a memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Usage {
    /// How many reads there were.
    pub reads: usize,
    /// Their bytes.
    pub bytes_read: usize,
    /// The bytes that were written.
    pub bytes_written: usize,
    /// The pages of flash that were erased.
    pub erases: usize,
}

/// The bytes of a [`FragileEeprom`](super::FragileEeprom) or a [`Flash`](super::Flash), which both dereference to this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    pub(super) bytes: Vec<u8>,
    /// For each byte of an EEPROM, or each page of flash.
    pub(super) wear: Vec<u32>,
    pub(super) usage: Usage,
    pub(super) worn: std::ops::Range<usize>,
    power: Power,
    /// The numbers of the reads that go wrong, and how.
    bad_reads: Option<(std::ops::Range<usize>, BadRead)>,
    /// The same faults come on every run.
    pub(super) random: fastrand::Rng,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Power {
    On,
    StepsLeft(usize),
    Off,
}

impl Cells {
    pub(super) fn new(bytes: usize, wearing_units: usize) -> Self {
        Self {
            bytes: vec![ERASED; bytes],
            wear: vec![0; wearing_units],
            usage: Usage::default(),
            worn: 0..0,
            power: Power::On,
            bad_reads: None,
            random: fastrand::Rng::with_seed(0),
        }
    }

    /// What it holds.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// To fill it, or to flip a bit.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// Cuts the power after so many more steps. To write a byte is one step, and to erase a page is sixteen.
    ///
    /// The byte is left as rubbish. The page is left with one of its ends erased, or some of its bits.
    pub fn cut_power_after(&mut self, steps: usize) {
        self.power = Power::StepsLeft(steps);
        self.random.seed(steps as u64);
    }

    /// After so many good reads, the next `count` go wrong.
    pub fn spoil_reads(&mut self, good: usize, count: usize, how: BadRead) {
        let first = self.usage.reads + good;
        self.bad_reads = Some((first..first.saturating_add(count), how));
        self.random.seed(good as u64);
    }

    /// From now on, writes seem to work and do nothing.
    pub fn wear_out(&mut self) {
        self.wear_out_within(0..self.bytes.len());
    }

    /// The same for these bytes alone, such as one page.
    pub fn wear_out_within(&mut self, bytes: std::ops::Range<usize>) {
        self.worn = bytes;
    }

    /// Brings back the power, and ends every other fault.
    pub fn clear_faults(&mut self) {
        (self.power, self.bad_reads, self.worn) = (Power::On, None, 0..0);
    }

    /// Whether the power has been cut.
    pub fn is_off(&self) -> bool {
        self.power == Power::Off
    }

    /// What has been done to it since this was last asked.
    pub fn take_usage(&mut self) -> Usage {
        if let Some((reads, _)) = &mut self.bad_reads {
            *reads = reads.start.saturating_sub(self.usage.reads)
                ..reads.end.saturating_sub(self.usage.reads);
        }
        std::mem::take(&mut self.usage)
    }

    /// The most writes that any byte of an EEPROM has had, or the most erases of any page of flash.
    pub fn most_wear(&self) -> u32 {
        self.wear.iter().copied().max().unwrap_or(0)
    }

    pub(super) fn span(
        &self,
        offset: u32,
        length: usize,
    ) -> Result<std::ops::Range<usize>, MemoryError> {
        let span = offset as usize..(offset as usize).saturating_add(length);
        if self.is_off() {
            Err(MemoryError::NoPower)
        } else if span.end > self.bytes.len() {
            Err(MemoryError::PastTheEnd)
        } else {
            Ok(span)
        }
    }

    /// Takes a step, unless the power goes in it.
    pub(super) fn step(&mut self) -> Result<(), MemoryError> {
        if let Power::StepsLeft(left) = self.power {
            self.power = left.checked_sub(1).map_or(Power::Off, Power::StepsLeft);
        }
        if self.is_off() {
            Err(MemoryError::NoPower)
        } else {
            Ok(())
        }
    }

    pub(super) fn read_span(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), MemoryError> {
        bytes.copy_from_slice(&self.bytes[self.span(offset, bytes.len())?]);
        let fault = self
            .bad_reads
            .as_ref()
            .filter(|(reads, _)| reads.contains(&self.usage.reads));
        self.usage.reads += 1;
        self.usage.bytes_read += bytes.len();
        match fault {
            Some((_, BadRead::Failed)) => return Err(MemoryError::ReadFailed),
            Some(_) if !bytes.is_empty() => {
                bytes[self.random.usize(..bytes.len())] ^= 1 << self.random.u8(..8)
            }
            _ => {}
        }
        Ok(())
    }
}
