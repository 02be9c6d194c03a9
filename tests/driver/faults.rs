//! `Screen` repairs the display unaided.

use fastrand::Rng;
use lcd_backpack::*;
use lcd_backpack_sim::{Fault, Spec};
use lcd_backpack_tests::faults::{KINDS, random_fault, sweep};
use lcd_backpack_tests::{Rig, random_frame, sizes, stride};
use std::time::Duration;

fn sweep_all(size: (u8, u8)) {
    for kind in &KINDS {
        let outcome = sweep(kind, size, 1, stride());
        assert!(
            outcome.runs as usize > 500 / stride() && outcome.repaired == outcome.runs,
            "{}: {outcome:?}",
            kind.name
        );
    }
}

#[test]
fn every_fault_at_every_byte_is_repaired_in_time_on_16x2() {
    sweep_all((16, 2));
}

#[test]
fn every_fault_at_every_byte_is_repaired_in_time_on_20x4() {
    sweep_all((20, 4));
}

#[test]
fn text_and_glyphs_come_back_and_the_program_can_tell() {
    let mut rig = Rig::sized(16, 2);
    let right = rig.draw(|frame| {
        frame
            .area()
            .write("Tank\n███")
            .put_icon(Glyph::from_columns([255, 255, 0, 0, 0]).or(' '))
    });
    let flip = Fault::FlipCgram {
        address: 3,
        mask: 0x11,
    };
    for (faults, repairs) in [(&[Fault::ExtraPulse, flip][..], 1), (&[flip], 2)] {
        faults.iter().for_each(|&fault| rig.module.inject(fault));
        assert_ne!(rig.module.glass(), right);
        rig.run(Duration::from_secs(10));
        assert_eq!(rig.module.glass(), right);
        assert_eq!(rig.screen.health().faults(), repairs);
    }
    assert_eq!(rig.module.activity().clears(), 0);
}

#[test]
fn a_stray_cursor_goes_away() {
    let mut rig = Rig::new(Spec::new(16, 2), Rig::config(16, 2));
    rig.show("");
    rig.show("calm");
    rig.module.inject(Fault::Instruction(0x0F));
    assert!(rig.module.glass().cursor().is_some());
    rig.run(Duration::from_secs(2));
    // Writing brings the address counter back onto the glass, where a cursor would show.
    assert_eq!(rig.show("calmer").cursor(), None);
}

#[test]
fn errors_are_reported_while_unplugged_and_then_everything_comes_back() {
    let mut rig = Rig::new(Spec::new(16, 2), Rig::config(16, 2).checks(Checks::Off));
    rig.screen.set_backlight(Backlight::Off);
    let draw = |frame: &Frame| frame.area().write("é").show_cursor(Cursor::Blink);
    let right = rig.draw(draw);
    rig.show("other");
    rig.module.inject(Fault::Unplug);
    rig.screen.draw(draw);
    for _ in 0..3 {
        assert!(matches!(rig.screen.flush(0), Err(Error::Bus(_))));
    }
    rig.module.inject(Fault::Replug);
    rig.screen.flush(0).unwrap();
    assert_eq!(rig.module.glass(), right);
    assert_eq!(rig.screen.health().interruptions(), 3);
}

#[test]
fn a_display_that_was_off_its_backpack_for_a_minute_comes_back() {
    let mut rig = Rig::sized(16, 2);
    let right = rig.show("café");
    rig.module.inject(Fault::DetachDisplay);
    rig.run(Duration::from_secs(60));
    assert_eq!(rig.screen.health().readback(), Readback::NoAnswer);
    rig.module.inject(Fault::Replug);
    rig.run(Duration::from_secs(1));
    assert_eq!(
        (rig.module.glass(), rig.screen.health().readback()),
        (right, Readback::Working)
    );
}

#[test]
fn checks_that_keep_failing_slow_down_and_recover() {
    let mut rig = Rig::sized(16, 2);
    let right = rig.show("storm");
    for _ in 0..300 {
        rig.module.inject(Fault::Instruction(0x30));
        rig.run(Duration::from_millis(100));
    }
    let health = rig.screen.health();
    assert!(
        health.readback() == Readback::Unreliable && health.repairs() <= 12,
        "{health:?}"
    );
    rig.run(Duration::from_secs(11));
    assert_eq!(
        (rig.module.glass(), rig.screen.health().readback()),
        (right, Readback::Working)
    );
}

