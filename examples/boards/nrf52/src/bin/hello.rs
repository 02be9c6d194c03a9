//! Two lines of text.
#![no_std]
#![no_main]

use embassy_nrf::{bind_interrupts, peripherals::TWISPI0, twim};
use embassy_time::Delay;
use lcd_backpack::{Config, Lcd, Module};
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_nrf::init(Default::default());
    // The driver writes only from RAM, so the bus needs no buffer of its own.
    let bus = twim::Twim::new(
        chip.TWISPI0,
        Interrupts,
        chip.P0_26,
        chip.P0_27,
        Default::default(),
        &mut [],
    );
    let mut lcd = Lcd::new(bus, Delay, Config::new(Module::LCD_16X2));
    // A call that has failed can simply be repeated, so this waits for the display to be plugged in.
    while lcd.write_str("Hello,\nworld!").is_err() {}
    loop {
        core::hint::spin_loop();
    }
}
