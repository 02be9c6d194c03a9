//! A key with its time.

/// A key or an [`Input`](crate::Input), and when it came.
///
/// Queue these from an interrupt or a task, and give them to
/// [`Menu::update_timed`](crate::menu::Menu::update_timed). The pace of the main loop then makes no difference.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::{*, console::*, store::*}};
/// # struct Lamp { is_on: bool }
/// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
/// # let mut lamp = Lamp { is_on: false };
/// Menu::new(TOP).update_timed(&mut lamp, Some(Timed::new(Key::Enter, 35)), 200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timed<T> {
    /// What came.
    pub input: T,
    /// When, by the clock that the menu gets.
    pub at_ms: u32,
}

impl<T> Timed<T> {
    /// `input`, which came at `at_ms`.
    pub const fn new(input: T, at_ms: u32) -> Self {
        Self { input, at_ms }
    }
}
