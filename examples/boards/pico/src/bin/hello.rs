//! Two lines of text.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{bind_interrupts, i2c, peripherals::I2C0};
use embassy_time::Delay;
use lcd_backpack::{Config, LcdAsync, Module};
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let bus = i2c::I2c::new_async(
        chip.I2C0,
        chip.PIN_5,
        chip.PIN_4,
        Interrupts,
        Default::default(),
    );
    let mut lcd = LcdAsync::new(bus, Delay, Config::new(Module::LCD_16X2));
    // A call that has failed can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").await.is_err() {}
}
