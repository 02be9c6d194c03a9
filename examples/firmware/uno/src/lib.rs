//! As much of a HAL as these programs need. With `arduino-hal`, use its `I2c` and `Delay` instead.
#![no_std]

mod clock;
pub mod large;
mod twi;

pub use clock::{Delay, Millis};
pub use twi::Twi;

use avr_device::atmega328p::{PORTD, Peripherals};

/// Starts the timer and the bus, and hands over port D. Only the first call gets it.
pub fn start() -> Option<PORTD> {
    let chip = Peripherals::take()?;
    clock::start(chip.TC1);
    twi::start(chip.TWI);
    Some(chip.PORTD)
}

/// Stops for good.
pub fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

// Nothing defines this, so the link fails if any path to a panic is left in a program.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_was_linked() -> !;
    }
    a_panic_was_linked()
}
