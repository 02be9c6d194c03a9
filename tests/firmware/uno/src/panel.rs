//! The main loop that the panels share. Switches go from D2, D3, D4 and D5 to ground.

use crate::{Delay, Millis, Twi};
use lcd_backpack::{Budget, Config, Frame, Module, Screen};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Key, Panel};
use static_cell::ConstStaticCell;

/// A screen with just the room for a 16x2.
pub type Display = Screen<Twi, Delay, 32>;

/// The usual 16x2, with checks on.
pub const CONFIG: Config = Config::new(Module::LCD_16X2);

/// Reads the switches as Up, Down, Enter and Back.
pub fn buttons() -> impl FnMut(Contacts, u32) -> Option<Key> {
    let mut buttons = Buttons::new(ButtonLayout::Four);
    move |contacts, now| buttons.poll(contacts, now)
}

/// Starts the chip, and calls `turn` with the key and the time for ever.
#[inline(always)]
pub fn run(
    screen: &mut Display,
    mut read: impl FnMut(Contacts, u32) -> Option<Key>,
    mut turn: impl FnMut(Option<Key>, u32, &Frame),
) -> ! {
    let Some(port) = crate::start() else {
        crate::halt()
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
    let mut clock = Millis::default();
    loop {
        let now = clock.now();
        let key = read(
            Contacts::from_port(port.pind().read().bits(), [2, 3, 4, 5]),
            now,
        );
        screen.draw(|frame| turn(key, now, frame));
        // The next poll repairs whatever an error left behind.
        let _ = screen.poll(now, Budget::millis(3));
    }
}

/// A screen and the thermostat, both in statics. A second call halts.
#[inline(always)]
pub fn take(
    screen: &'static ConstStaticCell<Display>,
) -> (&'static mut Display, &'static mut Thermostat) {
    static PANEL: ConstStaticCell<Thermostat> = ConstStaticCell::new(Thermostat::INITIAL);
    let (Some(screen), Some(thermostat)) = (screen.try_take(), PANEL.try_take()) else {
        crate::halt()
    };
    (screen, thermostat)
}

/// Runs the thermostat on buttons. Images that are compared with each other differ only in the screen.
#[inline(always)]
pub fn run_thermostat(screen: &'static ConstStaticCell<Display>) -> ! {
    let (screen, thermostat) = take(screen);
    run(screen, buttons(), |key, now, frame| {
        thermostat.update(key, now);
        thermostat.draw(frame, now);
    })
}

/// The usual screen.
pub static SCREEN: ConstStaticCell<Display> =
    ConstStaticCell::new(Display::sized(Twi, Delay, CONFIG));
