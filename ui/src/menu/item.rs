//! What a row of a menu can do. Implement [`Item`] to make a kind of your own.

use super::path::Kind;
use super::{Change, Draft, View};
use crate::Key;
use core::fmt;
use lcd_backpack::Region;

/// The rows of one level, over the state `S`. `C` is the program's type for commands.
///
/// Rows after the 254th are ignored.
pub type Page<S, C = ()> = &'static [&'static dyn Item<S, C>];

/// A key, as an editor gets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    pub(super) key: Key,
    pub(super) repeats: u8,
}

impl Press {
    /// The key. It is never [`Key::Back`], which always cancels.
    pub const fn key(self) -> Key {
        self.key
    }

    /// How often the same key has come in quick succession before this.
    pub const fn repeats(self) -> u8 {
        self.repeats
    }

    /// The usual reply of an editor with one value: Enter commits, and Left cancels.
    pub const fn usual_reply<C>(self) -> Reply<C> {
        match self.key {
            Key::Enter => Reply::Commit,
            Key::Left => Reply::Cancel,
            _ => Reply::Edit,
        }
    }
}

/// What an item wants to happen next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply<C> {
    /// Show its editor, and give it the keys.
    Edit,
    /// Store the draft.
    Commit,
    /// Drop the draft.
    Cancel,
    /// Go into its page.
    Open,
    /// Hand a command to the program.
    Command(C),
}

/// What every row has: a label, and the rules for when it is there.
pub struct Row<S> {
    pub(super) label: &'static str,
    visible: Option<fn(&S) -> bool>,
    enabled: Option<fn(&S) -> bool>,
    pub(super) preview: bool,
}

impl<S> Row<S> {
    /// A row that is always shown and enabled.
    pub const fn new(label: &'static str) -> Self {
        Self {
            label,
            visible: None,
            enabled: None,
            preview: false,
        }
    }

    /// Shows the row only while `condition` holds.
    #[must_use]
    pub const fn when(self, condition: fn(&S) -> bool) -> Self {
        Self {
            visible: Some(condition),
            ..self
        }
    }

    /// Lets the row be used only while `condition` holds. Otherwise it is marked, and ignores Enter.
    #[must_use]
    pub const fn enabled_when(self, condition: fn(&S) -> bool) -> Self {
        Self {
            enabled: Some(condition),
            ..self
        }
    }

    /// Stores each step of an edit at once, and puts the old value back if it is cancelled.
    #[must_use]
    pub const fn preview(self) -> Self {
        Self {
            preview: true,
            ..self
        }
    }

    pub(super) fn kind(&self, state: &S) -> Kind {
        match (self.visible, self.enabled) {
            (Some(visible), _) if !visible(state) => Kind::Absent,
            (_, Some(enabled)) if !enabled(state) => Kind::Disabled,
            _ => Kind::Usable,
        }
    }
}

impl<S> fmt::Debug for Row<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Row")
            .field("label", &self.label)
            .finish_non_exhaustive()
    }
}

/// A row of a menu. Only [`row`](Self::row) is required; with nothing else, it is a heading.
pub trait Item<S: 'static, C: 'static>: Sync {
    /// Its label and conditions.
    fn row(&self) -> &Row<S>;

    /// Writes what stands at the right of its row. This is called to measure too.
    fn value(&self, _state: &S, _out: &mut Region<'_>) {}

    /// Enter was pressed on its row. An editor fills the draft from the state here.
    fn begin(&self, _state: &S, _draft: &mut Draft) -> Reply<C> {
        Reply::Cancel
    }

    /// A key for its editor.
    fn press(&self, _state: &S, _draft: &mut Draft, press: Press) -> Reply<C> {
        press.usual_reply()
    }

    /// Draws its editor. It may note in the draft what it showed.
    fn draw(&self, _state: &S, _draft: &mut Draft, _view: &View<'_>) {}

    /// Writes a draft into the state.
    fn store(&self, _state: &mut S, _draft: &Draft) -> Change {
        Change::Unchanged
    }

    /// Brings a value from storage into its range.
    fn clamp(&self, _state: &mut S) -> Change {
        Change::Unchanged
    }

    /// The rows below it.
    fn page(&self) -> Page<S, C> {
        &[]
    }
}

impl<S: 'static, C: 'static> fmt::Debug for dyn Item<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.row().fmt(f)
    }
}
