//! The local time in big digits.

use super::Demo;
use chrono::Timelike;
use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::{BigDigits, Key};

/// A clock, with seconds on a display that is wide enough.
#[derive(Debug)]
pub struct Clock;

impl Demo for Clock {
    fn turn(&mut self, _: Option<Key>, _: u32, frame: &Frame) -> Option<Color> {
        let time = chrono::Local::now();
        let format = match (frame.area().width() >= 23, time.second() % 2) {
            (true, _) => "%H:%M:%S",
            (false, 0) => "%H:%M",
            (false, _) => "%H %M",
        };
        frame
            .area()
            .draw(BigDigits::new(time.format(format).to_string().as_str()));
        None
    }
}
