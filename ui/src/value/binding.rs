//! The way to one value in the program's state.

use super::at::{At, Indices};
use crate::text::phrase::Phrase;
use derive_where::derive_where;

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
    pub(crate) fn when(is_different: bool) -> Self {
        if is_different {
            Self::Changed
        } else {
            Self::Unchanged
        }
    }

    /// Changed if either is.
    pub(crate) fn or(self, other: Self) -> Self {
        if self == Self::Changed { self } else { other }
    }
}

/// A setter's refusal. The panel shows its text, translated, and the console gives it as the error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Rejected(Phrase<'static>);

impl Rejected {
    /// A refusal with this text.
    pub const fn new(text: &'static str) -> Self {
        Self(Phrase::new(text))
    }

    /// As [`new`](Self::new), for a text that stays in an AVR's flash.
    pub const fn phrase(text: Phrase<'static>) -> Self {
        Self(text)
    }

    /// Its text.
    pub const fn text(&self) -> Phrase<'static> {
        self.0
    }
}

/// Reads a value. `None` says that there is none now, which shows as `?`.
pub type Getter<S, T> = fn(&S, Indices) -> Option<T>;

/// Takes a value that someone has changed, and that is within the row's limits.
pub type Setter<S, T> = fn(&mut S, Indices, T) -> Result<(), Rejected>;

/// The way to a `T` in the state `S`: a field, a getter and a setter, or a getter alone.
///
/// Every editor takes one. [`field!`](crate::field) makes the first kind.
///
/// ```
/// use lcd_backpack_ui::menu::{Binding, Rejected};
/// use lcd_backpack_ui::pages;
///
/// # struct Heater;
/// # impl Heater {
/// #     fn target(&self) -> u16 { 0 }
/// #     fn watts(&self) -> Option<u16> { None }
/// #     fn heat_to(&mut self, _: u16) -> Result<(), ()> { Ok(()) }
/// # }
/// const TARGET: Binding<Heater, u16> = Binding::accessor(
///     |heater, _| Some(heater.target()),
///     |heater, _, degrees| heater.heat_to(degrees).or(Err(Rejected::new("No sensor"))),
/// );
///
/// pages! {
///     static PAGE: Page<Heater> = [
///         Number::<u16>::new("Target", TARGET, 0..=275).id("target"),
///         Number::<u16>::new("Power", Binding::computed(|heater, _| heater.watts()), 0..=500),
///     ];
/// }
/// ```
#[derive_where(Clone, Copy, Debug)]
pub struct Binding<S: 'static, T: 'static>(Route<S, T>);

/// A [`Binding`] that [`field!`](crate::field) makes.
pub type Field<S, T> = Binding<S, T>;

pub type Borrow<S, T> = for<'a> fn(&'a S, &At) -> Option<&'a T>;
pub type BorrowMut<S, T> = for<'a> fn(&'a mut S, &At) -> Option<&'a mut T>;
/// The two ways to a field that is always there.
pub type Borrows<S, T> = (fn(&S) -> &T, fn(&mut S) -> &mut T);

#[derive_where(Clone, Copy, Debug)]
enum Route<S: 'static, T: 'static> {
    /// A field of the element that a page stands for.
    Indexed(Borrow<S, T>, BorrowMut<S, T>),
    Field(fn(&S) -> &T, fn(&mut S) -> &mut T),
    Methods(Getter<S, T>, Option<Setter<S, T>>),
}

/// Which of the three a [`Binding`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Field,
    Accessor,
    Computed,
}

impl<S, T: Clone> Binding<S, T> {
    /// A value behind methods. Its row is not stored unless it says `stored()`.
    ///
    /// `get` is called on every turn while the row shows, so it should be quick.
    pub const fn accessor(get: Getter<S, T>, set: Setter<S, T>) -> Self {
        Self(Route::Methods(get, Some(set)))
    }

    /// A value that can only be read, on the panel and on the console.
    pub const fn computed(get: Getter<S, T>) -> Self {
        Self(Route::Methods(get, None))
    }

