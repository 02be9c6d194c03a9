//! One value of any type, as bytes.

use core::ops::{Deref, DerefMut};

/// How many bytes a value may take.
pub const MOST_BYTES: usize = 64;

/// One value of any type. Its row's [`Schema`](super::schema::Schema) says what the bytes mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Datum {
    length: u8,
    bytes: [u8; MOST_BYTES],
}

impl Datum {
    pub const fn zeros(length: u8) -> Self {
        Self {
            length,
            bytes: [0; MOST_BYTES],
        }
    }

    pub fn copy_of(value: &[u8]) -> Self {
        let mut datum = Self::zeros(value.len() as u8);
        copy(&mut datum, value);
        datum
    }
}

impl Deref for Datum {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length).min(MOST_BYTES)]
    }
}

impl DerefMut for Datum {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[..usize::from(self.length).min(MOST_BYTES)]
    }
}

/// Copies as far as the shorter one goes. `copy_from_slice` would link a panic.
#[inline(never)]
pub fn copy(to: &mut [u8], from: &[u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// Compares as far as the shorter one goes.
pub fn same(ours: &[u8], theirs: &[u8]) -> bool {
    ours.iter().zip(theirs).all(|(a, b)| a == b)
}
