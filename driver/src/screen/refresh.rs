//! When to send everything again to a display that cannot be checked.

/// What the refresh asks of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Urgency {
    None,
    Due,
    /// It is under way beside a cursor. A short poll would then send one cell, and it would never end in time.
    Slowed,
}

/// The times are the low half of the clock.
#[derive(Debug)]
pub(super) struct Refresh {
    period_ms: u16,
    /// When everything was last begun to be sent. `None` until the next call notes the time.
    began: Option<u16>,
    /// How long that took. `None` while it is under way.
    took_ms: Option<u16>,
}

impl Refresh {
    #[inline(always)]
    pub const fn new(period_ms: u16) -> Self {
        Self {
            period_ms,
            began: None,
            took_ms: None,
        }
    }

    pub fn restart(&mut self) {
        (self.began, self.took_ms) = (None, None);
    }

    pub fn note_time(&mut self, now: u16, is_painting: bool) {
        let began = *self.began.get_or_insert(now);
        if !is_painting {
            self.took_ms.get_or_insert(now.wrapping_sub(began));
        }
    }

    pub fn is_under_way(&self) -> bool {
        self.took_ms.is_none()
    }

    /// Where polls are short or few, the next begins so early that it ends within the period. It still
    /// leaves a rest, so that polls come to be done.
    pub fn due_in_ms(&self, now: u16) -> u16 {
        let (since, took) = (
            self.began.map_or(0, |began| now.wrapping_sub(began)),
            self.took_ms.unwrap_or(0),
        );
        let gap = self
            .period_ms
            .saturating_sub(took)
            .max(took.saturating_add(self.period_ms / 16));
        gap.saturating_sub(since)
    }
}
