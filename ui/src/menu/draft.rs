//! An edit that has not been committed.

use crate::Integer;

/// Room for an item to keep a value while it is edited. It starts as all zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Draft {
    bytes: [u8; Self::BYTES],
    cursor: u8,
}

impl Draft {
    /// How many bytes it has.
    pub const BYTES: usize = 32;

    pub(super) const fn new() -> Self {
        Self {
            bytes: [0; Self::BYTES],
            cursor: 0,
        }
    }

    /// Element `index`, taking the bytes as an array of `T`. Past the end it is zero.
    pub fn get<T: Integer>(&self, index: usize) -> T {
        T::read(
            self.bytes
                .get(index.min(Self::BYTES) * size_of::<T>()..)
                .unwrap_or(&[]),
        )
    }

    /// Sets element `index`, taking the bytes as an array of `T`. Past the end it does nothing.
    pub fn set<T: Integer>(&mut self, index: usize, value: T) {
        if let Some(bytes) = self
            .bytes
            .get_mut(index.min(Self::BYTES) * size_of::<T>()..)
        {
            value.write(bytes);
        }
    }

    /// The part that is being edited.
    pub fn cursor(&self) -> u8 {
        self.cursor
    }

    /// Moves to another part.
    pub fn set_cursor(&mut self, cursor: u8) {
        self.cursor = cursor;
    }

    /// The bytes up to the first zero, as text.
    pub(super) fn text(&self) -> &str {
        let text = self.bytes.split(|&byte| byte == 0).next().unwrap_or(&[]);
        core::str::from_utf8(text).unwrap_or("")
    }

    /// Replaces the bytes with text. If that needs more than `most` bytes, it changes nothing.
    pub(super) fn set_text(&mut self, text: impl Iterator<Item = char>, most: usize) -> Option<()> {
        let mut bytes = [0; Self::BYTES];
        let mut free = bytes.get_mut(..most)?.iter_mut();
        for c in text.filter(|&c| c != '\0') {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                *free.next()? = byte;
            }
        }
        self.bytes = bytes;
        Some(())
    }
}
