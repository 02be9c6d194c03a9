//! A module, its board, and how to drive them.

pub mod model;
pub mod module;
pub mod pair;
pub mod settings;
