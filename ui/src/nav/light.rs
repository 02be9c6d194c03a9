//! The backlight's sleep, and the keys that only wake it.

use crate::input::key::Key;
use core::sync::atomic::{AtomicBool, Ordering};
use lcd_backpack::Backlight;

/// Turns that follow each other sooner are one gesture. A held button first repeats after 450 ms.
const GESTURE_MS: u16 = 500;

#[derive(Debug)]
pub enum Light {
    Awake,
    /// A turn has woken it, and may not be over.
    Waking,
    /// With whether the program has learnt of that. Until then the display is still lit. It is no
    /// `Cell`, so that a menu can be lent to a future that is `Send`.
    Asleep(AtomicBool),
}

impl Light {
    pub fn backlight(&self) -> Backlight {
        let Self::Asleep(is_dark) = self else {
            return Backlight::On;
        };
        is_dark.store(true, Ordering::Relaxed);
        Backlight::Off
    }

    pub fn sleep(&mut self) {
        if !matches!(self, Self::Asleep(_)) {
            *self = Self::Asleep(AtomicBool::new(false));
        }
    }

    pub fn wake(&mut self) {
        if let Self::Asleep(_) = self {
            *self = Self::Awake;
        }
    }

    /// Takes a key that came `gap_ms` after the last. Returns whether all that it does is to wake the light.
    pub fn swallows(&mut self, key: Option<Key>, gap_ms: u16) -> bool {
        let is_turn = key.is_some_and(|key| key.value_step() != 0);
        let swallows = match self {
            Self::Awake => false,
            Self::Waking => is_turn && gap_ms < GESTURE_MS,
            Self::Asleep(is_dark) => *is_dark.get_mut(),
        };
        *self = if swallows && is_turn {
            Self::Waking
        } else {
            Self::Awake
        };
        swallows
    }
}
