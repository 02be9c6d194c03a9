//! Two lines of text, with the default configuration.
#![no_std]
#![no_main]

use lcd_backpack::{Config, Lcd, Module};
use size::{Bus, Delay, halt};

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let mut lcd = Lcd::new(Bus, Delay, Config::new(Module::LCD_16X2));
    let _ = lcd.write_str("Hello,");
    let _ = lcd.set_cursor(0, 1);
    let _ = lcd.write_str("world!");
    halt()
}
