//! The charger's panel, on a bus, a button and an EEPROM that are not there.
#![no_std]
#![no_main]

use core::hint::black_box as any;
use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_charger::Charger;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel, menu::console::Console};
use size::{Bus, Delay, Eeprom, halt};

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let Ok((mut charger, _)) = Charger::start(Eeprom) else {
        halt()
    };
    let mut screen = Screen::new(Bus, Delay, Config::grove_rgb(Module::LCD_16X2));
    let (mut button, mut console) = (Buttons::new(ButtonLayout::One), Console::new());
    loop {
        let now = any(0);
        let key = button.poll(Contacts::closed(any([false])), now);
        any(charger.turn(&mut screen, key, now).is_ok());
        any((console.feed(any(&[])), charger.answer(&mut console, now)));
        if any(false) {
            charger.trip();
        }
    }
}
