//! The backlight's sleep, and the keys that only wake it.

use crate::input::key::Key;
use core::sync::atomic::{AtomicBool, Ordering};
use lcd_backpack::Backlight;

/// Turns that follow each other sooner are one gesture. A held button first repeats after 450 ms.
const GESTURE_MS: u16 = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Awake,
    /// A turn has woken it, and may not be over.
    Waking,
    Asleep,
}

#[derive(Debug)]
pub struct Light {
    phase: Phase,
    /// Whether the program has learnt that it is asleep. Otherwise the display is still lit. It is no
    /// `Cell`, so that a menu can be lent to a future that is `Send`.
    is_dark: AtomicBool,
}

impl Light {
    pub const fn new() -> Self {
        Self {
            phase: Phase::Awake,
            is_dark: AtomicBool::new(false),
        }
    }

    pub fn backlight(&self) -> Backlight {
        let is_asleep = self.phase == Phase::Asleep;
        self.is_dark.store(is_asleep, Ordering::Relaxed);
        if is_asleep {
            Backlight::Off
        } else {
            Backlight::On
        }
    }

    pub fn sleep(&mut self) {
        self.phase = Phase::Asleep;
    }

    pub fn wake(&mut self) {
        if self.phase == Phase::Asleep {
            self.phase = Phase::Awake;
        }
        *self.is_dark.get_mut() = false;
    }

    /// Takes a key that came `gap_ms` after the last. Returns whether all that it does is to wake the light.
    pub fn swallows(&mut self, key: Option<Key>, gap_ms: u16) -> bool {
        let is_turn = key.is_some_and(|key| key.value_step() != 0);
        let goes_on = self.phase == Phase::Waking && is_turn && gap_ms < GESTURE_MS;
        let swallows = core::mem::take(self.is_dark.get_mut()) || goes_on;
        self.phase = if swallows && is_turn {
            Phase::Waking
        } else {
            Phase::Awake
        };
        swallows
    }
}
