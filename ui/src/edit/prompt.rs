//! A question with the answers no and yes, which are the first two of its row's texts.

use crate::input::key::Key;
use crate::value::context::Site;
use crate::view::layout::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Open,
    No,
    Yes,
}

/// A turn changes the answer, Enter gives it, and any other key says no.
#[inline(always)]
pub fn press(is_yes: &mut bool, key: Key) -> Verdict {
    *is_yes ^= key.value_step() != 0;
    match key {
        Key::Enter if *is_yes => Verdict::Yes,
        _ if key.value_step() != 0 => Verdict::Open,
        _ => Verdict::No,
    }
}

/// The view's label is the question.
pub fn draw(is_yes: bool, site: &Site, view: &View<'_>) {
    view.show_word(site, is_yes.into());
}
