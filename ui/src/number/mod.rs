//! Arithmetic on the program's own number types that cannot overflow.

pub mod big;
pub mod bounds;
pub mod decimal;
mod float;
mod integer;
pub mod print;
pub mod quantity;
pub mod time;
pub mod unit;
