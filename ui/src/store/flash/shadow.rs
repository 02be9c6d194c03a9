//! RAM that an [`EepromStore`](crate::store::eeprom::EepromStore) takes for its memory.

use super::item::NOTHING;
use crate::store::image::{ERASED, START};
use crate::store::record::{END, HEAD, KIND, LENGTH};
use core::convert::Infallible;
use embedded_storage::{ReadStorage, Storage};

/// Each save is stored twice, so that a flipped bit does not bring back an older one.
pub const COPIES: u8 = 2;

#[derive(Debug)]
pub struct Shadow<const BYTES: usize> {
    halves: [[u8; BYTES]; 2],
    /// How much of each half is used.
    room: usize,
    /// How many copies of the image the flash lacks.
    pub owed: u8,
}

impl<const BYTES: usize> Shadow<BYTES> {
    pub const fn new() -> Self {
        Self {
            halves: [[0; BYTES]; 2],
            room: 0,
            owed: 0,
        }
    }

    /// Erases it for images of up to `room` bytes, and returns the first half.
    pub fn start_over(&mut self, room: usize) -> &mut [u8] {
        (self.room, self.owed) = (room.min(BYTES), 0);
        let bytes = self.halves.as_flattened_mut();
        bytes.fill(ERASED);
        &mut bytes[..self.room]
    }

    /// Makes the second half the same as the first.
    pub fn mirror(&mut self) {
        self.halves
            .as_flattened_mut()
            .copy_within(..self.room, self.room);
    }

    /// The image that starts here, or else what stands for none.
    pub fn image(&self, start: usize) -> &[u8] {
        let half = self
            .halves
            .as_flattened()
            .get(start..start + self.room)
            .filter(|half| half.starts_with(&START));
        let (half, mut length) = (half.unwrap_or(&[]), START.len());
        while let Some(head) = half.get(length..length + HEAD) {
            length += HEAD;
            if head[KIND] == END {
                return &half[..length];
            }
            length += usize::from(head[LENGTH]);
        }
        &NOTHING
    }

    fn bytes_from(&mut self, offset: u32) -> impl Iterator<Item = &mut u8> {
        self.halves
            .as_flattened_mut()
            .iter_mut()
            .skip(offset as usize)
    }
}

impl<const BYTES: usize> ReadStorage for Shadow<BYTES> {
    type Error = Infallible;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.bytes_from(offset)
            .zip(bytes)
            .for_each(|(ours, byte)| *byte = *ours);
        Ok(())
    }

    fn capacity(&self) -> usize {
        2 * self.room
    }
}

impl<const BYTES: usize> Storage for Shadow<BYTES> {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        self.bytes_from(offset)
            .zip(bytes)
            .for_each(|(ours, byte)| *ours = *byte);
        self.owed = COPIES;
        Ok(())
    }
}
