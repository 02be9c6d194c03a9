//! Two lines of text.
#![no_std]
#![no_main]

use esp_hal::{delay::Delay, i2c::master::I2c};
use lcd_backpack::{Config, Lcd, Module};
use panic_halt as _;

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(Default::default());
    let bus = I2c::new(chip.I2C0, Default::default())
        .unwrap()
        .with_sda(chip.GPIO4)
        .with_scl(chip.GPIO5);
    let mut lcd = Lcd::new(bus, Delay::new(), Config::new(Module::LCD_16X2));
    // A call that has failed can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").is_err() {}
    loop {
        core::hint::spin_loop();
    }
}
