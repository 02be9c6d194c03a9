//! The value of a setting: its type, its bytes, and the way to it in the program's state.

pub mod at;
pub mod binding;
pub mod context;
pub mod data;
pub mod datum;
pub mod guesses;
pub mod history;
pub mod id;
pub mod kind;
pub mod schema;
pub mod way;
