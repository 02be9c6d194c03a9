//! The demos, for the `lcd` command and for the pictures in the manual.

pub mod demos;
