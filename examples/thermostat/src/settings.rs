//! What the user can set, and the menu for it.

use lcd_backpack_ui::{field, pages};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Off,
    Heat,
    Cool,
}

pub const MODES: &[(Mode, &str)] = &[
    (Mode::Off, "Off"),
    (Mode::Heat, "Heat"),
    (Mode::Cool, "Cool"),
];

/// What the menu edits.
#[derive(Debug)]
pub struct Settings {
    /// In tenths of a degree.
    pub(crate) target: i16,
    pub(crate) mode: Mode,
    pub(crate) eco: bool,
    #[cfg(feature = "large")]
    pub(crate) more: crate::large::More,
}

impl Settings {
    /// An AVR would keep a `const` in RAM.
    #[inline(always)]
    pub(crate) const fn defaults() -> Self {
        Self {
            target: 210,
            mode: Mode::Heat,
            eco: false,
            #[cfg(feature = "large")]
            more: crate::large::More::zeros(),
        }
    }
}

pages! {
    /// The top page.
    #[cfg(not(feature = "large"))]
    pub static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
        Choice::<Mode>::new("Mode", field!(Settings.mode), MODES).id("mode"),
        Submenu::new("Setup", SETUP),
    ];
    pub static SETUP: Page<Settings> = [
        Toggle::new("Eco", field!(Settings.eco)).when(|s| s.mode != Mode::Off).id("eco"),
        Action::new("Factory reset", ()).confirm(),
    ];
}
