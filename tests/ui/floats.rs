//! `f32` readings and fields.

use crate::panel::{Panel, *};
use crate::settings::*;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::{Menu, clamp};
use lcd_backpack_ui::*;

fn drawn(widget: impl Widget) -> String {
    Rig::sized(8, 1)
        .draw(|frame| frame.area().draw(widget))
        .text()
        .concat()
}

#[test]
fn a_reading_is_rounded_and_what_has_no_digits_is_named() {
    let cases = [
        (21.46, "21.5C"),
        (-0.04, "0.0C"),
        (-0.05, "-0.1C"),
        (99.96, "100.0C"),
        (f32::NAN, "NaNC"),
        (f32::INFINITY, "InfC"),
        (f32::NEG_INFINITY, "-InfC"),
        (f32::MAX, "###C"),
        (1e9, "########"),
    ];
    for (reading, shown) in cases {
        assert_eq!(drawn(Fixed::tenths(reading).unit("C")).trim(), shown);
    }
    assert_eq!(
        drawn(Fixed::whole(f32::NEG_INFINITY).width(3)).trim(),
        "###"
    );
}

#[test]
fn any_reading_shows_the_digits_that_rust_prints() {
    let mut rng = fastrand::Rng::with_seed(32);
    for _ in 0..500 {
        let reading = rng.i32(-99_999..99_999) as f32 / 100.0;
        assert_eq!(
            drawn(Fixed::new(reading, 2)).trim(),
            format!("{reading:.2}")
        );
    }
}

#[test]
fn bars_clamp_infinities_and_leave_nan_empty() {
    let cases = [
        (0.5, "████    ", "    ██  "),
        (f32::NAN, "        ", "        "),
        (f32::INFINITY, "████████", "    ████"),
        (f32::NEG_INFINITY, "        ", "████    "),
    ];
    for (reading, bar, centred) in cases {
        assert_eq!(drawn(Bar::new(reading, 0.0..=1.0)), bar);
        assert_eq!(drawn(CenteredBar::new(reading, -1.0..=1.0)), centred);
    }
    assert_eq!(drawn(Bar::new(0.0, f32::MIN..=f32::MAX)), "████    ");
    assert_eq!(
        drawn(Sparkline::new(&[0.25, f32::NAN, 1.0], 0.0..=1.0)),
        "     ▂ █"
    );
}

#[test]
fn steps_of_a_tenth_never_drift_and_odd_values_are_clamped() {
    let mut bench = Panel::with(16, 2, Menu::new(GARDEN));
    bench
        .open_at("gain")
        .keys(&"D".repeat(70))
        .keys(&"U".repeat(53))
        .assert_shows(&["Gain", "           [0.3]"]);
    assert_eq!(bench.keys("E").panel.state.gain, 0.3);
    for (gain, shown, clamped) in [
        (f32::NAN, "[0.0]", 0.0),
        (f32::INFINITY, "[5.0]", 5.0),
        (-1e30, "[-5.0]", -5.0),
        (1.234, "[1.2]", 1.234),
    ] {
        bench.panel.state.gain = gain;
        bench
            .open_at("gain")
            .assert_shows(&["Gain", &format!("{shown:>16}")])
            .keys("DB");
        assert_eq!(bench.panel.state.gain.to_bits(), gain.to_bits());
        clamp(GARDEN, &mut bench.panel.state);
        assert_eq!(bench.panel.state.gain, clamped);
    }
}
