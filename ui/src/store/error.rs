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

/// Why a store could not do its work. What was saved before is not lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError<E> {
    /// The memory's driver failed.
    #[error("the memory failed: {0:?}")]
    Medium(E),
    /// The settings do not fit the memory, or a flash store's buffer.
    #[error("the settings do not fit")]
    Full,
    /// What was read back is not what was written.
    #[error("the memory does not keep what is written")]
    Worn,
    /// Another row has this id, or one with the same checksum, and a different field.
    #[error("the id {0} clashes with that of another row")]
    Clash(Id),
    /// The range does not lie in the memory. In flash it must be two or more whole pages.
    #[error("the range does not suit the memory")]
    Range,
}
