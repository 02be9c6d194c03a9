//! Two lines of text. The LED blinks for as long as no display answers.
#![no_std]
#![no_main]

use embassy_stm32::gpio::{Level, Output, Speed};
use embassy_stm32::i2c::I2c;
use embassy_time::{Delay, Duration, block_for};
use lcd_backpack::{Address, Config, Lcd, Module, checked};
use lcd_on_blue_pill::WaitsForStop;
use panic_halt as _;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_stm32::init(Default::default());
    let bus = I2c::new_blocking(chip.I2C1, chip.PB6, chip.PB7, Default::default());
    let mut lcd = Lcd::new(WaitsForStop(bus), Delay, CONFIG);
    let mut led = Output::new(chip.PC13, Level::High, Speed::Low);
    while lcd.write_str("Hello,\nworld!").is_err() {
        led.toggle();
        block_for(Duration::from_millis(200));
    }
    loop {
        core::hint::spin_loop();
    }
}
