//! The thermostat, with buttons for Up, Down, Enter and Back.
#![no_std]
#![no_main]

use uno::panel;

#[avr_device::entry]
fn main() -> ! {
    panel::run_thermostat(&panel::SCREEN)
}
