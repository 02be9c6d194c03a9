//! Two lines of text. The LED blinks for as long as no display answers.
#![no_std]
#![no_main]

use embassy_nrf::gpio::{Level, Output, OutputDrive};
use embassy_nrf::{bind_interrupts, peripherals::TWISPI0, twim};
use embassy_time::{Delay, Duration, block_for};
use lcd_backpack::{Address, Config, Lcd, Module, checked};
use panic_halt as _;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_nrf::init(Default::default());
    // The bus has no timeout, and would wait for ever on lines that nothing pulls up.
    let mut config = twim::Config::default();
    (config.sda_pullup, config.scl_pullup) = (true, true);
    // The driver writes only from RAM, so the bus needs no buffer of its own.
    let bus = twim::Twim::new(
        chip.TWISPI0,
        Interrupts,
        chip.P0_26,
        chip.P0_27,
        config,
        &mut [],
    );
    let mut lcd = Lcd::new(bus, Delay, CONFIG);
    let mut led = Output::new(chip.P0_13, Level::Low, OutputDrive::Standard);
    while lcd.write_str("Hello,\nworld!").is_err() {
        led.toggle();
        block_for(Duration::from_millis(200));
    }
    led.set_high();
    loop {
        core::hint::spin_loop();
    }
}
