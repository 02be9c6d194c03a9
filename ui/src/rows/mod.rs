//! The constructors that users name in [`pages!`](crate::pages).
//!
//! They exist only in the compiler. Each gives the macro three things: `declare` says what the row
//! is, `pack` adds its own texts, and `item` is what its function works with at run time.

pub mod action;
pub mod choice;
pub mod common;
pub mod custom;
pub mod fields;
pub mod files;
pub mod growing;
pub mod journal;
pub mod list;
pub mod literal;
pub mod macros;
pub mod message;
pub mod mistakes;
pub mod number;
pub mod pages;
pub mod pin;
#[cfg(not(target_arch = "avr"))]
pub mod runtime;
pub mod task;
pub mod text;
pub mod toggle;
pub mod value;
