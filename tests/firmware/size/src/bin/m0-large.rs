//! The large thermostat.
#![no_std]
#![no_main]

use lcd_backpack_thermostat::Thermostat;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    size::run_thermostat(&mut { Thermostat::INITIAL }, |_, _| {})
}
