//! The large thermostat, with its settings in flash.
#![no_std]
#![no_main]

use lcd_backpack_thermostat::{MENU, Thermostat};
use lcd_backpack_ui::menu::store::BlockingFlashStore;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let mut panel = Thermostat::INITIAL;
    let mut store = BlockingFlashStore::new(size::Flash, 0x7000..0x8000, MENU);
    panel.menu.report(store.load(&mut panel.settings));
    size::run_thermostat(&mut panel, |panel, now| {
        panel
            .menu
            .report(store.poll(&panel.menu, &panel.settings, now));
    })
}
