//! The large thermostat, with its settings in EEPROM.
#![no_std]
#![no_main]

use lcd_backpack_ui::menu::{Event, store::EepromStore};
use static_cell::ConstStaticCell;
use uno::large::{MENU, Thermostat};
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Eeprom, Twi};

static SCREEN: ConstStaticCell<Display> = ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::chilly());

#[avr_device::entry]
fn main() -> ! {
    let (Some(screen), Some(thermostat)) = (SCREEN.try_take(), PANEL.try_take()) else {
        uno::halt()
    };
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
