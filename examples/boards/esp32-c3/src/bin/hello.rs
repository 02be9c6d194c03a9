//! Two lines of text. It prints an error over USB until a display answers.
#![no_std]
#![no_main]

use esp_hal::{delay::Delay, i2c::master::I2c};
use lcd_backpack::{Address, Config, Lcd, Module, checked};
use panic_halt as _;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(Default::default());
    let bus = I2c::new(chip.I2C0, Default::default())
        .unwrap()
        .with_sda(chip.GPIO4)
        .with_scl(chip.GPIO5);
    let mut lcd = Lcd::new(bus, Delay::new(), CONFIG);

    while lcd.write_str("Hello,\nworld!").is_err() {
        esp_println::println!("No display answers. Check the wires, and try the address 0x3F.");
        Delay::new().delay_millis(1000);
    }
    loop {
        core::hint::spin_loop();
    }
}
