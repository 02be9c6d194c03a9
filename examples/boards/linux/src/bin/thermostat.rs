//! The thermostat, on four buttons, with its settings in a file.
#![cfg_attr(not(feature = "saved"), allow(unused))]

use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_bench::Eeprom;
use lcd_backpack_ui::menu::store::EepromStore;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::{Delay, I2cdev};
use std::time::{Duration, Instant};
use thermostat::Thermostat;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Up, Down, Enter and Back, as GPIO numbers.
const PINS: [u32; 4] = [17, 27, 22, 23];

fn main() -> Result {
    // Linux's flag for pull-ups, which gpio-cdev has no name for.
    let pull_up = LineRequestFlags::from_bits_retain(1 << 5);
    let lines = Chip::new("/dev/gpiochip0")?.get_lines(&PINS)?;
    let lines = lines.request(LineRequestFlags::INPUT | pull_up, &[0; 4], "thermostat")?;
    let file = Eeprom::open("thermostat.settings", 1024)?;
    let start = Instant::now();
    run(I2cdev::new("/dev/i2c-1")?, Delay, file, || {
        std::thread::sleep(Duration::from_millis(5));
        let levels = lines.get_values()?;
        let contacts = Contacts::closed([0, 1, 2, 3].map(|button| levels[button] == 0));
        Ok((contacts, start.elapsed().as_millis() as u32))
    })
}

/// The main loop, until `next` fails. That waits a moment, and gives the buttons and the time.
fn run(
    bus: impl I2c,
    delay: impl DelayNs,
    file: Eeprom,
    mut next: impl FnMut() -> Result<(Contacts, u32)>,
) -> Result {
    let mut screen = Screen::new(bus, delay, Config::new(Module::LCD_16X2));
    let (mut panel, mut buttons) = (Thermostat::INITIAL, Buttons::new(ButtonLayout::Four));
    #[cfg(feature = "saved")]
    let mut store = EepromStore::new(file, thermostat::MENU);
    #[cfg(feature = "saved")]
    panel.menu.report(store.load(&mut panel.settings));
    let mut is_failing = false;
    loop {
        let (contacts, now) = next()?;
        let result = panel.turn(&mut screen, buttons.poll(contacts, now), now);
        // The display is repaired when it is back, so this is only said once.
        if let (false, Err(error)) = (std::mem::replace(&mut is_failing, result.is_err()), result) {
            eprintln!("{error}; check the wiring and the address");
        }
        #[cfg(feature = "saved")]
        panel
            .menu
            .report(store.poll(&panel.menu, &panel.settings, now));
    }
}

#[cfg(all(test, feature = "saved"))]
mod tests {
    use super::*;
    use lcd_backpack_sim::{Bus, Glass, Spec};

    /// Runs the program on a simulated bus, with these buttons pressed in turn, and five seconds more.
    fn session(file: &Eeprom, buttons: &[usize]) -> Glass {
        let bus = Bus::new();
        let module = bus.add_module(Spec::new(16, 2));
        let ended = run(bus.i2c(), bus.delay(), file.clone(), || {
            bus.advance(Duration::from_millis(5));
            let now = bus.now_ms() as usize;
            let pressed = buttons
                .get((now / 400).wrapping_sub(1))
                .filter(|_| now % 400 < 100);
            let contacts = Contacts::closed([0, 1, 2, 3].map(|button| pressed == Some(&button)));
            if now > buttons.len() * 400 + 5000 {
                Err("over".into())
            } else {
                Ok((contacts, now as u32))
            }
        });
        assert_eq!(
            (ended.unwrap_err().to_string(), module.violations()),
            ("over".into(), vec![])
        );
        module.glass()
    }

    #[test]
    fn a_new_target_is_there_at_the_next_start() {
        let (file, (up, enter)) = (Eeprom::new(1024), (0, 2));
        session(&file, &[enter, enter, up, enter]);
        assert_eq!(
            session(&file, &[enter]).text()[0].trim_end(),
            ">Target  21.5°C"
        );
    }
}
