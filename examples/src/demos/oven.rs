//! The oven, with its console and its store.

use super::{Demo, Eeprom};
use lcd_backpack::{Color, Frame};
use lcd_backpack_oven::Product;
use lcd_backpack_ui::menu::store::{Found, StoreError};
use lcd_backpack_ui::{Input, Key};
use std::io;

/// A reflow oven.
#[derive(Debug)]
pub struct Oven {
    product: Product<Eeprom>,
    /// The first save that failed.
    failure: Option<StoreError<io::Error>>,
}

impl Oven {
    /// Loads its settings.
    pub fn start(eeprom: Eeprom) -> Result<(Self, Found), StoreError<io::Error>> {
        let ((product, found), failure) = (Product::start(eeprom)?, None);
        Ok((Self { product, failure }, found))
    }

    fn update(&mut self, input: Option<Input>, now: u32) {
        if let Err(error) = self.product.update(input, now) {
            self.failure.get_or_insert(error);
        }
    }
}

impl Demo for Oven {
    fn turn(&mut self, key: Option<Key>, now: u32, frame: &Frame) -> Option<Color> {
        self.update(key.map(Input::key), now);
        Some(self.product.panel.draw(frame, now))
    }

    fn take(&mut self, input: Input, now: u32) -> bool {
        self.update(Some(input), now);
        true
    }

    fn takes_letters(&self) -> bool {
        self.product.is_in_menu()
    }

    fn words(&self) -> &'static [&'static str] {
        &["limits", "alarm"]
    }

    fn obey(&mut self, word: &str) {
        match word {
            "limits" => self.product.panel.show_limits(),
            "alarm" => self.product.panel.overheat(),
            _ => {}
        }
    }

    fn converse(&mut self, line: &str, now: u32) -> Option<String> {
        let (line, mut answers) = (format!("{line}\n"), String::new());
        let mut bytes = line.as_bytes();
        while !bytes.is_empty() {
            bytes = &bytes[self.product.console.feed(bytes)..];
            while let Some(answer) = self.product.answer(now) {
                answers += &format!("{answer}\n");
            }
        }
        self.update(None, now);
        Some(answers)
    }

    fn end(&mut self, now: u32) -> Result<(), String> {
        let last = self.product.shut_down(now).err();
        match self.failure.take().or(last) {
            Some(error) => Err(format!(
                "the settings were not saved: {error}; check --store"
            )),
            None => Ok(()),
        }
    }
}
