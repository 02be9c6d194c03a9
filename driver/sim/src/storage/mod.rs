//! Memory for a program's settings.

mod cells;
mod eeprom;
mod flash;
mod fragile;

pub use cells::{BadRead, Cells, MemoryError, Usage};
pub use eeprom::Eeprom;
pub use flash::{Flash, PagedFlash, SectorFlash};
pub use fragile::FragileEeprom;
