//! The thermostat, on four buttons, with its settings in a file.
#![cfg_attr(not(feature = "saved"), allow(unused))]

use embedded_hal::{delay::DelayNs, i2c::I2c};
use gpiocdev::line::{Bias, Value};
use lcd_backpack::{Address, Config, Module, Screen, checked};
use lcd_backpack_file::FileStore;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Panel};
use linux_embedded_hal::{Delay, I2cdev};
use std::path::Path;
use std::time::{Duration, Instant};
use thermostat::Thermostat;

/// Many backpacks are at 0x3F instead.
const CONFIG: Config = Config::new(Module::LCD_16X2).address(checked!(Address::new(0x27)));

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Up, Down, Enter and Back. Their chip differs between boards, so they are found by name.
const LINES: [&str; 4] = ["GPIO17", "GPIO27", "GPIO22", "GPIO23"];

fn main() -> Result {
    let mut switches = Vec::new();
    for name in LINES {
        let line = gpiocdev::find_named_line(name).ok_or(format!(
            "no line is named {name}; see `gpioinfo`, and join the group gpio"
        ))?;
        switches.push(
            gpiocdev::Request::builder()
                .with_found_line(&line)
                .as_input()
                .with_bias(Bias::PullUp)
                .request()?,
        );
    }
    let start = Instant::now();
    run(
        I2cdev::new("/dev/i2c-1")?,
        Delay,
        Path::new("thermostat.toml"),
        || {
            std::thread::sleep(Duration::from_millis(5));
            let mut closed = [false; 4];
            for (is_closed, switch) in closed.iter_mut().zip(&switches) {
                *is_closed = switch.lone_value()? == Value::Inactive;
            }
            Ok((Contacts::closed(closed), start.elapsed().as_millis() as u32))
        },
    )
}

/// The main loop, until `next` fails. That waits a moment, and gives the buttons and the time.
fn run(
    bus: impl I2c,
    delay: impl DelayNs,
    file: &Path,
    mut next: impl FnMut() -> Result<(Contacts, u32)>,
) -> Result {
    let mut screen = Screen::new(bus, delay, CONFIG);
    let (mut panel, mut buttons) = (Thermostat::INITIAL, Buttons::new(ButtonLayout::Four));
    #[cfg(feature = "saved")]
    let mut store = FileStore::load(file, &mut panel.menu, &mut panel.settings)?;
    #[cfg(feature = "saved")]
    store
        .warnings()
        .iter()
        .for_each(|warning| eprintln!("{warning}"));
    let (mut is_failing, mut saved_ms) = (false, 0);
    loop {
        let (contacts, now) = next()?;
        let result = panel.turn(&mut screen, buttons.poll(contacts, now), now);
        // The display is repaired when it is back, so this is only said once.
        if let (false, Err(error)) = (std::mem::replace(&mut is_failing, result.is_err()), result) {
            eprintln!("{error}; check the wiring and the address");
        }
        // It writes only when a setting has changed, and tries again after a failure.
        #[cfg(feature = "saved")]
        if now.wrapping_sub(saved_ms) >= 2000 {
            saved_ms = now;
            store
                .save(&panel.menu, &panel.settings)
                .unwrap_or_else(|error| eprintln!("{error}"));
        }
    }
}

#[cfg(all(test, feature = "saved"))]
mod tests {
    use super::*;
    use lcd_backpack_sim::{Bus, Glass, Spec};

    /// Runs the program on a simulated bus, with these buttons pressed in turn, and five seconds more.
    fn session(file: &Path, buttons: &[usize]) -> Glass {
        let bus = Bus::new();
        let module = bus.add_module(Spec::new(16, 2));
        let ended = run(bus.i2c(), bus.delay(), file, || {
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
        let (folder, (up, enter)) = (tempfile::tempdir().unwrap(), (0, 2));
        let file = folder.path().join("thermostat.toml");
        session(&file, &[enter, enter, up, enter]);
        assert_eq!(
            session(&file, &[enter]).text()[0].trim_end(),
            ">Target  21.5°C"
        );
    }
}
