//! A thermostat panel. It knows no bus and no clock, so the demo and the firmware share it.
#![no_std]

use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::{Bar, Fixed, Key, Marquee, Panel, Phrase, field, menu::*, pages, phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Off,
    Heat,
    Cool,
}
/// What the menu edits.
#[derive(Debug)]
pub struct Settings {
    target: i16,
    mode: Mode,
    eco: bool,
}
const DEFAULTS: Settings = Settings {
    target: 210,
    mode: Mode::Heat,
    eco: false,
};
pages! {
    /// The top page.
    pub static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
        Choice::<Mode>::new("Mode", field!(Settings.mode),
            &[(Mode::Off, "Off"), (Mode::Heat, "Heat"), (Mode::Cool, "Cool")]).id("mode"),
        Submenu::new("Setup", SETUP),
    ];
    static SETUP: Page<Settings> = [
        Toggle::new("Eco", field!(Settings.eco)).when(|s| s.mode != Mode::Off).id("eco"),
        Action::new("Factory reset", ()).confirm(),
    ];
}

/// The panel. Temperatures are in tenths of a degree.
#[derive(Debug)]
pub struct Thermostat {
    /// For a store to load and save.
    pub settings: Settings,
    /// For a store to learn of commits.
    pub menu: Menu<Settings>,
    room: i16,
    second: u8,
}

impl Thermostat {
    /// A chilly room, with the heating on.
    pub const INITIAL: Self = Self {
        settings: DEFAULTS,
        menu: Menu::new(MENU).back_row("Back"),
        room: 185,
        second: 0,
    };

    /// Takes a key, if there is one, and the time. The only command is the factory reset.
    pub fn update(&mut self, key: Option<Key>, now: u32) -> Option<Event<()>> {
        let event = self.menu.update(&mut self.settings, key, now);
        if let Some(Event::Command(())) = event {
            self.settings = DEFAULTS;
        } else if core::mem::replace(&mut self.second, (now >> 10) as u8) != self.second {
            self.room += self.demand().signum(); // In place of a sensor: a tenth a second.
        }
        event
    }

    /// Draws the home screen, or the menu. Returns the colour for the backlight.
    pub fn draw(&mut self, frame: &Frame, now: u32) -> Color {
        let (color, status) = self.status();
        self.menu.draw(&self.settings, frame.area(), now);
        if !self.menu.is_open() {
            self.draw_home(frame, status, now);
        }
        color
    }

    #[inline(never)] // Or its stack would lie under the menu's.
    fn draw_home(&self, frame: &Frame, status: Phrase<'_>, now: u32) {
        let (top, room) = (frame.row(0), self.room);
        top.left(6).draw(Fixed::tenths(room).unit("°C"));
        top.columns(7, u8::MAX).draw(Bar::new(room, 50..=300));
        frame.row(1).draw(Marquee::phrase(status, now));
    }

    fn status(&self) -> (Color, Phrase<'static>) {
        match self.demand() {
            1.. => (Color::RED, phrase!("Heating up to target")),
            0 => (Color::GREEN, phrase!("Idle. Press Enter to set")),
            _ => (Color::BLUE, phrase!("Cooling to the target")),
        }
    }

    fn demand(&self) -> i16 {
        let slack = if self.settings.eco { 20 } else { 0 };
        match self.settings.mode {
            Mode::Off => 0,
            Mode::Heat => (self.settings.target - slack - self.room).max(0),
            Mode::Cool => (self.settings.target + slack - self.room).min(0),
        }
    }
}

impl Panel for Thermostat {
    fn update(&mut self, key: Option<Key>, now: u32) {
        Self::update(self, key, now);
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        Self::draw(self, frame, now);
    }

    fn color(&self) -> Option<Color> {
        Some(self.status().0)
    }
}