    /// A field also gives its address.
    #[inline(always)] // Into a row's function, where `self` is a constant and folds away.
    pub(crate) fn read(self, state: &S, at: &At, address: &mut Option<usize>) -> Option<T> {
        if let Route::Methods(get, _) = self.0 {
            return get(state, at.indices());
        }
        let field = self.field(state, at)?;
        *address = Some(core::ptr::from_ref(field).addr());
        Some(field.clone())
    }

    /// Writes the field, or calls the setter.
    #[inline(always)] // As `read`.
    pub(crate) fn write(self, state: &mut S, at: &At, value: T, rejected: &mut Option<Rejected>) {
        match self.0 {
            Route::Methods(_, Some(set)) => *rejected = set(state, at.indices(), value).err(),
            _ => _ = self.field_mut(state, at).map(|field| *field = value),
        }
    }
}

impl<S, T> Binding<S, T> {
    /// A field, from two functions that lead to it and do nothing else.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self(Route::Field(get, get_mut))
    }

    #[doc(hidden)]
    pub const fn indexed(get: Borrow<S, T>, get_mut: BorrowMut<S, T>) -> Self {
        Self(Route::Indexed(get, get_mut))
    }

    /// `None` for anything but a field outside a repeated page.
    pub(crate) const fn borrows(&self) -> Option<Borrows<S, T>> {
        match self.0 {
            Route::Field(get, get_mut) => Some((get, get_mut)),
            _ => None,
        }
    }

    /// `None` for a getter, and for an element that its list lacks.
    #[inline(always)] // As `read`.
    pub(crate) fn field<'a>(self, state: &'a S, at: &At) -> Option<&'a T> {
        match self.0 {
            Route::Indexed(get, _) => get(state, at),
            Route::Field(get, _) => Some(get(state)),
            Route::Methods(..) => None,
        }
    }

    #[inline(always)] // As `read`.
    pub(crate) fn field_mut<'a>(self, state: &'a mut S, at: &At) -> Option<&'a mut T> {
        match self.0 {
            Route::Indexed(_, get) => get(state, at),
            Route::Field(_, get) => Some(get(state)),
            Route::Methods(..) => None,
        }
    }

    /// Whether it is a field of an element that its list lacks. The row's closures may then index past the end.
    #[inline(always)] // As `read`.
    pub(crate) fn is_absent(self, state: &S, at: &At) -> bool {
        self.access() == Access::Field && self.field(state, at).is_none()
    }

    pub(crate) const fn access(&self) -> Access {
        match self.0 {
            Route::Methods(_, Some(_)) => Access::Accessor,
            Route::Methods(_, None) => Access::Computed,
            _ => Access::Field,
        }
    }
}

/// Makes a [`Binding`](crate::menu::Binding) to a field: `field!(Settings.target)`, or `field!(App.zones[1].name)`.
///
/// In a page that is [repeated](crate::menu::Repeat), `[_]` is the element of an array or a `heapless::Vec` that the page
/// stands for: `field!(Oven.profiles[_].steps[_].temp)`.
#[macro_export]
macro_rules! field {
    ($($state:ident)::+ . $($place:tt)+) => {
        $crate::__field!([$($state)::+] state _at [state .] [] [0] $($place)+)
    };
}

/// Goes through a place token by token, and gives each `[_]` the index of its level.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [$($lets:tt)*] [$($level:tt)*] [_] $($rest:tt)*) => {
        $crate::__field!(
            [$type] $state $at [$($done)* [index]]
            [$($lets)* let index = $at.index($($level)*, &$($done)*)?;] [$($level)* + 1] $($rest)*
        )
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] $lets:tt $level:tt $next:tt $($rest:tt)*) => {
        $crate::__field!([$type] $state $at [$($done)* $next] $lets $level $($rest)*)
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [] $level:tt) => {
        $crate::menu::Binding::<$type, _>::new(|$state| &$($done)*, |$state| &mut $($done)*)
    };
    ([$type:ty] $state:ident $at:ident [$($done:tt)*] [$($lets:tt)*] $level:tt) => {
        $crate::menu::Binding::<$type, _>::indexed(
            |$state, $at| { $($lets)* Some(&$($done)*) },
            |$state, $at| { $($lets)* Some(&mut $($done)*) },
        )
    };
}