#[test]
fn after_any_frames_budgets_and_faults_the_glass_equals_the_last_frame() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let (module, spec) = sizes()[rng.usize(..10)];
        let (columns, rows) = (module.geometry().columns(), module.geometry().rows());
        let config = Config::new(module).packs(Pack::ALL);
        let mut rig = Rig::new(
            spec,
            config.max_write(rng.choice([1, 2, 7, 31, 31]).unwrap().try_into().unwrap()),
        );
        let mut last = (String::new(), Cursor::Hidden, 0);
        let draw = |frame: &Frame, (text, cursor, column): &(String, Cursor, u8)| {
            frame.area().draw(text.as_str());
            frame.area().at((*column).into(), 0).show_cursor(*cursor);
        };
        for _ in 0..rng.u16(1..400) {
            match rng.u8(..40) {
                0 => rig
                    .module
                    .inject_after(rng.u64(..60), random_fault(&mut rng)),
                1..=5 => {
                    let cursor = rng.choice([Cursor::Hidden, Cursor::Underline]).unwrap();
                    last = (
                        random_frame(&mut rng, columns, rows, "áéíóúàèìòùâêîôû"),
                        cursor,
                        rng.u8(..columns),
                    );
                    rig.screen.draw(|frame| draw(frame, &last));
                }
                6 => drop(rig.screen.flush(rig.bus.now_ms())),
                _ => drop(rig.turn(Budget::millis(rng.u16(..8)))),
            }
        }
        while rig.module.pending_faults() > 0 {
            rig.turn(Budget::UNLIMITED);
        }
        rig.run(Duration::from_secs(12));
        assert_eq!(
            rig.module.glass(),
            Rig::new(spec, config).draw(|frame| draw(frame, &last)),
            "seed {seed}"
        );
    }
}

#[test]
fn with_nothing_at_the_address_a_call_fails_at_once() {
    // A board that is never read cannot be touched in its first 40 ms, so it waits that out once.
    for (wiring, first_ms) in [(Wiring::COMMON, 0), (Wiring::COMMON.write_only(), 40)] {
        let config = Rig::config(16, 2).wiring(wiring).address(Address::PCF8574A);
        let mut rig = Rig::new(Spec::new(16, 2), config);
        assert!((0..5).all(|_| rig.screen.flush(0).is_err()));
        assert_eq!(rig.bus.now_ms(), first_ms);
        let mut lcd = rig.lcd();
        assert!((0..5).all(|_| lcd.write_str("x").is_err()));
        assert!(rig.bus.now_ms() <= 2 * first_ms + 1);
    }
}

#[test]
fn a_repair_under_a_budget_takes_no_longer_than_the_manual_says() {
    for (size, every_ms, limit_ms) in [
        ((16, 2), 20, 1300),
        ((20, 4), 20, 1500),
        ((16, 2), 100, 3300),
        ((20, 4), 100, 4500),
    ] {
        for delay in 0..40 {
            let mut rig = Rig::sized(size.0, size.1);
            let right = rig.show(&random_frame(
                &mut Rng::with_seed(delay),
                size.0,
                size.1,
                "",
            ));
            let turn = |rig: &mut Rig| {
                let next = rig.bus.now() + Duration::from_millis(every_ms);
                rig.screen
                    .poll(rig.bus.now_ms(), Budget::millis(2))
                    .unwrap();
                rig.bus.advance(next - rig.bus.now());
            };
            (0..delay).for_each(|_| turn(&mut rig));
            rig.module.inject(Fault::ControllerReset);
            (0..limit_ms / every_ms).for_each(|_| turn(&mut rig));
            assert_eq!(rig.module.glass(), right, "{size:?}, {every_ms} ms");
        }
    }
}

#[test]
fn a_bus_that_the_expander_holds_is_cleared() {
    let mut rig = Rig::sized(16, 2);
    rig.show("before");
    rig.module.inject(Fault::HoldSda);
    rig.write("after");
    assert!((0..100).all(|_| rig.turn(Budget::UNLIMITED).is_none()));
    let (mut scl, mut sda) = rig.bus.lines();
    clear_bus(&mut scl, &mut sda, &mut rig.bus.delay()).unwrap();
    rig.show("after").assert_text(&["after"]);
}
