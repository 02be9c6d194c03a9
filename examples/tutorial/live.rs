#![no_std]
use lcd_backpack::Frame;
use lcd_backpack_ui::{Bar, Fixed, Key, Panel};

pub struct Thermostat {
    /// In tenths of a degree.
    pub room: i16,
}

impl Thermostat {
    pub const INITIAL: Self = Self { room: 180 };
}

impl Panel for Thermostat {
    fn update(&mut self, _key: Option<Key>, now: u32) {
        // This stands in for a sensor.
        self.room = 180 + (now / 256 % 64) as i16;
    }

    fn draw(&mut self, frame: &Frame, _now: u32) {
        frame.row(0).write("Room");
        let number = Fixed::tenths(self.room).unit("°C");
        frame.row(0).right(8).draw(number);
        frame.row(1).draw(Bar::new(self.room, 150..=250));
    }
}
