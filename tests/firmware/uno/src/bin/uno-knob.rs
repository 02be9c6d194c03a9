//! The large thermostat, with an encoder's A, B and switch on D2, D3 and D4.
#![no_std]
#![no_main]

use lcd_backpack_ui::{Detent, Encoder, Panel};
use uno::panel;

#[avr_device::entry]
fn main() -> ! {
    let (screen, thermostat) = panel::take(&panel::SCREEN);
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
