//! Two lines of text. The LED blinks for as long as no display answers.
#![no_std]
#![no_main]

use lcd_backpack::{Address, Config, Lcd, Module, checked};
use lcd_on_uno::{Bus, Delay};

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

#[arduino_hal::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Bus, Delay, CONFIG);
    // SAFETY: the bus does not use this pin.
    let chip = unsafe { arduino_hal::Peripherals::steal() };
    let mut led = arduino_hal::pins!(chip).d13.into_output();
    while lcd.write_str("Hello,\nworld!").is_err() {
        led.toggle();
        arduino_hal::delay_us(200_000);
    }
    loop {
        core::hint::spin_loop();
    }
}
