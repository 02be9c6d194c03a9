use lcd_backpack::Module;
use lcd_backpack_bench::{Eeprom, Terminal};
use lcd_backpack_thermostat::{MENU, Thermostat};
use lcd_backpack_ui::menu::store::EepromStore;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut panel = Thermostat::INITIAL;
    let mut store = EepromStore::new(Eeprom::open("settings.bin", 1024)?, MENU);
    store.load(&mut panel.settings)?;
    let ended = Terminal::new(&mut panel).run(Module::LCD_16X2);
    store.save(&panel.settings)?;
    Ok(ended?)
}
