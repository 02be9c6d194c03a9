//! The oven with its EEPROM and its serial port. The table is all that either needs.

use crate::{Command, DEFAULTS, Oven, Panel, TOP};
use embedded_storage::Storage;
use lcd_backpack_ui::Input;
use lcd_backpack_ui::menu::Event;
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::store::{EepromStore, Found, Saving, StoreError};

/// The panel, and what is connected to it.
#[derive(Debug)]
pub struct Product<M> {
    /// To draw, and for its hot keys.
    pub panel: Panel,
    /// Feed it what the serial port receives.
    pub console: Console,
    store: EepromStore<M, Oven, Command>,
}

impl<M: Storage> Product<M> {
    /// Loads the settings.
    pub fn start(eeprom: M) -> Result<(Self, Found), StoreError<M::Error>> {
        let (mut panel, mut store) = (Panel::INITIAL, EepromStore::new(eeprom, TOP));
        let (found, console) = (store.load(&mut panel.oven)?, Console::new());
        Ok((
            Self {
                panel,
                console,
                store,
            },
            found,
        ))
    }

    /// Takes the input, if there is any, and the time.
    pub fn update(&mut self, input: Option<Input>, now: u32) -> Result<(), StoreError<M::Error>> {
        self.panel.update(input, now);
        let Panel {
            menu, oven, news, ..
        } = &mut self.panel;
        if let Some(Event::Command(Command::Reset)) = news {
            self.store.factory_reset(oven, &DEFAULTS)?;
        }
        self.store.poll(menu, oven, now).map(drop)
    }

    /// The next line for the serial port, if there is one.
    pub fn answer(&mut self, now: u32) -> Option<Answer> {
        let Panel { menu, oven, .. } = &mut self.panel;
        self.console.answer(menu, oven, now)
    }

    /// Whether the menu is open.
    pub fn is_in_menu(&self) -> bool {
        self.panel.menu.is_open()
    }

    /// Closes the menu, and saves what the polls have not yet.
    pub fn shut_down(&mut self, now: u32) -> Result<(), StoreError<M::Error>> {
        let Panel { menu, oven, .. } = &mut self.panel;
        menu.close(oven);
        match self.store.poll(menu, oven, now)? {
            Saving::Busy => self.store.save(oven),
            Saving::Idle => Ok(()),
        }
    }
}
