//! The large thermostat, with the same buttons.
#![no_std]
#![no_main]

use uno::panel;

#[avr_device::entry]
fn main() -> ! {
    let (screen, thermostat) = panel::take_large(&panel::SCREEN);
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        thermostat.draw(frame, now);
    })
}
