//! The thermostat, with its settings in EEPROM.
#![no_std]
#![no_main]

use lcd_backpack_thermostat::{MENU, Settings};
use lcd_backpack_ui::Panel;
use lcd_backpack_ui::menu::store::EepromStore;
use static_cell::ConstStaticCell;
use uno::{Eeprom, panel};

static STORE: ConstStaticCell<EepromStore<Eeprom, Settings, (), { MENU.snapshot_size() }>> =
    ConstStaticCell::new(EepromStore::sized(Eeprom, MENU));

#[avr_device::entry]
fn main() -> ! {
    let (screen, thermostat) = panel::take(&panel::SCREEN);
    let Some(store) = STORE.try_take() else {
        uno::halt()
    };
    thermostat.menu.report(store.load(&mut thermostat.settings));
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        let saving = store.poll(&thermostat.menu, &thermostat.settings, now);
        thermostat.menu.report(saving);
        thermostat.draw(frame, now);
    })
}
