//! A small menu, to which an image adds a row to show what that kind of row costs.

use crate::panel::{self, CONFIG, Display};
use crate::{Delay, Twi};
use lcd_backpack_ui::menu::{Menu, Page};

/// A field for each kind.
#[derive(Default)]
pub struct State {
    pub level: i16,
    pub name: heapless::String<12>,
    pub date: [u16; 3],
}

/// Shows a page for ever.
#[inline(always)] // As in a program that names its own page, which links only what that needs.
pub fn run(page: Page<State>) -> ! {
    let (mut screen, mut menu, mut state) = (
        Display::sized(Twi, Delay, CONFIG),
        Menu::new(page),
        State::default(),
    );
    panel::run(&mut screen, panel::buttons(), |key, now, frame| {
        menu.update(&mut state, key, now);
        menu.draw(&state, frame.area(), now);
    })
}
