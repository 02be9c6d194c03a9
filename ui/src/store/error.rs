//! What a store found, and why it failed.

use crate::value::id::Id;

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

/// Why a load could not give a setting the value that was saved.
///
/// What was saved stays in the memory until the setting is changed, for firmware that can use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Loss {
    /// Nothing was saved under its id, which is new or renamed. It has its default.
    NotSaved,
    /// What was saved is of another kind, or an option that it does not have. It has its default.
    Unusable,
    /// It has the nearest value that it allows, or its setter refused.
    Altered,
}

/// Whether a store that is polled has work left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Saving {
    /// No change is unsaved, so the power may go.
    Idle,
    /// A change is about to be saved, or the store is at work, or is about to try again.
    Busy,
    /// A value that keeps changing waits for a later save. To switch off without losing it, call `save`.
    Deferred,
}

/// Why a store could not do its work. What was saved before is not lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError<E> {
    /// The memory's driver failed.
    #[error("the memory failed: {0:?}")]
    Medium(E),
    /// The settings do not fit the memory, or the store's RAM, which `sized` changes.
    #[error("the settings do not fit")]
    Full,
    /// What was read back is not what was written.
    #[error("the memory does not keep what is written")]
    Worn,
    /// Another row has this id, and a different field.
    #[error("the id {0} clashes with that of another row")]
    Clash(Id),
    /// The range does not lie in the memory. In flash it must be two or more whole pages.
    #[error("the range does not suit the memory")]
    Range,
    /// The memory gives other bytes each time that it is read.
    #[error("the memory reads differently each time")]
    Unsteady,
    /// A save would replace settings that have not been read. Load them first, or again.
    #[error("the settings have not been loaded, so a save would replace them")]
    NotLoaded,
    /// No row of the table has an id and is stored, so there is nothing to keep.
    #[error("the table has no stored setting: give its rows ids")]
    NoSettings,
    /// The memory has over 512 KiB, so it is most likely a whole flash chip with a program in it.
    #[error("this looks like flash and not EEPROM: use FlashStore or BlockingFlashStore")]
    NotEeprom,
}

/// Why a piece of work has stopped. All but the first are a [`StoreError`] in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It has taken a step, and goes on when it is called again.
    Pause,
    /// Whoever called the driver has its error.
    Medium,
    Full,
    Worn,
    Unsteady,
}

impl Halt {
    /// `error` is the last that the driver gave, which is the likely cause of any trouble with the memory.
    pub fn explain<E>(self, error: Option<E>) -> StoreError<E> {
        match (self, error) {
            (Self::Full, _) => StoreError::Full,
            (_, Some(error)) => StoreError::Medium(error),
            (Self::Worn, None) => StoreError::Worn,
            _ => StoreError::Unsteady,
        }
    }
}
