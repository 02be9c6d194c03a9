//! The local time in big digits.

use chrono::Timelike;
use lcd_backpack::Frame;
use lcd_backpack_ui::{BigDigits, Key, Panel};

/// A clock, with seconds on a display that is wide enough.
#[derive(Debug)]
pub struct Clock;

impl Panel for Clock {
    fn update(&mut self, _: Option<Key>, _: u32) {}

    fn draw(&mut self, frame: &Frame, _: u32) {
        let time = chrono::Local::now();
        let format = match (frame.area().width() >= 23, time.second() % 2) {
            (true, _) => "%H:%M:%S",
            (false, 0) => "%H:%M",
            (false, _) => "%H %M",
        };
        frame
            .area()
            .draw(BigDigits::new(time.format(format).to_string().as_str()));
    }
}
