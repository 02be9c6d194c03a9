//! A panel in the terminal, and the parts for running one on a display of another kind.

mod display;
mod keyboard;
mod lines;
mod live;
mod run;
mod script;
mod session;
mod signals;
mod viewer;

pub use display::Display;
pub use keyboard::exit_at_once;
pub use lines::LineReader;
pub use run::Terminal;
pub use signals::Signals;
pub use viewer::{Viewer, write_out};
