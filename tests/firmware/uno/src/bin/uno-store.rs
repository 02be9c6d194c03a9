//! The large thermostat, with its settings in EEPROM. The checks are off, to leave room for that.
#![no_std]
#![no_main]

use lcd_backpack::Checks;
use lcd_backpack_thermostat::{MENU, Settings};
use lcd_backpack_ui::Panel;
use lcd_backpack_ui::menu::store::EepromStore;
use static_cell::ConstStaticCell;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Eeprom, Twi};

static SCREEN: ConstStaticCell<Display> =
    ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG.checks(Checks::Off)));

static STORE: ConstStaticCell<EepromStore<Eeprom, Settings>> =
    ConstStaticCell::new(EepromStore::new(Eeprom, MENU));

#[avr_device::entry]
fn main() -> ! {
    let (screen, thermostat) = panel::take(&SCREEN);
    // If the EEPROM fails, the panel goes on with what it has.
    let Some(store) = STORE.try_take() else {
        uno::halt()
    };
    let _ = store.load(&mut thermostat.settings);
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        let _ = store.poll(&thermostat.menu, &thermostat.settings, now);
        thermostat.draw(frame, now);
    })
}
