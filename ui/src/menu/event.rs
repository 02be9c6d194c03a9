//! What a menu tells the program.

use crate::Key;

/// What the program should know after [`Menu::update`](super::Menu::update).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<C> {
    /// The menu has closed or a dialog has covered it, and edits have changed the state since the last `Save`.
    Save,
    /// An edit was committed, and changed the state. [`Menu::edited`](super::Menu::edited) says which.
    Changed,
    /// The user chose an action.
    Command(C),
    /// A key that the closed menu has no use for.
    Key(Key),
    /// A submenu lies deeper than [`MAX_DEPTH`](super::MAX_DEPTH), and was not opened.
    TooDeep,
    /// A character that was typed while the menu was closed.
    Typed(char),
}

/// What a key did, for a buzzer. See [`Menu::feedback`](super::Menu::feedback).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Feedback {
    /// It moved the focus or the cursor, or opened, chose or left something.
    Moved,
    /// It changed a value, in the editor or in the state.
    Changed,
    /// It asked for what cannot be: a step past an end, a disabled row, a wrong PIN, a number out of range.
    Refused,
    /// It means nothing here, or only woke the light.
    Ignored,
}
