//! The kinds of row that come with the crate.

/// Gives an item the builder methods of its [`Row`](super::Row).
macro_rules! row_methods {
    () => {
        /// Gives it an [`Id`](crate::menu::Id): a name of letters, digits, `-` and `_`.
        pub const fn id(mut self, id: &'static str) -> Self {
            self.row = self.row.id(id);
            self
        }

        #[doc(hidden)]
        pub const fn is_unconditional(&self) -> bool {
            self.row.is_unconditional()
        }

        /// Shows the row only while `condition` holds.
        pub const fn when(mut self, condition: fn(&S) -> bool) -> Self {
            self.row = self.row.when(condition);
            self
        }

        /// As [`when`](Self::when), in a repeated page.
        pub const fn when_at(mut self, condition: fn(&S, Indices) -> bool) -> Self {
            self.row = self.row.when_at(condition);
            self
        }

        /// As [`enabled_when`](Self::enabled_when), in a repeated page.
        pub const fn enabled_when_at(mut self, condition: fn(&S, Indices) -> bool) -> Self {
            self.row = self.row.enabled_when_at(condition);
            self
        }

        /// Lets the row be used only while `condition` holds.
        pub const fn enabled_when(mut self, condition: fn(&S) -> bool) -> Self {
            self.row = self.row.enabled_when(condition);
            self
        }
    };
    (with no texts of its own) => {
        row_methods!();

        #[doc(hidden)]
        pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
            self.row = self.row.pack(packer, home);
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

/// The [`Item`](super::Item) methods that are the same for all of our items.
macro_rules! item_methods {
    () => {
        fn row(&self) -> &Row<S> {
            &self.row
        }

        fn nature(&self) -> Nature<S, C> {
            Nature::Native
        }
    };
    (with value) => {
        item_methods!();

        fn value(&self, state: &S, out: &mut Region<'_>) {
            Item::<S, C>::value_in(self, state, &Context::PLAIN, out);
        }
    };
    (with value and range) => {
        item_methods!(with value);

        fn clamp(&self, state: &mut S) -> Change {
            crate::menu::clamp::clamp_one::<S, C>(self, state)
        }
    };
}

/// The names that nearly every item needs.
mod common {
    pub(super) use crate::input::Key;
    pub(super) use crate::menu::at::Indices;
    pub(super) use crate::menu::draft::{Draft, Shape, Stage};
    pub(super) use crate::menu::field::{Change, Field};
    pub(super) use crate::menu::item::{Context, Item, Nature, Page, Press, Reply};
    pub(super) use crate::menu::{row::Row, view::View};
    pub(super) use crate::text::{
        dictionary::Dictionary, flash::Flash, packer::Packer, phrase::Phrase,
    };
    pub(super) use lcd_backpack::{Icon, Region};
}

mod action;
mod choice;
mod fields;
mod list;
mod locked;
mod message;
pub(super) mod number;
mod repeat;
mod submenu;
mod text;
mod toggle;
mod value;
mod wizard;

pub use action::Action;
pub use choice::Choice;
pub use fields::{Fields, Part};
pub use list::List;
pub use locked::Locked;
pub use message::Message;
pub use number::Number;
pub use repeat::Repeat;
pub use submenu::Submenu;
pub use text::TextInput;
pub use toggle::Toggle;
pub use value::Value;
pub use wizard::Wizard;

use common::{Draft, Key, Press, Reply};

/// What an item with two words keeps of them, once they are packed.
static NO_WORDS: [&str; 2] = ["", ""];

/// The place `step` from `index` in a ring of `count` places.
fn cycle(index: usize, step: i8, count: usize) -> usize {
    match index.wrapping_add_signed(step.into()) {
        next if next < count => next,
        usize::MAX if count > 0 => count - 1,
        _ => 0,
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
