//! Two lines of text.
#![no_std]
#![no_main]

use embassy_stm32::i2c::I2c;
use embassy_time::Delay;
use lcd_backpack::{Config, Lcd, Module};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_stm32::init(Default::default());
    let bus = I2c::new_blocking(chip.I2C1, chip.PB6, chip.PB7, Default::default());
    let mut lcd = Lcd::new(bus, Delay, Config::new(Module::LCD_16X2));
    // A call that has failed can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").is_err() {}
    loop {
        core::hint::spin_loop();
    }
}
