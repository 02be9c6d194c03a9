//! The large thermostat, with its settings in EEPROM.
#![no_std]
#![no_main]

use lcd_backpack_ui::menu::{Event, store::EepromStore};
use uno::large::MENU;
use uno::{Eeprom, panel};

#[avr_device::entry]
fn main() -> ! {
    let (screen, thermostat) = panel::take_large();
    // If the EEPROM fails, the panel goes on with what it has.
    let mut store = EepromStore::new(Eeprom, MENU);
    let _ = store.load(&mut thermostat.settings);
    panel::run(screen, panel::buttons(), |key, now, frame| {
        // The only command is the factory reset.
        if let Some(Event::Save | Event::Command(())) = thermostat.update(key, now) {
            let _ = store.save(&thermostat.settings);
        }
        thermostat.draw(frame, now);
    })
}
