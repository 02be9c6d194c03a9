//! A question with the answers no and yes, which are the first two of its row's texts.

use crate::input::key::Key;
use crate::panel::view::View;
use crate::value::context::Site;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Open,
    No,
    Yes,
}

/// A turn changes the answer, Enter gives it, and Left or Back says no.
pub fn press(is_yes: &mut bool, key: Key) -> Verdict {
    *is_yes ^= key.value_step() != 0;
    match key {
        Key::Enter if *is_yes => Verdict::Yes,
        Key::Enter | Key::Left | Key::Back => Verdict::No,
        _ => Verdict::Open,
    }
}

/// The view's label is the question.
pub fn draw(is_yes: bool, site: &Site, view: &View<'_>) {
    view.show_word(site, is_yes.into());
}
