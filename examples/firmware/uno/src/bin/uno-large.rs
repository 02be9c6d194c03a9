//! The large thermostat, with the buttons of the small one.
#![no_std]
#![no_main]

use lcd_backpack::{Budget, Config, Module, Screen};
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts};
use static_cell::ConstStaticCell;
use uno::large::Thermostat;
use uno::{Delay, Millis, Twi};

// As locals these would take RAM twice: an AVR keeps the constants that fill them in RAM too.
static SCREEN: ConstStaticCell<Screen<Twi, Delay>> =
    ConstStaticCell::new(Screen::new(Twi, Delay, Config::new(Module::LCD_16X2)));
static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::INITIAL);

#[avr_device::entry]
fn main() -> ! {
    let (Some(port), Some(screen), Some(panel)) =
        (uno::start(), SCREEN.try_take(), PANEL.try_take())
    else {
        uno::halt()
    };
    port.portd().write(|w| {
        w.pd2()
            .set_bit()
            .pd3()
            .set_bit()
            .pd4()
            .set_bit()
            .pd5()
            .set_bit()
    });
    let (mut clock, mut buttons) = (Millis::default(), Buttons::new(ButtonLayout::Four));
    loop {
        let now = clock.now();
        let contacts = Contacts::from_port(port.pind().read().bits(), [2, 3, 4, 5]);
        panel.update(buttons.poll(contacts, now), now);
        screen.draw(|frame| panel.draw(frame, now));
        // The next poll repairs whatever an error left behind.
        let _ = screen.poll(now, Budget::millis(3));
    }
}
