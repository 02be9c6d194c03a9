//! The thermostat, on four buttons, with its settings in EEPROM.
#![no_std]
#![no_main]

use arduino_hal::hal::wdt::{Timeout, Wdt};
use arduino_hal::{Eeprom, Peripherals};
use lcd_backpack::{Checks, Config, Module, Screen};
use lcd_backpack_ui::menu::store::{EepromAdapter, EepromStore};
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel};
use lcd_on_uno::{Bus, Clock, Delay};
use static_cell::ConstStaticCell;
use thermostat::{MENU, Settings, Thermostat};

const IS_SAVED: bool = cfg!(feature = "saved");
/// The large menu and the store leave no room for the checks.
const CHECKS: Checks = if IS_SAVED && cfg!(feature = "large") {
    Checks::Off
} else {
    Checks::On
};
const CONFIG: Config = Config::new(Module::LCD_16X2).checks(CHECKS);

type Memory = EepromAdapter<fn() -> Eeprom, ()>;
const MEMORY: Memory = EepromAdapter::new(
    // SAFETY: nothing else uses the EEPROM.
    || Eeprom::new(unsafe { Peripherals::steal() }.EEPROM),
    1024,
    |eeprom, at, bytes| eeprom().read(at, bytes).or(Err(())),
    |eeprom, at, bytes| eeprom().write(at, bytes).or(Err(())),
);

// As locals, these would take 4 KB more flash.
static SCREEN: ConstStaticCell<Screen<Bus, Delay, 32>> =
    ConstStaticCell::new(Screen::sized(Bus, Delay, CONFIG));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::INITIAL);
static STORE: ConstStaticCell<EepromStore<Memory, Settings>> =
    ConstStaticCell::new(EepromStore::new(MEMORY, MENU));

#[arduino_hal::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let mut watchdog = Wdt::new(chip.WDT, chip.CPU.mcusr());
    let pins = arduino_hal::pins!(chip);
    let (up, down) = (pins.d2.into_pull_up_input(), pins.d3.into_pull_up_input());
    let (enter, back) = (pins.d4.into_pull_up_input(), pins.d5.into_pull_up_input());
    let (screen, panel, mut store) = (SCREEN.take(), PANEL.take(), IS_SAVED.then(|| STORE.take()));
    // If the EEPROM fails, the panel goes on with what it has.
    if let Some(store) = &mut store {
        let _ = store.load(&mut panel.settings);
    }
    let (mut clock, mut buttons) = (Clock::new(chip.TC1), Buttons::new(ButtonLayout::Four));
    // It resets the chip if the bus is seized in the middle of a transfer.
    let _ = watchdog.start(Timeout::Ms500);
    loop {
        watchdog.feed();
        let now = clock.now_ms();
        let key = buttons.poll(
            Contacts::closed([up.is_low(), down.is_low(), enter.is_low(), back.is_low()]),
            now,
        );
        let _ = panel.turn(screen, key, now);
        if let Some(store) = &mut store {
            let _ = store.poll(&panel.menu, &panel.settings, now);
        }
    }
}
