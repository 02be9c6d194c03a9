//! Tables that are made while the program runs.

pub mod new_row;
pub mod page;
