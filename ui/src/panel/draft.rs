//! All that is uncommitted.

use crate::value::binding::Rejected;
use crate::value::data::Data;
use core::ops::Range;

/// The room for the values of one edit: a row's and what its preview covers, or a wizard's steps.
pub const VALUE_BYTES: usize = 128;

/// The room for an editor's own state, such as its cursor.
pub const STATE_BYTES: usize = 12;

/// What the user has done to the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    /// Nothing. The draft follows the state, and is not written.
    Untouched,
    /// Changed it by a key.
    Turned,
    /// Typed into it, and may not have finished.
    Typed,
}

/// Whether the state holds a preview of the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preview {
    Absent,
    Written,
}

/// An edit, from Enter to its commit.
// In order, with the large field last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub struct Draft {
    pub(crate) touch: Touch,
    pub(crate) preview: Preview,
    /// The step of a wizard that is showing.
    pub(crate) step: Option<u8>,
    /// Where in `values` the value that is being edited lies.
    start: u8,
    end: u8,
    /// What a setter said to the last key.
    pub(crate) rejected: Option<Rejected>,
    state: [u8; STATE_BYTES],
    pub(crate) values: [u8; VALUE_BYTES],
}

impl Draft {
    pub(crate) const fn new() -> Self {
        Self {
            touch: Touch::Untouched,
            preview: Preview::Absent,
            step: None,
            start: 0,
            end: 0,
            rejected: None,
            state: [0; STATE_BYTES],
            values: [0; VALUE_BYTES],
        }
    }

    /// Starts an editor afresh, on the value that lies at `start`.
    pub(crate) fn select(&mut self, start: u8, size: u8) {
        (self.start, self.end) = (start, start.wrapping_add(size));
        self.rejected = None;
        self.restart();
    }

    /// Forgets what the user has done to the value.
    pub(crate) fn restart(&mut self) {
        self.touch = Touch::Untouched;
        self.state.fill(0);
    }

    pub(crate) fn value(&mut self) -> &mut [u8] {
        self.part(self.start..self.end)
    }

    pub(crate) fn part(&mut self, Range { start, end }: Range<u8>) -> &mut [u8] {
        let range = start.into()..end.into();
        self.values.get_mut(range).unwrap_or(&mut [])
    }

    /// The editor's state, which starts as zeros.
    pub(crate) fn state<T: Data>(&self) -> T {
        const {
            assert!(
                T::SIZE <= STATE_BYTES,
                "an editor's state must fit in 12 bytes"
            )
        };
        T::decode(&self.state)
    }

    pub(crate) fn set_state<T: Data>(&mut self, state: &T) {
        state.encode(&mut self.state);
    }
}
