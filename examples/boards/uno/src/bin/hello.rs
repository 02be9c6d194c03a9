//! Two lines of text.
#![no_std]
#![no_main]

use lcd_backpack::{Config, Lcd, Module};
use lcd_on_uno::{Bus, Delay};

#[arduino_hal::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Bus, Delay, Config::new(Module::LCD_16X2));
    // A call that has failed can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").is_err() {}
    loop {
        core::hint::spin_loop();
    }
}
