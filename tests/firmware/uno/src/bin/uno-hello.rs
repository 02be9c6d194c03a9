//! Two lines of text on `Lcd`.
#![no_std]
#![no_main]

use lcd_backpack::{Config, Lcd, Module};
use uno::{Delay, Twi};

#[avr_device::entry]
fn main() -> ! {
    uno::start();
    let mut lcd = Lcd::new(Twi, Delay, Config::new(Module::LCD_16X2));
    // A failed call can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").is_err() {}
    uno::halt()
}
