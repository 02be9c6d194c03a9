//! The large thermostat with nothing in statics, as when the HAL makes its bus at run time.
#![no_std]
#![no_main]

use uno::large::Thermostat;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

#[avr_device::entry]
fn main() -> ! {
    let screen = &mut Display::sized(core::hint::black_box(Twi), Delay, CONFIG);
    let mut thermostat = Thermostat::chilly();
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        thermostat.draw(frame, now);
    })
}
