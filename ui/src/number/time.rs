//! Arithmetic on milliseconds.

/// Quotient and remainder of a time. The compiler's own 32-bit division takes 1.2 KB on an AVR.
pub(crate) fn divide(mut bits: u32, divisor: usize) -> (u32, usize) {
    let mut rest = 0usize;
    for _ in 0..u32::BITS as u8 {
        let overflows = rest > usize::MAX / 2;
        rest = rest << 1 | (bits >> 31) as usize;
        bits <<= 1;
        if overflows || rest >= divisor {
            rest = rest.wrapping_sub(divisor);
            bits |= 1;
        }
    }
    (bits, rest)
}

/// The remainder alone, which an AVR returns in registers.
#[inline(never)]
pub(crate) fn remainder(time: u32, divisor: usize) -> usize {
    divide(time, divisor).1
}
