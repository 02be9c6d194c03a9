//! Home pages that take turns.

use crate::input::key::Key;

/// A page that the user has turned to stays for so many turns.
const CHOSEN_TURNS: u32 = 3;

/// Says which of your home pages to draw. They take turns, and follow the keys.
///
/// ```
/// # use lcd_backpack_ui::{Carousel, Key};
/// let mut home = Carousel::new(3, 5000);
/// // On every turn of the main loop, with the key of any `Event::Key`:
/// home.update(Some(Key::Down), 0);
/// assert_eq!(home.page(), 1);
/// ```
#[derive(Clone, Debug)]
pub struct Carousel {
    pages: u8,
    page: u8,
    turn_ms: u32,
    is_chosen: bool,
    /// When the page came up. `None` until the next update.
    since_ms: Option<u32>,
}

impl Carousel {
    /// Each of so many pages shows for `turn_ms`, or three times that once a key has chosen it. With
    /// zero, only keys change the page.
    pub const fn new(pages: u8, turn_ms: u32) -> Self {
        Self {
            pages,
            page: 0,
            turn_ms,
            is_chosen: false,
            since_ms: None,
        }
    }

    /// Takes the time, and a key that the menu had no use for. Those that move through a list turn the page.
    pub fn update(&mut self, key: Option<Key>, now_ms: u32) {
        self.since_ms.get_or_insert(now_ms);
        let stay_ms = self
            .turn_ms
            .saturating_mul(if self.is_chosen { CHOSEN_TURNS } else { 1 });
        let step = key.map_or(0, Key::list_step);
        if step == 0 && (stay_ms == 0 || self.elapsed_ms(now_ms) < stay_ms) {
            return;
        }
        let last = self.pages.saturating_sub(1);
        self.page = match step {
            ..0 => self.page.checked_sub(1).unwrap_or(last),
            _ if self.page < last => self.page + 1,
            _ => 0,
        };
        (self.is_chosen, self.since_ms) = (step != 0, Some(now_ms));
    }

    /// Goes back to the first page. Call it while the menu is open, so that the user comes back to that.
    pub fn rewind(&mut self) {
        *self = Self::new(self.pages, self.turn_ms);
    }

    /// The page to draw, counted from 0.
    pub fn page(&self) -> u8 {
        self.page
    }

    /// For how long it has shown, for a [`Marquee`](crate::Marquee) on it.
    pub fn elapsed_ms(&self, now_ms: u32) -> u32 {
        self.since_ms.map_or(0, |since| now_ms.wrapping_sub(since))
    }
}
