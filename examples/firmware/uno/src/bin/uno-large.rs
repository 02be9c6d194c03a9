//! The large thermostat, with the same buttons.
#![no_std]
#![no_main]

use static_cell::ConstStaticCell;
use uno::large::Thermostat;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

static SCREEN: ConstStaticCell<Display> = ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::chilly());

#[avr_device::entry]
fn main() -> ! {
    let (Some(screen), Some(thermostat)) = (SCREEN.try_take(), PANEL.try_take()) else {
        uno::halt()
    };
    panel::run(screen, panel::buttons(), |key, now, frame| {
        thermostat.update(key, now);
        thermostat.draw(frame, now);
    })
}
