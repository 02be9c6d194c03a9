//! Push buttons: debouncing, repeat and long presses, all by the clock.

use super::contacts::Contacts;
use super::key::Key;

pub(super) const DEBOUNCE_MS: u16 = 15;
/// Long enough for the second of two fingers to land.
const CHORD_MS: u16 = 60;
pub(super) const FIRST_REPEAT_MS: u16 = 450;
pub(super) const REPEAT_MS: u16 = 110;
pub(super) const LONG_PRESS_MS: u16 = 700;

const UP: u8 = 1;
const DOWN: u8 = 2;
const ENTER: u8 = 4;
const FOURTH: u8 = 8;

/// Which buttons a panel has, in the order of its [`Contacts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ButtonLayout {
    /// One button. A press is [`Key::Next`], and a hold is Enter.  Give the menu a `back_row`.
    One,
    /// Up and Down. Both together are Enter, and both held are Back.
    Two,
    /// Up, Down and Enter. Enter held is Back.
    Three,
    /// Up, Down, Enter and Back.
    Four,
    /// Up, Down, Enter, Left and Right.
    Five,
}

/// Turns one to five buttons into keys. Up and Down repeat while held.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// let mut buttons = Buttons::new(ButtonLayout::Four);
/// buttons.poll(Contacts::closed([false; 4]), 0);
/// let up = Contacts::closed([true, false, false, false]);
/// assert_eq!([0, 20].map(|now| buttons.poll(up, now)), [None, Some(Key::Up)]);
/// ```
#[derive(Clone, Debug)]
pub struct Buttons {
    layout: ButtonLayout,
    /// Whether both of two buttons have been down since both were last up.
    chord: bool,
    has_polled: bool,
    raw: u8,
    steady: u8,
    /// The button pressed last, while it may still make a key.
    active: u8,
    wait: u16,
    // The low half of the clock is enough, and is cheaper on 8-bit chips.
    raw_since: u16,
    active_since: u16,
}

impl Buttons {
    /// A button that is down at the first poll makes no key until it is pressed again.
    pub const fn new(layout: ButtonLayout) -> Self {
        Self {
            layout,
            chord: false,
            has_polled: false,
            raw: 0,
            steady: 0,
            active: 0,
            wait: 0,
            raw_since: 0,
            active_since: 0,
        }
    }

    /// Call this every 20 ms or sooner. If your loop can be slower, call it from a timer, and queue
    /// each key as a [`Timed`](crate::Timed).
    pub fn poll(&mut self, contacts: Contacts, now_ms: u32) -> Option<Key> {
        let now = now_ms as u16;
        let (raw, debounce) = match self.layout {
            ButtonLayout::Two => {
                let raw = contacts.0 & (UP | DOWN);
                self.chord = raw == UP | DOWN || (self.chord && raw != 0);
                (if self.chord { ENTER } else { raw }, CHORD_MS)
            }
            ButtonLayout::One => ((contacts.0 & 1) * ENTER, DEBOUNCE_MS),
            ButtonLayout::Three => (contacts.0 & 0x07, DEBOUNCE_MS),
            ButtonLayout::Four => (contacts.0 & 0x0F, DEBOUNCE_MS),
            ButtonLayout::Five => (contacts.0 & 0x1F, DEBOUNCE_MS),
        };
        if !core::mem::replace(&mut self.has_polled, true) {
            (self.raw, self.steady) = (raw, raw);
        }
        let before = core::mem::replace(&mut self.raw, raw);
        if before != raw {
            let lasted = now.wrapping_sub(core::mem::replace(&mut self.raw_since, now));
            // A press that ended while a second finger was still awaited is a whole tap.
            if raw == 0 && self.steady == 0 && debounce == CHORD_MS && lasted >= DEBOUNCE_MS {
                self.active = before;
                let key = self.key();
                self.active = 0;
                return Some(key);
            }
        }
        if raw == self.steady {
            self.held(now)
        } else if now.wrapping_sub(self.raw_since) >= debounce {
            self.changed(raw, now)
        } else {
            None
        }
    }

    /// Whether a button is down, or has not been up for long enough to count as released.
    pub(super) fn is_down(&self) -> bool {
        self.raw | self.steady != 0
    }

    /// Takes a moment at which the contacts could not be told, so that no change counts across it.
    pub(super) fn blur(&mut self) {
        self.raw = self.steady;
    }

    /// Whether the active button makes its key on release, because holding it makes another.
    fn is_deferred(&self) -> bool {
        self.active == ENTER
            && matches!(
                self.layout,
                ButtonLayout::One | ButtonLayout::Two | ButtonLayout::Three
            )
    }

    fn changed(&mut self, raw: u8, now: u16) -> Option<Key> {
        let pressed = raw & !core::mem::replace(&mut self.steady, raw);
        if pressed != 0 {
            // Of several at once, the first counts.
            (self.active, self.active_since, self.wait) =
                (pressed & pressed.wrapping_neg(), now, FIRST_REPEAT_MS);
            return (!self.is_deferred()).then(|| self.key());
        }
        let clicked = self.is_deferred() && raw & ENTER == 0;
        self.active &= raw;
        clicked.then_some(if self.layout == ButtonLayout::One {
            Key::Next
        } else {
            Key::Enter
        })
    }

    fn held(&mut self, now: u16) -> Option<Key> {
        let held = now.wrapping_sub(self.active_since);
        if self.is_deferred() && held >= LONG_PRESS_MS {
            self.active = 0;
            return Some(if self.layout == ButtonLayout::One {
                Key::Enter
            } else {
                Key::Back
            });
        }
        if self.active & (UP | DOWN) == 0 || held < self.wait {
            return None;
        }
        (self.active_since, self.wait) = (now, REPEAT_MS);
        Some(self.key())
    }

    fn key(&self) -> Key {
        match self.active {
            UP => Key::Up,
            DOWN => Key::Down,
            ENTER => Key::Enter,
            FOURTH if self.layout == ButtonLayout::Four => Key::Back,
            FOURTH => Key::Left,
            _ => Key::Right,
        }
    }
}
