//! Two lines of text.

use lcd_backpack::{Address, Config, Lcd, Module, checked};
use linux_embedded_hal::{Delay, I2cdev};

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut lcd = Lcd::new(I2cdev::new("/dev/i2c-1")?, Delay, CONFIG);
    Ok(lcd.write_str("Hello,\nworld!")?)
}
