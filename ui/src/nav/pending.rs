//! What the program has yet to be told.

use super::event::Event;
use crate::number::time::Timer;
use crate::table::entry::Entry;
use derive_where::derive_where;

/// A pause this long after an edit is a good time to save.
const SAVE_AFTER_MS: u32 = 2000;

/// Whether `Save` should wait for a pause in the edits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    AfterPause,
    Now,
}

#[derive_where(Debug)]
pub struct PendingEvents<S: 'static, C: 'static> {
    /// The row that was last opened, or that is behind the last event.
    pub edited: Option<Entry<S, C>>,
    /// The rows behind a `Changed` from the keys, and one from a console.
    pub changed: Option<Entry<S, C>>,
    pub set: Option<Entry<S, C>>,
    /// The time since the last edit that has not had its `Save`.
    pub unsaved: Option<Timer>,
}

impl<S, C> PendingEvents<S, C> {
    pub const NONE: Self = Self {
        edited: None,
        changed: None,
        set: None,
        unsaved: None,
    };

    pub fn take(&mut self, urgency: Urgency, now_ms: u32) -> Option<Event<C>> {
        let has_paused = |timer: &mut Timer| timer.has_reached(now_ms, SAVE_AFTER_MS);
        let is_due = self.unsaved.as_mut().is_some_and(has_paused) || urgency == Urgency::Now;
        if let Some(row) = self.changed.take().or_else(|| self.set.take()) {
            self.edited = Some(row);
            return Some(Event::Changed);
        }
        self.unsaved.take_if(|_| is_due).map(|_| Event::Save)
    }
}
