//! The command's display, as a terminal's panel sees it.

use crate::display::{Display, Reach};
use crate::options::Options;
use crate::report::Result;
use lcd_backpack::{Backlight, Color, Dimming};
use lcd_backpack_bench::terminal::{self, Signals, Viewer};
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Key, Panel};
use std::io;

/// It may be a real one, with the buttons of a plate.
pub struct Stage {
    pub display: Display,
    buttons: Buttons,
}

impl Stage {
    pub fn open(options: Options) -> Result<Self> {
        Ok(Self {
            display: Display::open(options, Reach::Whole)?,
            buttons: Buttons::new(ButtonLayout::Five),
        })
    }
}

impl terminal::Display for Stage {
    fn now_ms(&self) -> u32 {
        self.display.now_ms()
    }

    fn show(&mut self, panel: &mut dyn Panel, panel_ms: u32) -> io::Result<()> {
        let dimming = self
            .display
            .options
            .board()
            .light_chip()
            .map_or(Dimming::None, |_| Dimming::ByColor);
        let paint = &mut |frame: &_| {
            panel.draw(frame, panel_ms);
            match panel.light(dimming) {
                (Backlight::On, color) => color,
                (Backlight::Off, _) => Some(Color::BLACK),
            }
        };
        self.display
            .tend(|_| {}, Some(paint))
            .map_err(io::Error::other)
    }

    fn key(&mut self) -> Option<Key> {
        self.buttons.poll(
            Contacts::closed(self.display.buttons),
            self.display.now_ms(),
        )
    }

    fn viewer(&mut self) -> Option<&mut Viewer> {
        self.display.viewer.as_mut()
    }

    fn signals(&self) -> &Signals {
        self.display.signals()
    }
}
