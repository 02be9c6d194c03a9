//! The thermostat, with buttons for Up, Down, Enter and Back.
#![no_std]
#![no_main]

use static_cell::ConstStaticCell;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

static SCREEN: ConstStaticCell<Display> = ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG));

#[avr_device::entry]
fn main() -> ! {
    panel::run_thermostat(&SCREEN)
}
