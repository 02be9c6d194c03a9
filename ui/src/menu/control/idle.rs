//! How long no key has come.

#[derive(Debug)]
pub(super) struct Idle {
    /// When the last key came. `None` until the time is next noted.
    since: Option<u32>,
    ms: u32,
}

impl Idle {
    pub const FRESH: Self = Self { since: None, ms: 0 };

    #[inline(never)]
    pub fn note(&mut self, now_ms: u32) {
        self.ms = now_ms.wrapping_sub(*self.since.get_or_insert(now_ms));
    }

    /// As of the time that was last noted.
    pub fn ms(&self) -> u32 {
        self.ms
    }

    /// A limit of zero is never reached.
    #[inline(never)]
    pub fn has_reached(&self, limit_ms: u32) -> bool {
        limit_ms != 0 && self.ms >= limit_ms
    }
}
