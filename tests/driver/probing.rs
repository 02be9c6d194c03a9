//! Finding a backpack.

use lcd_backpack::*;
use lcd_backpack_sim::{Ack, Bus, Device, Pinout, Spec, Start};
use lcd_backpack_tests::Rig;
use std::time::Duration;

const KNOWN: [(Wiring, Pinout); 4] = [
    (Wiring::COMMON, Pinout::COMMON),
    (Wiring::COMMON_INVERTED, Pinout::COMMON_INVERTED),
    (Wiring::MJKDZ, Pinout::MJKDZ),
    (Wiring::LCDXIO, Pinout::LCDXIO),
];

#[test]
fn each_wiring_is_found_from_every_start() {
    let halves = (0..16).flat_map(|nibble| [Start::HalfByte(nibble), Start::MidPulse(nibble)]);
    for start in [Start::PowerUp, Start::EightBit, Start::FourBit]
        .into_iter()
        .chain(halves)
    {
        for (wiring, pinout) in KNOWN {
            let bus = Bus::new();
            let module = bus.add_module(Spec::new(16, 2).pinout(pinout).start(start));
            bus.advance(Duration::from_millis(40));
            assert_eq!(
                probe(&mut bus.i2c(), Address::PCF8574),
                Ok(Finding::Backpack(wiring)),
                "{start:?}"
            );
            assert!(module.glass().is_lit());
        }
    }
}

#[test]
fn probing_keeps_the_text_whatever_is_under_the_cursor() {
    for (wiring, pinout) in KNOWN {
        for code in 0..=255 {
            let rig = Rig::new(
                Spec::new(16, 2).pinout(pinout),
                Rig::config(16, 2).wiring(wiring),
            );
            let mut lcd = rig.lcd();
            lcd.write_codes(&[code; 16]).unwrap();
            lcd.set_cursor(3, 0).unwrap();
            let before = rig.module.glass();
            assert_eq!(
                probe(lcd.bus_mut(), Address::PCF8574),
                Ok(Finding::Backpack(wiring)),
                "{code:#x}"
            );
            assert_eq!(rig.module.glass(), before);
        }
    }
}

#[test]
fn probing_a_grounded_board_leaves_it_lit() {
    for (wiring, pinout) in KNOWN {
        let rig = Rig::new(
            Spec::new(16, 2).pinout(pinout.rw_grounded()),
            Rig::config(16, 2).wiring(wiring.write_only()),
        );
        rig.lcd().write_str("lit").unwrap();
        assert_eq!(
            probe(&mut rig.bus.i2c(), Address::PCF8574),
            Ok(Finding::Expander)
        );
        assert!(rig.module.glass().is_lit());
    }
}

/// Reads as a cycle of bytes, and must not be written to.
struct Stranger(Vec<u8>);

impl Device for Stranger {
    fn select(&mut self) -> Ack {
        Ack::Yes
    }

    fn write(&mut self, byte: u8) -> Ack {
        panic!("{byte:#x} was written to another chip");
    }

    fn read(&mut self) -> u8 {
        self.0.rotate_left(1);
        self.0[0]
    }
}

#[test]
fn other_chips_are_left_alone() {
    let bus = Bus::new();
    bus.add_device(0x20, Stranger(vec![0xFF, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]));
    bus.add_device(
        0x38,
        Stranger(vec![0x1C, 0x6B, 0x85, 0x15, 0xD2, 0x3A, 0x9E]),
    );
    let bare = bus.add_expander(0x26);
    embedded_hal::i2c::I2c::write(&mut bus.i2c(), 0x26, &[0xF9]).unwrap();
    let found: Vec<_> = Address::all()
        .filter_map(|address| probe(&mut bus.i2c(), address).ok())
        .collect();
    assert_eq!(
        found,
        [Finding::OtherChip, Finding::Expander, Finding::OtherChip]
    );
    assert_eq!(bare.pins(), 0xF9);
}
