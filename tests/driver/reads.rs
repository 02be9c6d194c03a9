//! Reads, busy polling, and boards that cannot be read.

use lcd_backpack::*;
use lcd_backpack_sim::{Bus, BusyFlag, Fault, Pinout, Spec};
use lcd_backpack_tests::Rig;
use std::time::Duration;

#[test]
fn ram_and_status_read_back_on_every_wiring_and_speed() {
    for (wiring, pinout) in [
        (Wiring::COMMON, Pinout::COMMON),
        (Wiring::MJKDZ, Pinout::MJKDZ),
    ] {
        for khz in [100, 400] {
            let config = Rig::config(16, 2)
                .wiring(wiring)
                .bus_speed(BusSpeed::khz(khz).unwrap());
            let rig = Rig::on(Bus::with_khz(khz), Spec::new(16, 2).pinout(pinout), config);
            let (mut lcd, mut bytes) = (rig.lcd(), [0; 3]);
            lcd.write_str("\nabc").unwrap();
            lcd.write_ram(Ram::Glyph, 9, &[1, 2, 3]).unwrap();
            lcd.read_ram(Ram::Display, 0x40, &mut bytes).unwrap();
            assert_eq!(&bytes, b"abc");
            lcd.read_ram(Ram::Glyph, 9, &mut bytes).unwrap();
            assert_eq!(bytes, [1, 2, 3]);
            let status = lcd.status().unwrap();
            assert_eq!((status.address(), status.is_busy()), (0x43, false));
            lcd.write_str("d").unwrap();
            rig.module.assert_shows(&["", "abcd"]);
        }
    }
}

#[test]
fn polling_is_quicker_on_a_quick_module_and_patient_with_a_slow_one() {
    let time = |long_us, wait| {
        let spec =
            Spec::new(16, 2).timing(Duration::from_micros(38), Duration::from_micros(long_us));
        let rig = Rig::new(spec, Rig::config(16, 2));
        let mut lcd = rig.lcd();
        lcd.set_wait(wait);

        lcd.status().unwrap();
        lcd.write_str("old text").unwrap();
        let start = rig.bus.now();
        lcd.clear().unwrap();
        lcd.write_str("new").unwrap();
        rig.module.glass().assert_text(&["new"]);
        rig.bus.now() - start
    };
    assert!(time(1520, Wait::BusyFlag) < time(1520, Wait::Timed));
    assert!(time(4100, Wait::BusyFlag) > time(1520, Wait::BusyFlag));
}

#[test]
fn polling_gives_up_says_why_and_timed_waits_take_over() {
    let faults = [
        (Fault::StuckD7, Readback::BusyStuck),
        (Fault::GroundRw, Readback::NoAnswer),
    ];
    for (fault, reason) in faults {
        for worked_before in [false, true] {
            let rig = Rig::sized(16, 2);
            let mut lcd = rig.lcd();
            lcd.set_wait(Wait::BusyFlag);
            if worked_before {
                lcd.clear().unwrap();
            }
            lcd.write_str("old text").unwrap();
            rig.module.inject(fault);
            let start = rig.bus.now();
            lcd.clear().unwrap();
            assert!(rig.bus.now() - start < Duration::from_millis(100));
            assert_eq!(lcd.readback(), reason);
            let before = rig.bus.traffic();
            lcd.home().unwrap();
            lcd.write_str("new").unwrap();
            assert_eq!((rig.bus.traffic() - before).reads(), 0);
            rig.module.glass().assert_text(&["new"]);
        }
    }
}

#[test]
fn reading_a_grounded_board_is_an_error_and_spoils_nothing() {
    for wiring in [Wiring::COMMON, Wiring::COMMON.write_only()] {
        let rig = Rig::new(
            Spec::new(16, 2).pinout(Pinout::COMMON.rw_grounded()),
            Rig::config(16, 2).wiring(wiring),
        );
        let mut lcd = rig.lcd();
        lcd.write_str("ab").unwrap();
        assert_eq!(
            lcd.read_ram(Ram::Display, 0, &mut [0; 2]),
            Err(Error::Unreadable)
        );
        lcd.write_str("c").unwrap();
        rig.module.assert_shows(&["abc"]);
    }
}

