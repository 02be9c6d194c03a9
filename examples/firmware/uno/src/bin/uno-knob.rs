//! The large thermostat, with an encoder's A, B and switch on D2, D3 and D4.
#![no_std]
#![no_main]

use lcd_backpack_ui::{Detent, Encoder};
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
    let mut knob = Encoder::new(Detent::FourSteps);
    panel::run(
        screen,
        |contacts, now| knob.poll(contacts, now),
        |key, now, frame| {
            thermostat.update(key, now);
            thermostat.draw(frame, now);
        },
    )
}
