//! The kinds of row that come with the crate.

/// Gives an item the builder methods of its [`Row`](super::Row).
macro_rules! row_methods {
    () => {
        /// Shows the row only while `condition` holds.
        pub const fn when(mut self, condition: fn(&S) -> bool) -> Self {
            self.row = self.row.when(condition);
            self
        }

        /// Lets the row be used only while `condition` holds.
        pub const fn enabled_when(mut self, condition: fn(&S) -> bool) -> Self {
            self.row = self.row.enabled_when(condition);
            self
        }
    };
    (with preview) => {
        row_methods!();

        /// Stores each step of an edit at once, and puts the old value back if it is cancelled.
        pub const fn preview(mut self) -> Self {
            self.row = self.row.preview();
            self
        }
    };
}

mod action;
mod choice;

mod fields;
mod list;
mod locked;
mod message;
mod number;
mod submenu;
mod text;
mod toggle;
mod value;

pub use action::Action;
pub use choice::Choice;

pub use fields::{Fields, Part};
pub use list::List;
pub use locked::Locked;
pub use message::Message;
pub use number::Number;
pub use submenu::Submenu;
pub use text::TextInput;
pub use toggle::Toggle;
pub use value::Value;

use super::{Draft, Press, Reply};
use crate::Key;

/// The place `step` from `index` in a ring of `count` places.
fn cycle(index: usize, step: i8, count: usize) -> usize {
    match index.checked_add_signed(step.into()) {
        Some(next) if next < count => next,
        Some(_) => 0,
        None => count.saturating_sub(1),
    }
}

/// Moves the cursor through `count` parts. Enter on the last commits, and Left on the first cancels.
fn move_cursor<C>(draft: &mut Draft, press: Press, count: usize) -> Reply<C> {
    let (cursor, key) = (draft.cursor(), press.key());
    match key {
        Key::Enter | Key::Right if usize::from(cursor) + 1 < count => {
            draft.set_cursor(cursor.saturating_add(1))
        }
        Key::Left if cursor > 0 => draft.set_cursor(cursor - 1),
        _ => return press.usual_reply(),
    }
    Reply::Edit
}
