//! Decimal digits of an integer of any width, held as little-endian bytes.
//!
//! One copy of this serves every type, and an 8-bit chip needs no wide division for it.

/// Multiplies by ten and adds `digit`. `None` if that overflows.
pub fn push_digit(number: &mut [u8], digit: u8) -> Option<()> {
    let mut carry = digit;
    for byte in number {
        [*byte, carry] = (u16::from(*byte) * 10 + u16::from(carry)).to_le_bytes();
    }
    (carry == 0).then_some(())
}

/// Divides by ten, and returns the remainder.
pub fn pop_digit(number: &mut [u8]) -> u8 {
    let mut rest = 0;
    for byte in number.iter_mut().rev() {
        // Long division by bits, which leave at the top as those of the quotient come in.
        for _ in 0..8u8 {
            (rest, *byte) = (rest << 1 | *byte >> 7, *byte << 1);
            if rest >= 10 {
                (rest, *byte) = (rest - 10, *byte | 1);
            }
        }
    }
    rest
}

/// Changes the sign, in two's complement.
pub fn negate(number: &mut [u8]) {
    let mut carry = true;
    for byte in number {
        (*byte, carry) = (!*byte).overflowing_add(carry.into());
    }
}

/// Takes a number apart into `room`, and returns its digits, the lowest first.
pub fn digits<'a>(number: &mut [u8], room: &'a mut [u8]) -> &'a [u8] {
    let mut count = 0;
    for digit in &mut *room {
        (*digit, count) = (pop_digit(number), count + 1);
        if is_zero(number) {
            break;
        }
    }
    room.get(..count).unwrap_or(room)
}

pub fn is_zero(number: &[u8]) -> bool {
    number.iter().all(|&byte| byte == 0)
}

/// Whether it is below zero, taken as signed.
pub fn is_negative(number: &[u8]) -> bool {
    number.last().is_some_and(|&top| top >= 0x80)
}

/// Gives an integer another type, or the nearest value that this has. Returns whether that is exact.
pub fn resize(old: &[u8], was_signed: bool, new: &mut [u8], signed: bool) -> bool {
    let padding = if was_signed && is_negative(old) {
        0xFF
    } else {
        0
    };
    let (sign_bit, mut top, mut old) = (if signed { 0x80 } else { 0 }, 0, old.iter());
    for byte in &mut *new {
        top = old.next().map_or(padding, |byte| *byte);
        *byte = top;
    }
    let lost = old.fold((top & sign_bit) ^ (padding & 0x80), |lost, byte| {
        lost | (byte ^ padding)
    });
    if lost != 0 {
        let mut extreme = !padding ^ sign_bit;
        for byte in new.iter_mut().rev() {
            (*byte, extreme) = (extreme, !padding);
        }
    }
    lost == 0
}
