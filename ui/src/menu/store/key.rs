//! The checksums that stand for names, and the part of their check that a compiler can do.

use crate::menu::at::At;
use crate::text::{packer::Packer, phrase::Phrase};

/// The CRC-32 of zip and Ethernet. That of the `crc` crate would add 1.1 KB on an AVR.
#[derive(Clone, Copy)]
pub(super) struct Sum(u32);

impl Sum {
    pub const EMPTY: Self = Self(u32::MAX);

    #[inline(never)]
    pub const fn with(self, byte: u8) -> Self {
        let (mut sum, mut bits) = (self.0 ^ byte as u32, 8u8);
        while bits > 0 {
            sum = (sum >> 1) ^ if sum as u8 & 1 == 0 { 0 } else { 0xEDB8_8320 };
            bits -= 1;
        }
        Self(sum)
    }

    #[inline(always)]
    pub const fn finish(self) -> u32 {
        !self.0
    }
}

/// Of a name in lower case, and a point and a byte for each index.
#[inline(never)]
pub(super) fn key(name: &Phrase<'_>, at: &At) -> u32 {
    let mut sum = Sum::EMPTY;
    let mut offset = 0;
    while let Some(byte) = name.byte(offset) {
        sum = sum.with(byte.to_ascii_lowercase());
        offset += 1;
    }
    for &index in at.used() {
        sum = sum.with(b'.').with(index);
    }
    sum.finish()
}

/// What [`pages!`](crate::pages) can see of a row.
#[derive(Clone, Copy, Debug)]
pub struct Naming {
    id: &'static str,
    key: u32,
    state: u32,
    /// How many `[_]` its field has, and a checksum of the field's text. `None` if it shows no field.
    field: Option<(u8, u32)>,
}

impl Naming {
    /// `state` and `field` are source text.
    pub const fn new(state: &str, field: &str, id: &'static str) -> Self {
        let mut rest = id.as_bytes();
        while let [byte, later @ ..] = rest {
            let allowed = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
            require(allowed, id, "may hold only a to z, digits, - and _");
            rest = later;
        }
        Self {
            id,
            key: checksum(id),
            state: checksum(state),
            field: if id.is_empty() { None } else { place(field) },
        }
    }
}

const fn checksum(name: &str) -> u32 {
    let (mut sum, mut rest) = (Sum::EMPTY, name.as_bytes());
    while let [byte, later @ ..] = rest {
        sum = sum.with(byte.to_ascii_lowercase());
        rest = later;
    }
    sum.finish()
}

/// Reads what follows the type in `field!(Oven.steps[_].temp)`.
const fn place(field: &str) -> Option<(u8, u32)> {
    let (mut rest, mut is_macro) = (field.as_bytes(), false);
    while let [byte, later @ ..] = rest
        && *byte != b'.'
    {
        (rest, is_macro) = (later, is_macro || *byte == b'!');
    }
    let (mut sum, mut repeats) = (Sum::EMPTY, 0);
    while let [byte, later @ ..] = rest {
        repeats += matches!(rest, [b'[', b'_', b']', ..]) as u8;
        if !byte.is_ascii_whitespace() {
            sum = sum.with(*byte);
        }
        rest = later;
    }
    if is_macro {
        Some((repeats, sum.finish()))
    } else {
        None
    }
}

/// Fails to compile if two rows would be saved under one key, and have different fields.
pub const fn check_namings(mut rows: &[Naming]) {
    while let [row, later @ ..] = rows {
        let mut others = later;
        while let (Some(ours), [other, rest @ ..]) = (row.field, others) {
            if let Some(theirs) = other.field
                && row.key == other.key
                && row.state == other.state
                && ours.0 == theirs.0
            {
                let why = "clashes with that of a row over another field";
                require(ours.1 == theirs.1, other.id, why);
            }
            others = rest;
        }
        rows = later;
    }
}

const fn require(holds: bool, id: &str, why: &str) {
    if !holds {
        let mut room = [b' '; 120];
        let message = &mut Packer::new(&mut room);
        message.append("the id `");
        message.append(id);
        message.append("` ");
        message.append(why);
        match str::from_utf8(room.trim_ascii()) {
            Ok(message) => assert!(holds, "{}", message),
            Err(_) => assert!(holds, "{}", why),
        }
    }
}
