//! What a menu tells the program.

use crate::Key;

/// What the program should know after [`Menu::update`](super::Menu::update).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<C> {
    /// The menu has closed, and edits have changed the state since the last `Save`.
    Save,
    /// An edit was committed, and changed the state.
    Changed,
    /// The user chose an action.
    Command(C),
    /// A key that the closed menu has no use for.
    Key(Key),
    /// A submenu lies deeper than [`MAX_DEPTH`](super::MAX_DEPTH), and was not opened.
    TooDeep,
}
