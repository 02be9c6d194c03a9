//! All that is uncommitted.

use crate::value::binding::Rejected;
use crate::value::data::Data;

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
    /// It does, and that is the committed value.
    Same,
    /// It does, in place of another value.
    Covering,
}

/// What is wanted of a preview.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lend {
    Write,
    Undo,
}

/// What an editor keeps besides its value.
#[derive(Debug)]
pub struct EditorState {
    pub(crate) touch: Touch,
    bytes: [u8; STATE_BYTES],
}

impl EditorState {
    /// The editor's own state, which starts as zeros.
    pub(crate) fn get<T: Data>(&self) -> T {
        const {
            assert!(
                T::SIZE <= STATE_BYTES,
                "an editor's state must fit in 12 bytes"
            )
        };
        T::decode(&self.bytes)
    }

    pub(crate) fn set<T: Data>(&mut self, state: &T) {
        state.encode(&mut self.bytes);
    }

    /// Forgets what the user has done to the value.
    pub(crate) fn restart(&mut self) {
        self.touch = Touch::Untouched;
        self.bytes.fill(0);
    }
}

/// An edit, from Enter to its commit.
// In order, with the large field last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub struct Draft {
    pub(crate) preview: Preview,
    /// The step of a wizard that is showing.
    pub(crate) step: Option<u8>,
    /// Where in `values` the value that is being edited lies.
    start: u8,
    end: u8,
    /// What a setter said to the last key.
    pub(crate) rejected: Option<Rejected>,
    pub(crate) editor: EditorState,
    pub(crate) values: [u8; VALUE_BYTES],
}

impl Draft {
    pub(crate) const fn new() -> Self {
        Self {
            preview: Preview::Absent,
            step: None,
            start: 0,
            end: 0,
            rejected: None,
            editor: EditorState {
                touch: Touch::Untouched,
                bytes: [0; STATE_BYTES],
            },
            values: [0; VALUE_BYTES],
        }
    }

    /// Starts an editor afresh, on the value that lies at `start`.
    pub(crate) fn select(&mut self, start: u8, size: u8) {
        (self.start, self.end) = (start, start.wrapping_add(size));
        self.rejected = None;
        self.editor.restart();
    }

    /// The value that is being edited.
    #[inline(always)]
    pub(crate) fn value(&mut self) -> &mut [u8] {
        self.split().0
    }

    #[inline(always)]
    pub(crate) fn split(&mut self) -> (&mut [u8], &mut EditorState, &mut Option<Rejected>) {
        let value = part(&mut self.values, self.start, self.end);
        (value, &mut self.editor, &mut self.rejected)
    }
}

/// The bytes from `start` to `end` of a draft's values.
pub fn part(values: &mut [u8; VALUE_BYTES], start: u8, end: u8) -> &mut [u8] {
    values.get_mut(start.into()..end.into()).unwrap_or(&mut [])
}
