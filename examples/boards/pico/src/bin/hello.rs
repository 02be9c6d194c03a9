//! Two lines of text. The LED blinks for as long as no display answers.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_time::{Delay, Timer};
use lcd_backpack::{Address, Config, LcdAsync, Module, checked};
use lcd_on_pico::Bus;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let bus = Bus {
        i2c: chip.I2C0,
        sda: chip.PIN_4,
        scl: chip.PIN_5,
    };
    let (mut lcd, mut led) = (
        LcdAsync::new(bus, Delay, CONFIG),
        Output::new(chip.PIN_25, Level::Low),
    );
    while lcd.write_str("Hello,\nworld!").await.is_err() {
        led.toggle();
        Timer::after_millis(200).await;
    }
}
