//! One save as it lies in the flash: a header, the byte 0, and the image.
//!
//! This is also an item of a sequential-storage 8 map, whose key is that byte.

use super::chip::{CHUNK, Chip, Outcome};
use crate::store::image::{ERASED, START};
use crate::store::record::{DECIMALS, HEAD, LENGTH};
use core::cmp::Ordering;
use core::ops::Range;
use embedded_storage_async::nor_flash::NorFlash;

const KEY: u8 = 0;

/// The checksum of the data, its length, and the checksum of the length.
const HEADER: u32 = 8;

/// Where an end record holds the generation.
const GENERATION: Range<usize> = DECIMALS..LENGTH;

/// What a factory reset saves. It ends as an image does, so that it has room for a generation.
pub const NOTHING: [u8; START.len() + HEAD] = [ERASED; START.len() + HEAD];

/// Counts the pages that have been opened. It tells the newest page from what a cut erase has left of an old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generation(u16);

impl Generation {
    pub const FIRST: Self = Self(1);

    /// An item may have none, and then has one of these.
    fn new(number: u16) -> Option<Self> {
        (!matches!(number, 0 | u16::MAX)).then_some(Self(number))
    }

    pub fn next(self) -> Self {
        Self::new(self.0 + 1).unwrap_or(Self::FIRST)
    }

    /// The count wraps. Any generation comes after none.
    pub fn compare(one: Option<Self>, other: Option<Self>) -> Ordering {
        match (one, other) {
            (Some(one), Some(other)) => (one.0.wrapping_sub(other.0) as i16).cmp(&0),
            _ => one.is_some().cmp(&other.is_some()),
        }
    }
}

/// What stands at a place where an item may begin.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    Blank,
    Corrupt,
    Item(Header),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    pub place: u32,
    sum: u32,
    length: u16,
}

/// An item whose checksum is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    pub header: Header,
    pub generation: Option<Generation>,
    /// The checksum in the image's end record, which is the same in both copies of a save.
    pub print: [u8; 4],
}

impl<F: NorFlash> Chip<F> {
    pub const HEADER: u32 = HEADER.next_multiple_of(Self::WORD);

    /// What an item with an image of this length takes.
    pub fn item_size(image: usize) -> u32 {
        Self::HEADER + (1 + image as u32).next_multiple_of(Self::WORD)
    }

    /// The longest image that fits. Of two pages one is kept blank, so both copies go in the other.
    pub fn image_room(&self) -> usize {
        let body = Self::PAGE.saturating_sub(2 * Self::WORD);
        let item = if self.page_count() > 2 {
            body
        } else {
            body / 2
        };
        let data = item
            .saturating_sub(Self::HEADER)
            .min(u32::from(u16::MAX - 1));
        (data - data % Self::WORD).saturating_sub(1) as usize
    }

    pub fn end_of(header: Header) -> u32 {
        header.place + Self::HEADER + u32::from(header.length).next_multiple_of(Self::WORD)
    }

    /// `span` reaches to the end of the page's body.
    pub async fn read_slot(&mut self, span: Range<u32>) -> Outcome<Slot, F> {
        let place = span.start;
        Ok(match *self.read(place..place + HEADER).await? {
            [
                ERASED,
                ERASED,
                ERASED,
                ERASED,
                ERASED,
                ERASED,
                ERASED,
                ERASED,
            ] => Slot::Blank,
            [a, b, c, d, low, high, e, f] if length_sum([low, high]) == [e, f] => {
                let (sum, length) = (
                    u32::from_le_bytes([a, b, c, d]),
                    u16::from_le_bytes([low, high]),
                );
                let header = Header { place, sum, length };
                if Self::end_of(header) <= span.end {
                    Slot::Item(header)
                } else {
                    Slot::Corrupt
                }
            }
            _ => Slot::Corrupt,
        })
    }

