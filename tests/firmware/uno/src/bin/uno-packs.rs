//! The thermostat with `Pack::ALL`, whose cost must not grow.
#![no_std]
#![no_main]

use lcd_backpack::Pack;
use static_cell::ConstStaticCell;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

static SCREEN: ConstStaticCell<Display> =
    ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG.packs(Pack::ALL)));

#[avr_device::entry]
fn main() -> ! {
    panel::run_thermostat(&SCREEN)
}
