//! The checksums that stand for names.

use crate::value::{at::At, datum::same};

/// The CRC-32 of zip and Ethernet. That of the `crc` crate would add 1.1 KB on an AVR.
///
/// It is kept as it is saved, and changed in place, which an AVR does in the fewest instructions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum(pub [u8; 4]);

impl Sum {
    pub const EMPTY: Self = Self([0; 4]);

    #[inline(never)]
    pub const fn add(&mut self, byte: u8) {
        // The sum is kept inverted, so a one comes in at the top, and the polynomial follows a zero.
        self.0[0] ^= byte;
        let mut bits = 8u8;
        while bits > 0 {
            let polynomial = if self.0[0] & 1 == 0 { 0xEDB8_8320 } else { 0 };
            self.0 = ((self.finish() >> 1 | 1 << 31) ^ polynomial).to_le_bytes();
            bits -= 1;
        }
    }

    pub fn add_all(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.add(byte));
    }

    /// Whether `bytes` begin with it.
    pub fn starts(&self, bytes: &[u8]) -> bool {
        same(&self.0, bytes)
    }

    pub const fn with(mut self, byte: u8) -> Self {
        self.add(byte);
        self
    }

    pub const fn finish(self) -> u32 {
        u32::from_le_bytes(self.0)
    }

    /// The key of an element of a run, from that of the element before it.
    ///
    /// A run starts at a multiple of 16, so their names differ only in the low bits of the last byte.
    /// What that difference does to a CRC does not depend on the rest.
    pub fn next_in_run(key: u32, element: u8) -> u32 {
        key ^ !Self([0xFF; 4])
            .with(element ^ element.wrapping_sub(1))
            .finish()
    }

    /// That of a name in lower case.
    pub const fn of_name(name: &str) -> Self {
        let (mut sum, mut rest) = (Self::EMPTY, name.as_bytes());
        while let [byte, later @ ..] = rest {
            (sum, rest) = (sum.with(byte.to_ascii_lowercase()), later);
        }
        sum
    }

    /// Adds a point and a byte for each index.
    pub const fn with_indices(mut self, at: &At) -> Self {
        let mut rest = at.used();
        while let [index, later @ ..] = rest {
            (self, rest) = (self.with(b'.').with(*index), later);
        }
        self
    }
}

/// A checksum of what follows the type in the source text `field!(Oven.steps[_].temp)`.
/// `None` for any other expression, which does not show what field it leads to.
pub const fn field_checksum(source: &str) -> Option<u32> {
    let Some((b"field!", mut rest)) = source.as_bytes().split_first_chunk() else {
        return None;
    };
    while let [byte, later @ ..] = rest
        && *byte != b'.'
    {
        rest = later;
    }
    let mut sum = Sum::EMPTY;
    while let [byte, later @ ..] = rest {
        if !byte.is_ascii_whitespace() {
            sum = sum.with(*byte);
        }
        rest = later;
    }
    Some(sum.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sum_is_that_of_zip() {
        assert_eq!(Sum::of_name("123456789").finish(), 0xCBF4_3926);
    }

    #[test]
    fn each_key_of_a_run_follows_from_the_one_before() {
        let key = |index| Sum::of_name("mesh").with(b'.').with(index).finish();
        for index in (0..254).filter(|index| index % 16 > 0) {
            assert_eq!(Sum::next_in_run(key(index - 1), index % 16), key(index));
        }
    }

    #[test]
    fn a_field_is_known_by_its_place_and_not_by_how_its_type_is_named() {
        let temp = field_checksum("field!(Oven.steps[_].temp)");
        assert_eq!(
            temp,
            field_checksum("field!(crate::Oven . steps [_]. temp)")
        );
        assert_ne!(temp, field_checksum("field!(Oven.steps[_].time)"));
        assert_eq!(field_checksum("TEMP"), None);
    }
}
