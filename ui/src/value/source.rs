//! Where an editor's value comes from.

use super::at::At;
use super::binding::{Binding, Rejected};

/// A [`Binding`], with the value in the form in which it is edited.
pub trait Source<S>: Copy {
    /// That form.
    type Value;
    /// Whether the row's texts name the options of a choice.
    const HAS_NAMES: bool = false;

    /// `None` if there is no value, or it has no such form. A field also gives its address.
    fn get(&self, state: &S, at: &At, address: &mut Option<usize>) -> Option<Self::Value>;
    /// Writes the field, or calls the setter.
    fn set(&self, state: &mut S, at: &At, value: Self::Value, rejected: &mut Option<Rejected>);
}

impl<S, T: Clone> Source<S> for Binding<S, T> {
    type Value = T;

    fn get(&self, state: &S, at: &At, address: &mut Option<usize>) -> Option<T> {
        self.read(state, at, address)
    }

    fn set(&self, state: &mut S, at: &At, value: T, rejected: &mut Option<Rejected>) {
        self.write(state, at, value, rejected)
    }
}
