//! Small programs that take keys and draw frames.

mod clock;
mod gallery;
mod monitor;
mod picture;

pub use clock::Clock;
pub use gallery::Gallery;
pub use monitor::Monitor;
pub use picture::TestPicture;

use lcd_backpack::{Color, Frame};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Key;

/// A program for the display.
pub trait Demo {
    /// Takes a key, if there is one, and draws. It may ask for a colour.
    fn turn(&mut self, key: Option<Key>, now: u32, frame: &Frame) -> Option<Color>;
}

impl Demo for Thermostat {
    fn turn(&mut self, key: Option<Key>, now: u32, frame: &Frame) -> Option<Color> {
        self.update(key, now);
        Some(self.draw(frame, now))
    }
}
