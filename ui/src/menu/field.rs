//! Typed access to one value in the program's state.

use core::fmt;

/// Whether the state is different from before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Change {
    /// It is the same.
    Unchanged,
    /// It is different.
    Changed,
}

/// The way to a `T` inside the state `S`. [`field!`](crate::field) makes one.
pub struct Field<S, T> {
    get: fn(&S) -> &T,
    get_mut: fn(&mut S) -> &mut T,
}

impl<S, T> Field<S, T> {
    /// From two functions that lead to the same value.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self { get, get_mut }
    }

    /// The value.
    pub fn get<'a>(&self, state: &'a S) -> &'a T {
        (self.get)(state)
    }

    /// Replaces the value, and says whether that made a difference.
    pub fn set(&self, state: &mut S, value: T) -> Change
    where
        T: PartialEq,
    {
        let place = (self.get_mut)(state);
        let change = if *place == value {
            Change::Unchanged
        } else {
            Change::Changed
        };
        *place = value;
        change
    }
}

impl<S, T> fmt::Debug for Field<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}

/// Makes a [`Field`](crate::menu::Field): `field!(Settings.target)`, or `field!(App.zones[1].name)`.
#[macro_export]
macro_rules! field {
    ($($state:ident)::+ . $($place:tt)+) => {
        $crate::menu::Field::<$($state)::+, _>::new(|state| &state.$($place)+, |state| &mut state.$($place)+)
    };
}
