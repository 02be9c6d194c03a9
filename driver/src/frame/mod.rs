//! The picture that the program wants, in RAM.

pub mod cells;
pub mod layout;
pub mod region;
