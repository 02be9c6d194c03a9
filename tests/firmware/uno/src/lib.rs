//! As much of a HAL as these programs need. It lets them be measured where arduino-hal cannot be had.
#![no_std]

mod clock;
mod eeprom;
mod lines;
mod mark;
pub mod panel;
pub mod rows;
mod twi;

pub use clock::{Delay, Millis};
pub use eeprom::{Eeprom, Stuck};
pub use mark::measure;
pub use twi::Twi;

use avr_device::atmega328p::{PORTD, Peripherals};
use lines::{Line, SCL, SDA};

/// Starts the timer and the bus, and hands over port D. Only the first call gets it.
pub fn start() -> Option<PORTD> {
    let chip = Peripherals::take()?;
    clock::start(chip.TC1);
    // A reset may have come while the expander was holding SDA.
    let (mut scl, mut sda) = (Line::<SCL>(&chip.PORTC), Line::<SDA>(&chip.PORTC));
    let Ok(()) = lcd_backpack::clear_bus(&mut scl, &mut sda, &mut Delay);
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
