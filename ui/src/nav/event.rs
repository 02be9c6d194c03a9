//! What a menu tells the program.

use crate::input::key::Key;

/// What the program should know after [`Menu::update`](crate::menu::Menu::update).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<C> {
    /// Edits have changed settings, and this is a good time to save them. It comes within 3 s of the
    /// last edit, and at once if the menu is closed or a dialog covers it.
    Save,
    /// An edit was committed, and changed the state. [`Menu::edited`](crate::menu::Menu::edited) says which.
    Changed,
    /// The user chose an action.
    Command(C),
    /// A key that the closed menu has no use for.
    Key(Key),
    /// The page of a locked dialog, on top of the open ones, would lie deeper than
    /// [`MAX_DEPTH`](crate::menu::MAX_DEPTH), and was not opened.
    TooDeep,
    /// A character that was typed while the menu was closed.
    Typed(char),
}

/// What a key did, for a buzzer. See [`Menu::feedback`](crate::menu::Menu::feedback).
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
