//! The PINs that have been given, and the wait after wrong ones.

use super::refusal::{Cause, Refusal};
use crate::menu::draft::{Draft, Purpose, Shape};
use crate::menu::item::{Nature, Page, Press, Reply};
use crate::menu::table::Entry;
use crate::menu::walk::Walk;
use crate::number::decimal::{Wide, is_zero, pop_digit};
use crate::{Key, phrase};

/// So many mistakes cost nothing.
const FREE_TRIES: u8 = 2;
/// The wait doubles from one second to 64.
const MOST_DOUBLINGS: u8 = 6;
/// Only time forgives. If a right PIN did, whoever knew one could guess at another without end.
const FORGIVEN_AFTER_MS: u32 = 15 * 60 * 1000;

#[derive(Default)]
pub(super) struct Locks {
    /// Newest first. They are tried again at each use, so a row whose PIN changes is shut again.
    pins: [Option<u32>; 4],
    mistakes: u8,
    last_mistake_ms: u32,
}

impl Locks {
    pub const fn new() -> Self {
        Self {
            pins: [None; 4],
            mistakes: 0,
            last_mistake_ms: 0,
        }
    }

    pub fn shut(&mut self) {
        self.pins = [None; 4];
    }

    /// How many rows of a trail ask for a PIN that has not been given.
    pub fn count_shut<S, C>(&self, walk: &mut Walk<S, C>, state: &S) -> u8 {
        walk.count(|entry| {
            asking(entry, state).is_some()
                && !self
                    .pins
                    .iter()
                    .flatten()
                    .any(|&pin| opens(entry, state, pin))
        })
    }

    pub fn unlock<S, C>(
        &mut self,
        page: Page<S, C>,
        state: &S,
        pin: u32,
        now_ms: u32,
    ) -> Result<(), Refusal> {
        let since = now_ms.wrapping_sub(self.last_mistake_ms);
        if since >= FORGIVEN_AFTER_MS {
            self.mistakes = 0;
        }
        let wait_ms = match self.mistakes.checked_sub(FREE_TRIES + 1) {
            Some(doublings) => 1000u32 << doublings.min(MOST_DOUBLINGS),
            None => 0,
        };
        if since < wait_ms {
            let seconds = Wide::new(&(wait_ms - since).div_ceil(1000).to_le_bytes(), false);
            return Err(Refusal::new(Cause::TooSoon, |hint| {
                hint.write(phrase!("wait "))
                    .number(seconds, 0, 1)
                    .write(phrase!(" s"));
            }));
        }
        let known = self.pins.contains(&Some(pin));
        let mut walk = Walk::new(page);
        while walk.advance() {
            // A lock behind another must wait for that one.
            if opens(&walk.entry, state, pin)
                && self.count_shut(&mut walk, state) <= u8::from(!known)
            {
                if !known {
                    self.pins.rotate_right(1);
                    self.pins[0] = Some(pin);
                }
                return Ok(());
            }
        }
        (self.mistakes, self.last_mistake_ms) = (self.mistakes.saturating_add(1), now_ms);
        Err(Cause::WrongPin.into())
    }
}

impl core::fmt::Debug for Locks {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Locks").finish_non_exhaustive()
    }
}

/// The draft of a row that asks something before it opens its page.
///
/// If that is an item from outside the crate, and no PIN, then nothing opens it.
fn asking<S, C>(entry: &Entry<S, C>, state: &S) -> Option<Draft> {
    if entry.page.is_empty() || matches!(entry.nature, Nature::Steps) {
        return None;
    }
    let mut draft = Draft::default();
    let reply = entry.begin(state, &mut draft, Purpose::Edit);
    (!matches!(reply, Reply::Open)).then_some(draft)
}

fn opens<S, C>(entry: &Entry<S, C>, state: &S, pin: u32) -> bool {
    let Some(mut draft) = asking(entry, state) else {
        return false;
    };
    let Shape::Pin { digits } = draft.shape else {
        return false;
    };
    let mut rest = pin.to_le_bytes();
    for place in (0..digits).rev() {
        draft.set(place.into(), pop_digit(&mut rest));
    }
    draft.set_cursor(digits.saturating_sub(1));
    let reply = entry.item.press(state, &mut draft, &Press::of(Key::Enter));
    is_zero(&rest) && matches!(reply, Reply::Open)
}
