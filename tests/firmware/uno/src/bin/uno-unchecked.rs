//! The thermostat with checks off, which leaves their code out.
#![no_std]
#![no_main]

use lcd_backpack::Checks;
use static_cell::ConstStaticCell;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

static SCREEN: ConstStaticCell<Display> =
    ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG.checks(Checks::Off)));

#[avr_device::entry]
fn main() -> ! {
    panel::run_thermostat(&SCREEN)
}
