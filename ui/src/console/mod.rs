//! Reads and sets values from outside. It knows nothing of keys or drawing.

pub mod answer;
pub mod case;
pub mod command;
pub mod line;
pub mod lines;
pub mod locks;
pub mod parse;
pub mod quotes;
pub mod reading;
pub mod refusal;
pub mod remote;
pub mod restore;
pub mod terminal;
pub mod transfer;
