//! Arithmetic on the program's own number types that cannot overflow.

pub mod bounds;
pub mod decimal;
mod float;
pub mod integer;
pub mod quantity;
