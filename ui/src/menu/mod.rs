//! Menus: a table of items over the program's own state.
//!
//! A [`Menu`] holds only its place and a draft. It is lent the state on each call.
//!
//! ```
//! use lcd_backpack_ui::{field, menu::Menu, pages};
//!
//! #[derive(Clone, Copy, PartialEq)]
//! enum Mode { Off, Heat }
//! #[derive(Clone, Copy)]
//! enum Command { Reset }
//! struct Settings { target: i16, mode: Mode, beep: bool }
//!
//! pages! {
//!     static TOP: Page<Settings, Command> = [
//!         Number::<i16>::new("Target", field!(Settings.target), 50..=300).decimals(1).unit("°C"),
//!         Choice::<Mode>::new("Mode", field!(Settings.mode), &[(Mode::Off, "Off"), (Mode::Heat, "Heat")]),
//!         Submenu::new("Setup", SETUP),
//!     ];
//!     static SETUP: Page<Settings, Command> = [
//!         Toggle::new("Beep", field!(Settings.beep)).when(|s| s.mode != Mode::Off),
//!         Action::new("Factory reset", Command::Reset).confirm(),
//!     ];
//! }
//! let menu = Menu::new(TOP);
//! ```

/// Makes a type `Copy`. A derive would ask the same of the state, which it only points into.
macro_rules! copy {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Clone for $type {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $type {}
    };
}

mod at;
mod clamp;
pub mod console;
mod control;
mod dialogs;
mod draft;
mod edit;
mod event;
mod field;
mod handle;
mod id;
mod item;
mod items;
mod pages;
mod path;
mod place;
mod row;
pub mod store;
mod table;
mod texts;
mod typing;
mod view;
mod walk;
mod window;

pub use at::Indices;
pub use clamp::clamp;
pub use control::{Menu, OpenError};
pub use dialogs::{Dialog, DialogError, Ending};
pub use draft::Draft;
pub use event::{Event, Feedback};
pub use field::{Change, Field};
pub use id::Id;
pub use item::{Item, Page, Press, Reply};
pub use items::{
    Action, Choice, Fields, List, Locked, Message, Number, Part, Repeat, Submenu, TextInput,
    Toggle, Value, Wizard,
};
pub use path::MAX_DEPTH;
pub use row::Row;
pub use view::View;

pub(crate) mod private {
    pub use super::handle::{Serve, serve_stored};
    pub use super::items::number::{Brief, serve_brief};
    pub use super::store::key::{Naming, check_namings};
    pub use super::table::{Slot, Table, Written, count_rows, lay_out, serve_own, serve_repeated};
}
