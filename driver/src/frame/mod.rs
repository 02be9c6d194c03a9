//! The picture that the program wants, in RAM.

pub mod bounds;
pub mod cells;
pub mod cuts;
pub mod layout;
pub mod region;