#[test]
fn a_screen_finds_out_once_that_it_cannot_read() {
    for (fault, reason) in [
        (Fault::StuckD7, Readback::BusyStuck),
        (Fault::GroundRw, Readback::NoAnswer),
    ] {
        for repairs in [0, 1] {
            let mut rig = Rig::sized(16, 2);
            if repairs == 1 {
                rig.show("before");
            }
            rig.module.inject(fault);
            rig.show("after");
            rig.run(Duration::from_secs(30));
            rig.show("later").assert_text(&["later"]);
            let health = rig.screen.health();
            assert_eq!((health.readback(), health.repairs()), (reason, repairs));
        }
    }
}

#[test]
fn a_grounded_board_is_asked_seldom_and_never_harmed() {
    let mut rig = Rig::new(
        Spec::new(20, 4).pinout(Pinout::COMMON.rw_grounded()),
        Rig::config(20, 4),
    );
    rig.show("text");
    rig.run(Duration::from_secs(1));
    assert!(rig.cost(|rig| rig.run(Duration::from_secs(30))).bytes() <= 6 * 20);
    // This cell has the address that a check sets.
    rig.show("text\n\n\n      x");
    rig.module.assert_shows(&["text", "", "", "      x"]);
    assert_eq!(rig.screen.health().repairs(), 0);
}

#[test]
fn a_display_that_is_fitted_late_shows_within_ten_seconds() {
    for ms in (0..12_000).step_by(250) {
        let mut rig = Rig::sized(16, 2);
        rig.module.inject(Fault::DetachDisplay);
        rig.show("late é");
        rig.run(Duration::from_millis(ms));
        rig.module.inject(Fault::Replug);
        rig.run(Duration::from_secs(6));
        rig.module.glass().assert_text(&["late ▒"]);
    }
}

#[test]
fn a_status_read_is_right_whether_the_busy_flag_is_live_or_latched() {
    for flag in [BusyFlag::Live, BusyFlag::Latched] {
        for (khz, cap) in [100, 179, 180, 400, 1000]
            .into_iter()
            .flat_map(|khz| [(khz, 1), (khz, 5), (khz, 31)])
        {
            let config = Rig::config(16, 2)
                .bus_speed(BusSpeed::khz(khz).unwrap())
                .max_write(cap.try_into().unwrap());
            let mut rig = Rig::on(Bus::with_khz(khz), Spec::new(16, 2).busy_flag(flag), config);
            let mut lcd = rig.lcd();
            lcd.set_wait(Wait::BusyFlag);
            lcd.clear().and_then(|()| lcd.write_str("abc")).unwrap();
            assert_eq!(lcd.status().map(Status::address), Ok(3));
            for text in ["one", "two"] {
                rig.show(text);
                rig.run(Duration::from_secs(1));
            }
            let health = rig.screen.health();
            assert_eq!(
                (health.readback(), health.repairs()),
                (Readback::Working, 0),
                "{khz} kHz, {cap}"
            );
            rig.module.assert_shows(&["two"]);
        }
    }
}

#[test]
fn a_blind_refresh_heals_a_board_that_is_never_read() {
    let config = Rig::config(16, 2)
        .wiring(Wiring::COMMON.write_only())
        .blind_refresh(2000);
    for fault in [
        Fault::PowerCycle,
        Fault::ExtraPulse,
        Fault::Instruction(0x18),
    ] {
        let mut rig = Rig::new(
            Spec::new(16, 2).pinout(Pinout::COMMON.rw_grounded()),
            config,
        );
        let right = rig.show("café");
        rig.show("tea");
        rig.run(Duration::from_millis(10));
        rig.module.inject(fault);
        assert_ne!(rig.show("café"), right, "{fault:?}");
        rig.run(Duration::from_millis(2100));
        assert_eq!(rig.module.glass(), right);
        assert_eq!(
            (rig.bus.traffic().reads(), rig.screen.health().readback()),
            (0, Readback::WriteOnly)
        );
    }
}
