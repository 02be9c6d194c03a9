//! The times that a menu keeps.

/// What a time is counted from.
#[derive(Clone, Copy, Debug)]
pub enum Since {
    /// The first draw of what has the keys.
    Shown,
    /// The last key or `wake`. It times pages and edits out.
    Use,
    /// The same, or a dialog or an alarm that came up later. It times the backlight.
    Light,
    /// The last key, or a dialog or an alarm that came up later. It times those, and what scrolls.
    Scroll,
    /// The last commit.
    Commit,
}

#[derive(Debug)]
pub struct Clock {
    now_ms: u32,
    /// `None` for one that starts when the time is next set, since not every caller knows it.
    starts: [Option<u32>; 5],
}

impl Clock {
    pub const fn new() -> Self {
        Self {
            now_ms: 0,
            starts: [None; 5],
        }
    }

    #[inline(never)]
    pub fn set(&mut self, now_ms: u32) {
        self.now_ms = now_ms;
        for start in &mut self.starts {
            start.get_or_insert(now_ms);
        }
    }

    pub fn now_ms(&self) -> u32 {
        self.now_ms
    }

    /// It counts from the time that is set next.
    pub fn restart(&mut self, since: Since) {
        self.starts[since as usize] = None;
    }

    #[inline(never)]
    pub fn ms(&self, since: Since) -> u32 {
        self.starts[since as usize].map_or(0, |start| self.now_ms.wrapping_sub(start))
    }

    /// A limit of zero is never reached.
    #[inline(never)]
    pub fn has_reached(&self, since: Since, limit_ms: u32) -> bool {
        (1..=self.ms(since)).contains(&limit_ms)
    }
}
