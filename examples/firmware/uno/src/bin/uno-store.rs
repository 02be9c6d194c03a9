//! The large thermostat, with its settings in EEPROM. The checks are off, to leave room for that.
#![no_std]
#![no_main]

use lcd_backpack::Checks;
use lcd_backpack_ui::menu::store::EepromStore;
use static_cell::ConstStaticCell;
use uno::large::{MENU, Settings, Thermostat};
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Eeprom, Twi};

static PARTS: ConstStaticCell<(Display, Thermostat, EepromStore<Eeprom, Settings>)> =
    ConstStaticCell::new((
        Display::sized(Twi, Delay, CONFIG.checks(Checks::Off)),
        Thermostat::chilly(),
        EepromStore::new(Eeprom, MENU),
    ));

#[avr_device::entry]
fn main() -> ! {
    let Some((screen, thermostat, store)) = PARTS.try_take() else {
        uno::halt()
    };
    // If the EEPROM fails, the panel goes on with what it has.
    let _ = store.load(&mut thermostat.settings);
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        let _ = store.poll(&thermostat.menu, &thermostat.settings, now);
        thermostat.draw(frame, now);
    })
}
