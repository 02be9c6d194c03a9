//! Times a wait on the caller's clock, which may be coarse, and whose readings may be old.
//!
//! The reading of the poll in which a wait begins may be of any age, so it says nothing. The first
//! different one was taken after the wait began, but may lag by up to a tick. The reading after that
//! is a later tick, and so names a time at which the wait had surely begun. It is timed from there.
//!
//! With a tick of 10 ms: a wait begins at a true 29, under a reading of 10. The next reading is 20, still
//! at 29. Then comes 30, and a wait of 5 ms is over at the reading 40.

/// No reading lags by more, so a slow loop need not count from its second reading.
const LONGEST_TICK_MS: u16 = 20;
/// After a bus error, so that a program which polls whenever it is due does not spin on a dead bus.
const RETRY_MS: u16 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    None,
    /// The bus failed under this reading. That holds up no poll, and only asks for a later one.
    Failed(u16),
    /// It began under this reading.
    Begun(u16),
    /// This is the first other reading.
    Seen(u16),
    /// It had begun by this time.
    Since(u16),
}

impl Pause {
    /// Takes a reading, and says how soon to look again. `None` once `us` have surely passed.
    pub fn millis_left(&mut self, us: u16, now: u16) -> Option<u16> {
        *self = match *self {
            Self::None | Self::Failed(_) => Self::Begun(now),
            Self::Begun(reading) if reading != now => Self::Seen(now),
            Self::Seen(reading) if reading != now => {
                Self::Since(reading.wrapping_add(now.wrapping_sub(reading).min(LONGEST_TICK_MS)))
            }
            same => same,
        };
        let left = self.peek(us, now);
        if left == 0 {
            *self = Self::None;
        }
        (left > 0).then_some(left)
    }

    /// How soon a poll can get the wait any further.
    pub fn peek(self, us: u16, now: u16) -> u16 {
        match self {
            Self::None => 0,
            Self::Failed(reading) => RETRY_MS.saturating_sub(now.wrapping_sub(reading)),
            Self::Begun(reading) | Self::Seen(reading) => u16::from(reading == now),
            Self::Since(start) => us.div_ceil(1000).saturating_sub(now.wrapping_sub(start)),
        }
    }
}
