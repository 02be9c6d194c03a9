//! The thermostat with `Pack::ALL`, whose cost must not grow.
#![no_std]
#![no_main]

use lcd_backpack::Pack;
use lcd_backpack_thermostat::Thermostat;
use static_cell::ConstStaticCell;
use uno::panel::{self, CONFIG, Display};
use uno::{Delay, Twi};

static SCREEN: ConstStaticCell<Display> =
    ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG.packs(Pack::ALL)));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::INITIAL);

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
