//! A thermostat panel. It knows no bus and no clock, so the demo and the firmware share it.
#![no_std]

use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Bar, Fixed, Key, Marquee, field, pages, phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Off,
    Heat,
    Cool,
}

#[derive(Debug)]
struct Settings {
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
    static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C"),
        Choice::<Mode>::new("Mode", field!(Settings.mode),
            &[(Mode::Off, "Off"), (Mode::Heat, "Heat"), (Mode::Cool, "Cool")]),
        Submenu::new("Setup", SETUP),
    ];
    static SETUP: Page<Settings> = [
        Toggle::new("Eco", field!(Settings.eco)).when(|s| s.mode != Mode::Off),
        Action::new("Factory reset", ()).confirm(),
    ];
}

/// The panel. Temperatures are in tenths of a degree.
#[derive(Debug)]
pub struct Thermostat {
    settings: Settings,
    menu: Menu<Settings>,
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

    /// Takes a key, if there is one, and the time.
    pub fn update(&mut self, key: Option<Key>, now: u32) {
        if let Some(Event::Command(())) = self.menu.update(&mut self.settings, key, now) {
            self.settings = DEFAULTS;
        }
        if core::mem::replace(&mut self.second, (now >> 10) as u8) != self.second {
            self.room += self.demand().signum(); // In place of a sensor: a tenth a second.
        }
    }

    /// Draws the home screen, or the menu. Returns the colour for the backlight.
    pub fn draw(&mut self, frame: &Frame, now: u32) -> Color {
        let (color, status) = match self.demand() {
            1.. => (Color::RED, phrase!("Heating up to target")),
            0 => (Color::GREEN, phrase!("Idle. Press Enter to set")),
            _ => (Color::BLUE, phrase!("Cooling to the target")),
        };
        self.menu.draw(&self.settings, frame.area(), now);
        if !self.menu.is_open() {
            self.draw_home(frame, Marquee::phrase(status, now));
        }
        color
    }

    #[inline(never)] // Or its stack would lie under the menu's.
    fn draw_home(&self, frame: &Frame, status: Marquee<'_>) {
        let (left, right) = frame.row(0).split_left(7);
        left.left(6).draw(Fixed::tenths(self.room).unit("°C"));
        right.draw(Bar::new(self.room, 50..=300));
        frame.row(1).draw(status);
    }

    fn demand(&self) -> i16 {
        let gap = self.settings.target - self.room;
        let slack = if self.settings.eco { 20 } else { 0 };
        match self.settings.mode {
            Mode::Off => 0,
            Mode::Heat => (gap - slack).max(0),
            Mode::Cool => (gap + slack).min(0),
        }
    }
}
