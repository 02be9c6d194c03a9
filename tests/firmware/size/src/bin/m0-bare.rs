//! Only the bus and the delay.
#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, i2c::I2c};
use size::{Bus, Delay, halt};

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let _ = Bus.write(0x27, &[0]);
    Delay.delay_us(1);
    halt()
}
