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

/// The time since something happened.
#[derive(Clone, Copy, Debug)]
pub struct Timer {
    /// `None` until it is next read, since not every caller knows the time.
    since: Option<u32>,
}

impl Timer {
    /// It counts from the next time that it is read.
    pub const RESTARTED: Self = Self { since: None };

    pub const fn started_at(now_ms: u32) -> Self {
        Self {
            since: Some(now_ms),
        }
    }

    pub fn ms(&mut self, now_ms: u32) -> u32 {
        now_ms.wrapping_sub(*self.since.get_or_insert(now_ms))
    }

    /// A limit of zero is never reached.
    pub fn has_reached(&mut self, now_ms: u32, limit_ms: u32) -> bool {
        self.ms(now_ms) >= limit_ms && limit_ms != 0
    }
}
