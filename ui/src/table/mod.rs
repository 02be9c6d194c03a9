//! Pages and rows as they lie in flash, and the way to their values.

pub mod clamp;
pub mod committed;
pub mod entry;
pub mod host;
pub mod index;
pub mod key;
pub mod ledger;
pub mod listing;
pub mod page;
pub mod request;
pub mod row;
pub mod scale;
pub mod setting;
pub mod stored;
pub mod walk;
