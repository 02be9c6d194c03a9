//! The thermostat that the demo and the firmware share.

use lcd_backpack::{Color, ScreenAsync};
use lcd_backpack_sim::block_on;
use lcd_backpack_tests::Rig;
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Key::{self, *};
use lcd_backpack_ui::Panel;

#[test]
fn lowering_the_target_turns_the_heating_off_on_an_async_screen() {
    let (rig, mut panel) = (Rig::sized(16, 2).naming("↓"), Thermostat::INITIAL);
    let mut screen = ScreenAsync::new(rig.bus.i2c(), rig.bus.delay(), Rig::config(16, 2));
    let mut press = |keys: &[Key], rows: &[&str]| {
        let colors: Vec<_> = (keys.iter())
            .map(|&key| {
                panel.update(Some(key), 0);
                screen.draw(|frame| panel.draw(frame, 0));
                block_on(screen.flush(0)).unwrap();
                panel.color().unwrap()
            })
            .collect();
        rig.module.assert_shows(rows);
        colors[colors.len() - 1]
    };
    assert_eq!(
        press(&[Up], &["18.5°C ████▊", "Heating up to ta"]),
        Color::RED
    );
    press(&[Enter], &[">Target  21.0°C", " Mode      Heat↓"]);
    press(
        &[Enter, Down, Down, Down, Down, Down, Enter],
        &[">Target  18.5°C", " Mode      Heat↓"],
    );
    assert_eq!(
        press(&[Back], &["18.5°C ████▊", "Idle. Press Ente"]),
        Color::GREEN
    );
}
