//! Keeps every setting that has an id, over a power cut and a firmware update.
//!
//! Use [`EepromStore`] on memory that is written by the byte, and `FlashStore`, with the feature
//! `flash`, on NOR flash. Load over your defaults at the start, and save on
//! [`Event::Save`](super::Event::Save).

mod copies;
mod eeprom;
#[cfg(feature = "flash")]
mod flash;
mod image;
pub(super) mod key;
mod record;
mod stream;

pub use eeprom::EepromStore;
#[cfg(feature = "flash")]
pub use flash::FlashStore;

use super::id::Id;
use core::fmt;

/// What a load found. Unless that was [`Settings`](Self::Settings), the state is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Found {
    /// Saved settings, which are now in the state as far as they still apply.
    Settings,
    /// Nothing: the memory is new, or has had a factory reset.
    Erased,
    /// Something else, or a later version of the format. The next save replaces it.
    Foreign,
    /// Settings, of which no copy is whole. The next save replaces them.
    Damaged,
}

/// Why a store could not do its work. What was saved before is not lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoreError<E> {
    /// The memory's driver failed.
    Medium(E),
    /// The settings do not fit the memory, or a flash store's buffer.
    Full,
    /// What was read back is not what was written.
    Worn,
    /// Another row has this id, or one with the same checksum, and a different field.
    Clash(Id),
    /// The range does not lie in the memory. In flash it must be two or more whole pages.
    Range,
}

impl<E: fmt::Debug> fmt::Display for StoreError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Medium(error) => write!(f, "the memory failed: {error:?}"),
            Self::Full => f.write_str("the settings do not fit"),
            Self::Worn => f.write_str("the memory does not keep what is written"),
            Self::Clash(id) => write!(f, "the id {id} clashes with that of another row"),
            Self::Range => f.write_str("the range does not suit the memory"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for StoreError<E> {}
