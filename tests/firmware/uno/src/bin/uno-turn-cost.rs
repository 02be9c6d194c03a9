//! Counts the cycles of a turn of the large thermostat's open menu in which nothing has changed.
#![no_std]
#![no_main]

use lcd_backpack::Budget;
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::{Key, Panel};
use uno::panel::{CONFIG, Display};
use uno::{Delay, Twi, measure};

#[avr_device::entry]
fn main() -> ! {
    uno::start();
    let (mut screen, mut panel) = (Display::sized(Twi, Delay, CONFIG), Thermostat::INITIAL);
    for key in [Some(Key::Enter), None] {
        // The clock stands still, so no check falls due, and the cycles are all the CPU's.
        measure(key.is_none().into(), &mut || {
            panel.update(key, 0);
            screen.draw(|frame| panel.draw(frame, 0));
            let _ = screen.poll(0, Budget::millis(3));
        });
        let _ = screen.flush(0);
    }
    uno::halt()
}
