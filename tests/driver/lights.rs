//! The backlight and the four ways to wire cathodes.

use lcd_backpack::*;
use lcd_backpack_sim::{Active, Channel, Fault, Pinout, Spec, block_on};
use lcd_backpack_tests::Rig;
use std::time::Duration;

const CHANNELS: [Channel; 3] = [Channel::Red, Channel::Green, Channel::Blue];
const POLARITIES: [(Polarity, Active); 2] = [
    (Polarity::ActiveLow, Active::Low),
    (Polarity::ActiveHigh, Active::High),
];
/// What on/off cathodes make of a colour.
const HUES: [(Color, [u8; 3]); 5] = [
    (Color::new(0, 1, 0), [0, 255, 0]),
    (Color::new(255, 40, 0), [255, 0, 0]),
    (Color::new(9, 8, 0), [255, 255, 0]),
    (Color::BLACK, [0, 0, 0]),
    (Color::BLUE, [0, 0, 255]),
];

#[test]
fn the_backlight_changes_only_when_told_to() {
    for (wiring, pinout) in [
        (Wiring::COMMON, Pinout::COMMON),
        (Wiring::MJKDZ, Pinout::MJKDZ),
    ] {
        for backlight in [Backlight::On, Backlight::Off] {
            let mut rig = Rig::new(
                Spec::new(16, 2).pinout(pinout),
                Rig::config(16, 2).wiring(wiring),
            );
            rig.show("first");
            rig.screen.set_backlight(backlight);
            assert_eq!(rig.show("first").is_lit(), backlight == Backlight::On);
            let changes = rig.module.activity().light_changes();
            rig.module.inject_after(20, Fault::Nack);
            rig.write("café");
            rig.run(Duration::from_secs(3));
            rig.module.inject(Fault::ControllerReset);
            rig.run(Duration::from_secs(3));
            assert_eq!(rig.screen.health().repairs(), 2);
            assert_eq!(rig.module.activity().light_changes(), changes);
        }
    }
}

#[test]
fn a_display_that_starts_dark_stays_dark_until_lit() {
    let rig = Rig::new(
        Spec::new(16, 2),
        Rig::config(16, 2).backlight(Backlight::Off),
    );
    let mut lcd = rig.lcd();
    lcd.write_str("dark").unwrap();
    lcd.status().unwrap();
    assert_eq!(
        (
            rig.module.glass().is_lit(),
            rig.module.activity().light_changes()
        ),
        (false, 1)
    );
    lcd.set_backlight(Backlight::On).unwrap();
    assert!(rig.module.glass().is_lit());
    rig.module.assert_shows(&["dark"]);
}

#[test]
fn two_cathodes_fit_on_the_backpack() {
    for (polarity, active) in POLARITIES {
        let wiring = Wiring::custom()
            .rs(0)
            .enable(2)
            .data([4, 5, 6, 7])
            .red(1, polarity)
            .green(3, polarity);
        let spec = Spec::new(16, 2).pinout(Pinout::new(0, None, 2, [4, 5, 6, 7]));
        let mut rig = Rig::new(spec, Rig::config(16, 2).wiring(wiring.build().unwrap()));
        rig.module.cathode_on_backpack(Channel::Red, 1, active);
        rig.module.cathode_on_backpack(Channel::Green, 3, active);
        let mut lcd = rig.lcd();
        for (color, shown) in &HUES[..4] {
            lcd.set_color(*color).unwrap();
            lcd.write_str("x").unwrap();
            assert_eq!(rig.module.glass().color(), Some(*shown));
        }
        rig.screen.set_color(Color::BLUE);
        assert_eq!(
            rig.show("no blue").color(),
            Some([255, 255, 0]),
            "a missing colour is not darkness"
        );
        rig.screen.set_backlight(Backlight::Off);
        assert!(!rig.show("off").is_lit());
        rig.module.assert_shows(&["off"]);
    }
}

#[test]
fn a_second_expander_takes_three_cathodes_and_five_buttons() {
    for (polarity, active) in POLARITIES {
        let mut rig = Rig::sized(16, 2);
        let (chip, pins) = (rig.bus.add_expander(0x26), [1, 4, 6]);
        for (channel, pin) in CHANNELS.into_iter().zip(pins) {
            rig.module.cathode_on_expander(channel, &chip, pin, active);
        }
        let mut rgb = RgbExpander::new(Address::new(0x26).unwrap(), pins, polarity).unwrap();
        for ((color, shown), button) in HUES.into_iter().zip([0, 2, 3, 5, 7]) {
            rgb.set_color(rig.screen.bus_mut(), color).unwrap();
            assert_eq!(rig.show("lit").color(), Some(shown));
            chip.reset();
            chip.ground(1 << button);
            assert_eq!(rgb.read_pins(rig.screen.bus_mut()), Ok(!(1 << button)));
            assert_eq!(rig.module.glass().color(), Some(shown));
        }
        block_on(rgb.set_color_async(&mut rig.bus.i2c(), Color::CYAN)).unwrap();
        assert_eq!(block_on(rgb.read_pins_async(&mut rig.bus.i2c())), Ok(0x7F));
        assert_eq!(rig.module.glass().color(), Some([0, 255, 255]));
    }
}

#[test]
fn mcu_pins_show_the_hue_and_pwm_shows_the_colour() {
    for (polarity, active) in POLARITIES {
        let rig = Rig::sized(16, 2);
        let [red, green, blue] = CHANNELS.map(|channel| rig.module.cathode_on_mcu(channel, active));
        let mut pins = RgbPins::new(red, green, blue, polarity);
        for (color, shown) in HUES {
            pins.set_color(color).unwrap();
            assert_eq!(rig.module.glass().color(), Some(shown));
        }
        let (red, green, blue) = pins.release();
        RgbPwm::new(red, green, blue, polarity)
            .set_color(Color::new(255, 40, 1))
            .unwrap();
        assert_eq!(rig.module.glass().color(), Some([255, 40, 1]));
    }
}
