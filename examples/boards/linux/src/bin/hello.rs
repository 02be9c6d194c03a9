//! Two lines of text.

use lcd_backpack::{Config, Lcd, Module};
use linux_embedded_hal::{Delay, I2cdev};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut lcd = Lcd::new(
        I2cdev::new("/dev/i2c-1")?,
        Delay,
        Config::new(Module::LCD_16X2),
    );
    Ok(lcd.write_str("Hello,\nworld!")?)
}
