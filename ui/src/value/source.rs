//! Where an editor's value comes from.

use super::at::At;
use super::binding::{Binding, Rejected};

/// A [`Binding`], with the value in the form in which it is edited.
pub trait Source<S>: Copy {
    /// That form.
    type Value;

    /// `None` if there is no value, or it has no such form.
    fn get(&self, state: &S, at: &At) -> Option<Self::Value>;
    /// Writes the field, or calls the setter.
    fn set(&self, state: &mut S, at: &At, value: Self::Value) -> Result<(), Rejected>;
    /// Where in memory it is, if it is a field.
    fn address(&self, state: &S, at: &At) -> Option<usize>;
}

impl<S, T: Clone> Source<S> for Binding<S, T> {
    type Value = T;

    fn get(&self, state: &S, at: &At) -> Option<T> {
        self.read(state, at)
    }

    fn set(&self, state: &mut S, at: &At, value: T) -> Result<(), Rejected> {
        self.write(state, at, value)
    }

    fn address(&self, state: &S, at: &At) -> Option<usize> {
        Some(core::ptr::from_ref(self.field(state, at)?).addr())
    }
}
