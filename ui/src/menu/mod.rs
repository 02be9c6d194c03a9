//! Menus: a `static` table of items over the program's own state.
//!
//! A [`Menu`] holds only its place and a draft. It is lent the state on each call.
//!
//! ```
//! use lcd_backpack_ui::{field, menu::*};
//!
//! #[derive(Clone, Copy, PartialEq)]
//! enum Mode { Off, Heat }
//! #[derive(Clone, Copy)]
//! enum Command { Reset }
//! struct Settings { target: i16, mode: Mode, beep: bool }
//!
//! static PAGE: Page<Settings, Command> = &[
//!     &Number::new("Target", field!(Settings.target), 50..=300).step(5).decimals(1).unit("°C"),
//!     &Choice::new("Mode", field!(Settings.mode), &[(Mode::Off, "Off"), (Mode::Heat, "Heat")]),
//!     &Submenu::new("Setup", &[
//!         &Toggle::new("Beep", field!(Settings.beep)).when(|s| s.mode != Mode::Off),
//!         &Action::new("Factory reset", Command::Reset).confirm(),
//!     ]),
//! ];
//! ```

mod clamp;
mod draft;
mod event;
mod field;
mod item;
mod items;
mod path;
mod rows;
mod state;
mod view;

pub use clamp::clamp;
pub use draft::Draft;
pub use event::Event;
pub use field::{Change, Field};
pub use item::{Item, Page, Press, Reply, Row};
pub use items::{
    Action, Choice, Fields, List, Locked, Message, Number, Part, Submenu, TextInput, Toggle, Value,
};
pub use path::MAX_DEPTH;
pub use state::Menu;
pub use view::View;
