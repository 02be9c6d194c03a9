//! Things to draw into a region.

pub mod bars;
pub mod big;
pub mod canvas;
pub mod carousel;
pub mod fixed;
pub mod hours;
pub mod lines;
pub mod log;
pub mod marks;
pub mod marquee;
pub mod maybe;
pub mod pager;
pub mod reading;
pub mod spinner;
pub mod text;
pub mod time;
pub mod trend;