    /// Reads an item, and as much of its image as fits into `image`. `None` if it is not whole, or not settings.
    pub async fn read_item(
        &mut self,
        header: Header,
        image: &mut [u8],
    ) -> Outcome<Option<Item>, F> {
        let start = header.place + Self::HEADER;
        let data = start..start + u32::from(header.length);
        let (mut sum, mut first, mut last) = (DataSum::EMPTY, [0; 1 + START.len()], [0; HEAD]);
        for place in data.clone().step_by(CHUNK) {
            for (&byte, index) in self
                .read(place..data.end)
                .await?
                .iter()
                .zip((place - start) as usize..)
            {
                sum = sum.with(byte);
                last.rotate_left(1);
                last[HEAD - 1] = byte;
                if let Some(room) = first.get_mut(index) {
                    *room = byte;
                }
                if let Some(room) = index.checked_sub(1).and_then(|index| image.get_mut(index)) {
                    *room = byte;
                }
            }
        }
        let [key, name @ ..] = first;
        let is_ours = key == KEY && (name == START || NOTHING.starts_with(&name));
        let generation = Generation::new(u16::from_le_bytes([
            last[GENERATION.start],
            last[GENERATION.start + 1],
        ]));
        let [a, b, c, d, ..] = last;
        Ok((is_ours && sum.finish() == header.sum).then_some(Item {
            header,
            generation,
            print: [a, b, c, d],
        }))
    }

    /// Writes an item into blank flash, and reads it back. Returns whether it is whole.
    pub async fn write_item(
        &mut self,
        place: u32,
        image: &[u8],
        generation: Generation,
    ) -> Outcome<bool, F> {
        let (records, end) = image
            .split_last_chunk::<HEAD>()
            .unwrap_or((&[], &[0; HEAD]));
        let mut end = *end;
        end[GENERATION].copy_from_slice(&generation.0.to_le_bytes());
        let data = [KEY].into_iter().chain(records.iter().copied()).chain(end);
        let header = Header {
            place,
            sum: data.clone().fold(DataSum::EMPTY, DataSum::with).finish(),
            length: 1 + image.len() as u16,
        };

        let (length, start) = (header.length.to_le_bytes(), place + Self::HEADER);
        self.write(
            place..start,
            header
                .sum
                .to_le_bytes()
                .into_iter()
                .chain(length)
                .chain(length_sum(length)),
        )
        .await?;
        self.write(start..Self::end_of(header), data).await?;
        let slot = self.read_slot(place..Self::end_of(header)).await?;
        Ok(matches!(slot, Slot::Item(read) if read == header)
            && self.read_item(header, &mut []).await?.is_some())
    }
}

impl Item {
    pub fn image_length(&self) -> usize {
        usize::from(self.header.length).saturating_sub(1)
    }

    /// Whether it is other than what a factory reset saves.
    pub fn has_settings(&self) -> bool {
        !NOTHING.starts_with(&self.print)
    }

    pub fn is_of(&self, image: &[u8]) -> bool {
        image
            .last_chunk::<HEAD>()
            .is_some_and(|end| end.starts_with(&self.print))
    }

    /// Takes the generation out of the image that has been read.
    pub fn tidy(&self, image: &mut [u8]) {
        if let Some(end) = image
            .get_mut(..self.image_length())
            .and_then(<[u8]>::last_chunk_mut::<HEAD>)
        {
            end[GENERATION].fill(0);
        }
    }
}

/// A reflected CRC, moved on by a byte.
fn crc(sum: u32, byte: u8, polynomial: u32) -> u32 {
    (0..8).fold(sum ^ u32::from(byte), |sum, _| {
        (sum >> 1) ^ if sum & 1 == 0 { 0 } else { polynomial }
    })
}

/// It is never all ones, so that a header is never blank.
fn length_sum(length: [u8; 2]) -> [u8; 2] {
    let sum = length
        .into_iter()
        .fold(0xFFFF, |sum, byte| crc(sum, byte, 0x1A2E));
    (!sum as u16).min(0xFFFE).to_le_bytes()
}

/// CRC-32C from another start.
#[derive(Clone, Copy)]
struct DataSum(u32);

impl DataSum {
    const EMPTY: Self = Self(0xEEEE_EEEE);

    fn with(self, byte: u8) -> Self {
        Self(crc(self.0, byte, 0x82F6_3B78))
    }

    /// Its first byte is neither blank nor zero, so that a write which has begun shows.
    fn finish(self) -> u32 {
        let sum = (!self.0).max(1);
        if matches!(sum as u8, 0 | ERASED) {
            sum ^ 1
        } else {
            sum
        }
    }
}
