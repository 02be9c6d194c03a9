#![no_std]
use lcd_backpack::Frame;
use lcd_backpack_ui::{Fixed, Key, Panel, field, menu::Menu, pages};

pub struct Settings {
    pub target: i16,
    pub eco: bool,
}

pages! {
    pub static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
        Toggle::new("Eco", field!(Settings.eco)).id("eco"),
    ];
}

pub struct Thermostat {
    pub settings: Settings,
    pub menu: Menu<Settings>,
}

impl Thermostat {
    pub const INITIAL: Self = Self {
        settings: Settings {
            target: 210,
            eco: false,
        },
        menu: Menu::new(MENU).back_row("Back"),
    };
}

impl Panel for Thermostat {
    fn update(&mut self, key: Option<Key>, now: u32) {
        self.menu.update(&mut self.settings, key, now);
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        frame.row(0).write("Heating to");
        let target = Fixed::tenths(self.settings.target).unit("°C");
        frame.row(1).draw(target);
        self.menu.draw(&self.settings, frame.area(), now);
    }
}
