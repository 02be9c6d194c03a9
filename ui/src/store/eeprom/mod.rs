//! The store for memory that is written by the byte.

pub mod adapter;
mod chip;
mod copies;
pub mod store;
