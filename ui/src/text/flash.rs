//! Constants in program memory.
//!
//! An AVR copies ordinary constants into its RAM, and needs other instructions to read them from
//! flash. Every other chip reads flash through a plain reference.

pub use target::*;

/// Element `index`, if there is one.
#[inline(always)]
pub fn get<T: Copy>(slice: Flash<[T]>, index: usize) -> Option<T> {
    if index < slice.len() {
        Some(load(element(slice, index)))
    } else {
        None
    }
}

/// As [`get`], into `to`, which spares an AVR two copies. Returns whether there is such an element.
#[inline(always)]
pub fn read<T: Copy>(slice: Flash<[T]>, index: usize, to: &mut T) -> bool {
    let is_there = index < slice.len();
    if is_there {
        *to = load(element(slice, index));
    }
    is_there
}

#[cfg(target_arch = "avr")]
mod target {
    pub use avr_progmem::progmem;

    /// Where a constant is.
    pub type Flash<T> = avr_progmem::wrapper::ProgMem<T>;

    /// A copy of a constant of up to 255 bytes.
    pub fn load<T: Copy>(value: Flash<T>) -> T {
        const {
            assert!(
                size_of::<T>() < 256,
                "an AVR reads at most 255 bytes of flash at once"
            )
        };
        value.load()
    }

    /// Whether both are the same constant.
    pub fn is_same<T>(one: Flash<T>, other: Flash<T>) -> bool {
        core::ptr::eq(one.as_ptr(), other.as_ptr())
    }

    #[inline(always)]
    pub(super) fn element<T>(slice: Flash<[T]>, index: usize) -> Flash<T> {
        slice.at(index)
    }

    #[doc(hidden)]
    #[macro_export]
    macro_rules! __flash {
        ($name:ident: $type:ty = $value:expr) => {
            $crate::__private::progmem! { static progmem $name: $type = $value; }
        };
    }
}

#[cfg(not(target_arch = "avr"))]
mod target {
    /// Where a constant is.
    pub type Flash<T> = &'static T;

    /// A copy of a constant.
    pub fn load<T: Copy>(value: Flash<T>) -> T {
        *value
    }

    /// Whether both are the same constant.
    pub fn is_same<T>(one: Flash<T>, other: Flash<T>) -> bool {
        core::ptr::eq(one, other)
    }

    #[inline(always)]
    pub(super) fn element<T>(slice: Flash<[T]>, index: usize) -> Flash<T> {
        &slice[index]
    }

    #[doc(hidden)]
    #[macro_export]
    macro_rules! __flash {
        ($name:ident: $type:ty = $value:expr) => {
            static $name: $crate::__private::Flash<$type> = {
                // A static of its own has an address of its own.
                static VALUE: $type = $value;
                &VALUE
            };
        };
    }
}
