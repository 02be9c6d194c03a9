//! The menu itself: where the user is, who has the keys, and what the program is told.

pub mod clock;
pub mod dialogs;
pub mod draw;
pub mod edit;
pub mod event;
mod growing;
pub mod host;
pub mod in_place;
pub mod keys;
pub mod light;
pub mod list;
pub mod notice;
pub mod opening;
pub mod path;
pub mod pending;
pub mod raised;
mod report;
pub mod state;
pub mod timeout;
pub mod update;
