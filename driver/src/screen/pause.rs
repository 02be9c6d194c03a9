//! A wait that the controller needs, measured on the caller's clock.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Over,
    /// It began during the last poll, at a moment that only the next poll can put a bound on.
    Begun,
    Timed,
}

#[derive(Debug)]
pub(super) struct Pause {
    state: State,
    us: u16,
    from: u16,
}

impl Pause {
    pub const OVER: Self = Self {
        state: State::Over,
        us: 0,
        from: 0,
    };

    /// A wait that began no sooner than `from`.
    pub fn begun(us: u16, from: u16) -> Self {
        Self {
            state: State::Begun,
            us,
            from,
        }
    }

    /// The whole wait, for a caller that will sleep through it.
    pub fn micros(&self) -> Option<u32> {
        (self.state != State::Over).then_some(self.us.into())
    }

    pub fn millis_left(&mut self, now: u16) -> Option<u16> {
        // `now` lags a little if the caller used one reading of the clock twice.
        let lags = self.from.wrapping_sub(now) < 256;
        match self.state {
            State::Over => return None,
            State::Begun if !lags => self.from = now,
            _ => {}
        }
        // One more, because the clock may be about to tick.
        let ms = self.us.div_ceil(1000) + 1;
        let waiting = lags || now.wrapping_sub(self.from) < ms;
        self.state = if waiting { State::Timed } else { State::Over };
        waiting.then(|| self.from.wrapping_add(ms).wrapping_sub(now))
    }
}
