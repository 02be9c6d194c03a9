//! What a row of a menu can do. Implement [`Item`] to make a kind of your own.

use super::at::At;
use super::draft::{Draft, TYPING};
use super::field::Change;
use super::handle::{Server, serve};
use super::row::Row;
use super::table::Slot;
use super::view::View;
use crate::input::{Key, Typed};
use crate::text::{dictionary::Dictionary, flash::Flash};
use core::fmt;
use lcd_backpack::Region;

/// The rows of one level, over the state `S`. `C` is the program's type for commands.
///
/// [`pages!`](crate::pages) makes one in flash. Rows after the 254th are ignored.
pub type Page<S, C = ()> = &'static [&'static dyn Item<S, C>];

/// A key, as an editor gets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    pub(super) key: Key,
    pub(super) repeats: u8,
    /// In place of the key, for an editor of text.
    pub(super) typed: Option<Typed>,
    /// Whether lists go round.
    pub(super) wraps: bool,
}

impl Press {
    pub(super) const fn of(key: Key) -> Self {
        Self {
            key,
            repeats: 0,
            typed: None,
            wraps: false,
        }
    }

    #[inline(always)]
    pub(super) fn typed(&self) -> Option<Typed> {
        self.typed.filter(|_| TYPING.get())
    }

    /// The key. It is never [`Key::Back`], which always cancels.
    pub const fn key(self) -> Key {
        self.key
    }

    /// How often the same key has come in quick succession before this.
    pub const fn repeats(self) -> u8 {
        self.repeats
    }

    /// The usual reply of an editor with one value: Enter commits, and Left cancels.
    #[inline(never)]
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
    /// Go on editing, and tell the program that the key was [refused](super::Feedback::Refused).
    Refuse,
}

/// What the menu needs to know of an item, beyond its [`Row`].
#[derive(Debug)]
pub enum Nature<S: 'static, C: 'static> {
    /// From outside the crate. The function says whether it is a heading.
    Foreign(fn(&dyn Item<S, C>, &S) -> bool),
    Heading,
    /// One of ours, which describes its value in the draft.
    Native,
    /// A wizard, whose page is its steps.
    Steps,
}

/// Which element a value belongs to, and its language.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    pub(super) at: &'a At,
    pub(super) words: Dictionary,
}

impl Context<'_> {
    pub(super) const PLAIN: Self = Self {
        at: &At::TOP,
        words: Dictionary::NONE,
    };
}

/// A row of a menu. Only [`row`](Self::row) is required; with nothing else, it is a heading.
pub trait Item<S: 'static, C: 'static>: Sync {
    /// Its label and conditions.
    fn row(&self) -> &Row<S>;

    /// Writes what stands at the right of its row.
    fn value(&self, _state: &S, _out: &mut Region<'_>) {}

    /// Enter was pressed on its row. An editor fills the draft from the state here.
    ///
    /// It is also called only to look, so it must do nothing else.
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

    #[doc(hidden)]
    fn nature(&self) -> Nature<S, C> {
        Nature::Foreign(is_bare)
    }

    // The rows of the page in flash that it stands for.
    #[doc(hidden)]
    fn slots(&self) -> Option<&Flash<[Slot<S, C>]>> {
        None
    }

    // A pointer, so that a program whose rows are all in flash does not link it.
    #[doc(hidden)]
    fn server(&self) -> Server<S, C> {
        |item, request| serve(item, request)
    }

    // The text that `pack` would make its `number`th.
    #[doc(hidden)]
    fn text_in_ram(&self, _number: usize) -> &'static str {
        ""
    }

    #[doc(hidden)]
    fn value_in(&self, state: &S, _context: &Context<'_>, out: &mut Region<'_>) {
        self.value(state, out);
    }
}

/// Whether an item holds only a row, shows no value, and does nothing on Enter.
fn is_bare<S: 'static, C: 'static>(item: &dyn Item<S, C>, state: &S) -> bool {
    size_of_val(item) == size_of::<Row<S>>()
        && Region::cells_of(|out| item.value(state, out)) == 0
        && matches!(item.begin(state, &mut Draft::default()), Reply::Cancel)
}

impl<S: 'static, C: 'static> Item<S, C> for Row<S> {
    fn row(&self) -> &Row<S> {
        self
    }

    fn nature(&self) -> Nature<S, C> {
        Nature::Heading
    }
}

impl<S: 'static, C: 'static> fmt::Debug for dyn Item<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.row().fmt(f)
    }
}
