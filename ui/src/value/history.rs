//! The last few events, kept so that a store saves each one soon.

/// The last `N` entries that your program has pushed, for a [`Journal`](crate::menu::Journal) to show and store.
///
/// Each entry stays in its slot, so a push changes only one stored value. If all of them moved, the store
/// would put off saving them. Firmware with fewer slots loads only those, and so may lack the newest entries.
#[derive(Clone, Debug, PartialEq)]
pub struct History<T, const N: usize> {
    pub(crate) slots: [Option<(u32, T)>; N],
}

impl<T, const N: usize> History<T, N> {
    /// An empty one.
    pub const fn new() -> Self {
        Self {
            slots: [const { None }; N],
        }
    }

    /// Adds an entry. The oldest makes room.
    pub fn push(&mut self, entry: T) {
        let newest = self.newest();
        if let Some(slot) = self.slots.iter_mut().min_by_key(|slot| number(slot)) {
            *slot = Some((newest.saturating_add(1), entry));
        }
    }

    /// An entry, counted from 0 for the newest.
    pub fn get(&self, age: usize) -> Option<&T> {
        let wanted = self.newest().checked_sub(age.try_into().ok()?)?;
        let (_, entry) = self
            .slots
            .iter()
            .flatten()
            .find(|(own, _)| *own == wanted)?;
        Some(entry)
    }

    fn newest(&self) -> u32 {
        self.slots.iter().map(number).max().unwrap_or(0)
    }

    /// Forgets every entry.
    pub fn clear(&mut self) {
        *self = Self::new();
    }
}

impl<T, const N: usize> Default for History<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// Zero for an empty slot.
fn number<T>(slot: &Option<(u32, T)>) -> u32 {
    slot.as_ref().map_or(0, |(number, _)| *number)
}
