//! The driver, judged by what the simulated glass shows.

mod boards;
mod budgets;
mod cancellation;
mod descriptions;
mod faults;
mod glyphs;
mod instructions;
mod lights;
mod loops;
mod matrix;
mod probing;
mod reads;
mod text;
mod updates;
