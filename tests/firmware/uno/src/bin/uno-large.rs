//! The large thermostat, with the same buttons.
#![no_std]
#![no_main]

use uno::panel;

#[avr_device::entry]
fn main() -> ! {
    panel::run_thermostat(&panel::SCREEN)
}
