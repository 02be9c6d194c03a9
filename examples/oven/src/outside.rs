//! The oven with its EEPROM and its serial port. The table is all that either needs.

use crate::panel::{Command, DEFAULTS, Oven, Panel, TOP};
use embedded_storage::Storage;
use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::menu::Event;
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::store::{EepromStore, Found, Saving, StoreError};
use lcd_backpack_ui::{self as ui, Input, Key};

/// The panel, and what is connected to it.
#[derive(Debug)]
pub struct Product<M> {
    /// For its hot keys.
    pub panel: Panel,
    store: EepromStore<M, Oven, Command>,
    now: u32,
}

impl<M: Storage> Product<M> {
    /// Loads the settings.
    pub fn start(eeprom: M) -> Result<(Self, Found), StoreError<M::Error>> {
        let (mut panel, mut store) = (Panel::INITIAL, EepromStore::new(eeprom, TOP));
        let found = store.load(&mut panel.oven)?;
        Ok((
            Self {
                panel,
                store,
                now: 0,
            },
            found,
        ))
    }

    /// Whether the menu is open.
    pub fn is_in_menu(&self) -> bool {
        self.panel.menu.is_open()
    }

    /// Saves what the polls have not yet.
    pub fn shut_down(mut self) -> Result<(), StoreError<M::Error>> {
        let Panel { menu, oven, .. } = &mut self.panel;
        match self.store.poll(menu, oven, self.now)? {
            Saving::Idle => Ok(()),
            _ => self.store.save(oven),
        }
    }

    fn take(&mut self, input: Option<Input>, now: u32) {
        self.panel.update(input, now);
        let Panel {
            menu, oven, news, ..
        } = &mut self.panel;
        if let Some(Event::Command(Command::Reset)) = news {
            menu.report(self.store.factory_reset(oven, &DEFAULTS));
        }
        menu.report(self.store.poll(menu, oven, now));
        self.now = now;
    }
}

impl<M: Storage> ui::Panel for Product<M> {
    fn update(&mut self, key: Option<Key>, now: u32) {
        self.take(key.map(Input::key), now);
    }

    fn input(&mut self, input: Input, now: u32) {
        self.take(Some(input), now);
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        self.panel.draw(frame, now);
    }

    fn answer(&mut self, console: &mut Console, now: u32) -> Option<Answer> {
        console.answer(&mut self.panel.menu, &mut self.panel.oven, now)
    }

    fn color(&self) -> Option<Color> {
        Some(self.panel.run.map_or(Color::GREEN, |_| Color::RED))
    }
}
