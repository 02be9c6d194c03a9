//! A thermostat's panel. It knows no bus and no clock, so the demo and every board share it.
#![no_std]

#[cfg(feature = "large")]
mod large;
mod settings;

#[cfg(feature = "large")]
pub use large::MENU;
use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Bar, Fixed, Key, Marquee, Panel, phrase};
#[cfg(not(feature = "large"))]
pub use settings::MENU;
use settings::Mode;
pub use settings::Settings;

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
        settings: Settings::defaults(),
        menu: Menu::new(MENU).back_row("Back"),
        room: 185,
        second: 0,
    };

    /// Above zero to heat, and below to cool.
    fn demand(&self) -> i16 {
        let (gap, slack) = (
            self.settings.target - self.room,
            if self.settings.eco { 20 } else { 0 },
        );
        match self.settings.mode {
            Mode::Off => 0,
            Mode::Heat => (gap - slack).max(0),
            Mode::Cool => (gap + slack).min(0),
        }
    }

    #[inline(never)] // Or its stack would lie under the menu's.
    fn draw_home(&self, frame: &Frame, now: u32) {
        let (top, room) = (frame.row(0), self.room);
        top.left(6).draw(Fixed::tenths(room).unit("°C"));
        top.columns(7, u8::MAX).draw(Bar::new(room, 50..=300));
        let status = match self.demand() {
            1.. => phrase!("Heating up to target"),
            0 => phrase!("Idle. Press Enter to set"),
            _ => phrase!("Cooling to the target"),
        };
        frame.row(1).draw(Marquee::phrase(status, now));
    }
}

impl Panel for Thermostat {
    fn update(&mut self, key: Option<Key>, now: u32) {
        // The only command is the factory reset.
        if let Some(Event::Command(())) = self.menu.update(&mut self.settings, key, now) {
            self.settings = Settings::defaults();
        }
        // In place of a sensor, the room follows the demand by a tenth a second.
        if core::mem::replace(&mut self.second, (now >> 10) as u8) != self.second {
            self.room += self.demand().signum();
        }
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        self.menu.draw(&self.settings, frame.area(), now);
        if !self.menu.is_open() {
            self.draw_home(frame, now);
        }
    }

    fn color(&self) -> Option<Color> {
        cfg!(feature = "colors").then(|| match self.demand() {
            1.. => Color::RED,
            0 => Color::GREEN,
            _ => Color::BLUE,
        })
    }
}
