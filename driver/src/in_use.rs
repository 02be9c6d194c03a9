//! Leaves a feature out of a program that never calls it.
//!
//! The call that brings a feature into play [notes](InUse::note) that in a static, and the shared code
//! asks before it looks at that feature's state. If the call is not linked, nothing writes the static,
//! and link-time optimisation drops all that it guards. The answer only spares work: with "yes" for
//! every feature, a program does just the same.

#[cfg(any(target_arch = "avr", target_has_atomic = "8"))]
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Whether a feature may be in use. On a chip that may lack atomics, it always may.
#[derive(Debug, Default)]
pub struct InUse(#[cfg(any(target_arch = "avr", target_has_atomic = "8"))] AtomicBool);

#[cfg(any(target_arch = "avr", target_has_atomic = "8"))]
impl InUse {
    /// It is not, so far.
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    /// From now on it is.
    #[inline(always)]
    pub fn note(&self) {
        // Whatever hands the feature's state to another thread brings this along.
        self.0.store(true, Relaxed);
    }

    /// Whether it has been noted.
    #[inline(always)]
    pub fn get(&self) -> bool {
        self.0.load(Relaxed)
    }
}

#[cfg(not(any(target_arch = "avr", target_has_atomic = "8")))]
impl InUse {
    /// It may be.
    pub const fn new() -> Self {
        Self()
    }

    /// Does nothing.
    pub fn note(&self) {}

    /// Always.
    pub fn get(&self) -> bool {
        true
    }
}
