//! Buttons on a resistor ladder, read through one analogue pin.

use super::buttons::{ButtonLayout, Buttons};
use super::contacts::Contacts;
use super::key::Key;

/// Turns the readings of a resistor ladder into keys, as [`Buttons`] does for separate pins.
///
/// A reading counts only near a level. Any other, as while a contact closes or two buttons are
/// pressed, makes no key.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// let mut ladder = Ladder::new(ButtonLayout::Five, 1023, [144, 329, 741, 504, 0]);
/// ladder.poll(1023, 0);
/// assert_eq!([0, 20].map(|now| ladder.poll(335, now)), [None, Some(Key::Down)]);
/// ```
#[derive(Clone, Debug)]
pub struct Ladder<const N: usize> {
    buttons: Buttons,
    idle: u16,
    levels: [u16; N],
    tolerance: u16,
}

impl<const N: usize> Ladder<N> {
    /// `idle` is the reading with no button pressed, and `levels` are in the order of the layout.
    ///
    /// A reading may be off by up to a quarter of the least gap between any two of these.
    pub const fn new(layout: ButtonLayout, idle: u16, levels: [u16; N]) -> Self {
        const { assert!(N <= 5, "a layout has at most five buttons") };
        let (mut least, mut one) = (u16::MAX, 0);
        while one < N {
            let mut other = 0;
            while other < N {
                let level = if other == one { idle } else { levels[other] };
                let gap = level.abs_diff(levels[one]);
                least = if gap < least { gap } else { least };
                other += 1;
            }
            one += 1;
        }
        Self {
            buttons: Buttons::new(layout),
            idle,
            levels,
            tolerance: least / 4,
        }
    }

    /// Sets how far a reading may be from its level. One that is near two levels makes no key.
    #[must_use]
    pub const fn tolerance(self, tolerance: u16) -> Self {
        Self { tolerance, ..self }
    }

    /// Call this every 20 ms or sooner.
    pub fn poll(&mut self, reading: u16, now_ms: u32) -> Option<Key> {
        let is_near = |level: u16| level.abs_diff(reading) <= self.tolerance;
        let contacts = Contacts::closed(self.levels.map(is_near));
        if contacts.0.count_ones() + u32::from(is_near(self.idle)) != 1 {
            self.buttons.blur();
            return None;
        }
        self.buttons.poll(contacts, now_ms)
    }
}
