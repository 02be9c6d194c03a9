//! Small programs that take keys and draw frames.

mod clock;
mod eeprom;
mod gallery;
mod monitor;
mod oven;
mod picture;

pub use clock::Clock;
pub use eeprom::Eeprom;
pub use gallery::Gallery;
pub use monitor::Monitor;
pub use oven::Oven;
pub use picture::TestPicture;

use lcd_backpack::{Color, Frame, Pack};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::{Input, Key};

/// Every pack that the driver has.
pub const PACKS: &[Pack] = &[
    Pack::SYMBOLS,
    Pack::LATIN,
    Pack::ICONS,
    Pack::CYRILLIC,
    Pack::GREEK,
    Pack::BLOCKS,
];

/// A program for the display.
pub trait Demo {
    /// Takes a key, if there is one, and draws. It may ask for a colour.
    fn turn(&mut self, key: Option<Key>, now: u32, frame: &Frame) -> Option<Color>;

    /// Takes something typed. Returns whether this program has a use for such input.
    fn take(&mut self, _input: Input, _now: u32) -> bool {
        false
    }

    /// The words that a script or a hot key can send to [`obey`](Self::obey).
    fn words(&self) -> &'static [&'static str] {
        &[]
    }

    /// Does what one of its words asks for.
    fn obey(&mut self, _word: &str) {}

    /// Whether a script's line of one letter is typed, and so is not for the console.
    fn takes_letters(&self) -> bool {
        false
    }

    /// Gives a line to its console, if it has one, and returns the answer.
    fn converse(&mut self, _line: &str, _now: u32) -> Option<String> {
        None
    }

    /// There will be no more input.
    fn end(&mut self, _now: u32) -> Result<(), String> {
        Ok(())
    }
}

impl Demo for Thermostat {
    fn turn(&mut self, key: Option<Key>, now: u32, frame: &Frame) -> Option<Color> {
        self.update(key, now);
        Some(self.draw(frame, now))
    }
}
