//! Memory for a program's settings, which can lose its power, fail and wear out.

mod cells;
mod eeprom;
mod flash;

pub use cells::{BadRead, Cells, MemoryError, Usage};
pub use eeprom::Eeprom;
pub use flash::{Flash, PagedFlash, SectorFlash};
