//! The thermostat, on four buttons, with its settings in EEPROM.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "saved"), allow(unused))]

use arduino_hal::Peripherals;
use lcd_backpack::{Address, Config, Module, Screen, checked};
use lcd_backpack_ui::menu::store::EepromStore;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel};
use lcd_on_uno::{Bus, Clock, Delay, Memory};
use static_cell::ConstStaticCell;
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

// As locals, these would take 4 KB more flash.
static SCREEN: ConstStaticCell<Screen<Bus, Delay, 32>> =
    ConstStaticCell::new(Screen::sized(Bus, Delay, CONFIG));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::INITIAL);
#[cfg(feature = "saved")]
static STORE: ConstStaticCell<EepromStore<Memory, thermostat::Settings, (), SETTINGS_RAM>> =
    ConstStaticCell::new(EepromStore::sized(Memory, thermostat::MENU));
#[cfg(feature = "saved")]
const SETTINGS_RAM: usize = thermostat::MENU.snapshot_size();

#[arduino_hal::entry]
fn main() -> ! {
    // SAFETY: the bus and the EEPROM use other registers than these pins and this timer.
    let chip = unsafe { Peripherals::steal() };
    let pins = arduino_hal::pins!(chip);
    let (up, down) = (pins.d2.into_pull_up_input(), pins.d3.into_pull_up_input());
    let (enter, back) = (pins.d4.into_pull_up_input(), pins.d5.into_pull_up_input());
    let (screen, panel) = (SCREEN.take(), PANEL.take());
    #[cfg(feature = "saved")]
    let store = STORE.take();
    // If the EEPROM fails, the panel says so, and goes on with what it has.
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    let (mut clock, mut buttons) = (Clock::new(chip.TC1), Buttons::new(ButtonLayout::Four));
    loop {
        let now = clock.now_ms();
        let contacts =
            Contacts::closed([up.is_low(), down.is_low(), enter.is_low(), back.is_low()]);
        let key = buttons.poll(contacts, now);
        let _ = panel.turn(screen, key, now);
        #[cfg(feature = "saved")]
        panel
            .menu
            .report(store.poll(&panel.menu, &panel.settings, now));
    }
}
