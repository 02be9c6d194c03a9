//! `lcd panel`: home pages and a menu, from a file.

mod app;
mod device;
mod file;
mod gpio;
mod job;
mod keys;
mod readings;
mod rows;
mod section;
mod service;
mod tasks;

pub use app::FilePanel;
pub(crate) use service::run;
