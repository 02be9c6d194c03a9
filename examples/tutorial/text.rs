#![no_std]
use lcd_backpack::Frame;
use lcd_backpack_ui::{Key, Panel};

pub struct Thermostat;

impl Thermostat {
    pub const INITIAL: Self = Self;
}

impl Panel for Thermostat {
    fn update(&mut self, _key: Option<Key>, _now: u32) {}

    fn draw(&mut self, frame: &Frame, _now: u32) {
        frame.row(0).write("My thermostat");
        frame.row(1).write("21°C");
    }
}
