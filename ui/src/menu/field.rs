//! Typed access to one value in the program's state.

use super::at::At;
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

impl Change {
    /// Changed if either is.
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::Changed { self } else { other }
    }
}

/// The way to a `T` inside the state `S`. [`field!`](crate::field) makes one.
pub struct Field<S, T>(Access<S, T>);

type Get<S, T> = for<'a> fn(&'a S, &At) -> &'a T;
type GetMut<S, T> = for<'a> fn(&'a mut S, &At) -> &'a mut T;

enum Access<S, T> {
    Plain(fn(&S) -> &T, fn(&mut S) -> &mut T),
    Indexed(Get<S, T>, GetMut<S, T>),
}

copy!([S, T] Field<S, T>);
copy!([S, T] Access<S, T>);

impl<S, T> Field<S, T> {
    /// From two functions that lead to the same value.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self(Access::Plain(get, get_mut))
    }

    #[doc(hidden)]
    pub const fn indexed(get: Get<S, T>, get_mut: GetMut<S, T>) -> Self {
        Self(Access::Indexed(get, get_mut))
    }

    /// The value. Each `[_]` on the way to it stands for the first element.
    pub fn get<'a>(&self, state: &'a S) -> &'a T {
        self.get_at(state, &At::TOP)
    }

    /// Replaces the value, and says whether that made a difference.
    pub fn set(&self, state: &mut S, value: T) -> Change
    where
        T: PartialEq,
    {
        self.set_at(state, &At::TOP, value)
    }

    #[inline(never)]
    pub(super) fn get_at<'a>(&self, state: &'a S, at: &At) -> &'a T {
        match self.0 {
            Access::Plain(get, _) => get(state),
            Access::Indexed(get, _) => get(state, at),
        }
    }

    pub(super) fn get_mut_at<'a>(&self, state: &'a mut S, at: &At) -> &'a mut T {
        match self.0 {
            Access::Plain(_, get_mut) => get_mut(state),
            Access::Indexed(_, get_mut) => get_mut(state, at),
        }
    }

    pub(super) fn set_at(&self, state: &mut S, at: &At, value: T) -> Change
    where
        T: PartialEq,
    {
        let place = self.get_mut_at(state, at);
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
///
/// In a page that is [repeated](crate::menu::Repeat), `[_]` is the element of an array that the page
/// stands for: `field!(Oven.profiles[_].steps[_].temp)`.
#[macro_export]
macro_rules! field {
    ($($state:ident)::+ . $($place:tt)+) => {
        $crate::__field!([$($state)::+] state at [state .] [] [0] $($place)+)
    };
}

/// Goes through a place token by token, and gives each `[_]` the index of its level.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [$($lets:tt)*] [$($level:tt)*] [_] $($rest:tt)*) => {
        $crate::__field!(
            [$type] $state $at [$($done)* [index]]
            [$($lets)* let index = $at.index($($level)*, &$($done)*);] [$($level)* + 1] $($rest)*
        )
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] $lets:tt $level:tt $next:tt $($rest:tt)*) => {
        $crate::__field!([$type] $state $at [$($done)* $next] $lets $level $($rest)*)
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [] $level:tt) => {
        $crate::menu::Field::<$type, _>::new(|$state| &$($done)*, |$state| &mut $($done)*)
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [$($lets:tt)+] $level:tt) => {
        $crate::menu::Field::<$type, _>::indexed(
            |$state, $at| { $($lets)+ &$($done)* },
            |$state, $at| { $($lets)+ &mut $($done)* },
        )
    };
}
