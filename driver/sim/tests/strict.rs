//! The simulator catches what it says it catches. The bytes are for the common wiring.

use embedded_hal::i2c::I2c;
use lcd_backpack_sim::*;
use std::time::Duration;

const RS: u8 = 1;
const RW: u8 = 2;
const E: u8 = 4;

struct Rig(Bus, Module);

impl Rig {
    fn with(spec: Spec, khz: u16) -> Self {
        let bus = Bus::with_khz(khz);
        let rig = Self(bus.clone(), bus.add_module(spec.start(Start::FourBit)));
        for code in [0x0C, 0x06, 0x01] {
            rig.send(0, code);
            rig.rest();
        }
        rig
    }

    fn new() -> Self {
        Self::with(Spec::new(16, 2), 100)
    }

    fn port(&self, bytes: &[u8]) {
        self.0.i2c().write(0x27, bytes).unwrap();
    }

    fn sample(&self) -> u8 {
        let mut byte = [0];
        self.0.i2c().read(0x27, &mut byte).unwrap();
        byte[0]
    }

    fn send(&self, rs: u8, byte: u8) {
        let (high, low) = (byte & 0xF0 | rs, byte << 4 | rs);
        self.port(&[high, high | E, high, low | E, low]);
    }

    fn fetch(&self, rs: u8) -> u8 {
        let idle = 0xF0 | RW | rs;
        let [high, low] = [(); 2].map(|()| {
            self.port(&[idle, idle | E]);
            self.sample() >> 4
        });
        self.port(&[idle]);
        high << 4 | low
    }

    fn rest(&self) {
        self.0.advance(Duration::from_millis(5));
    }

    fn broken(&self) -> Vec<Rule> {
        let mut rules: Vec<_> = self.1.violations().iter().map(Violation::rule).collect();
        rules.dedup();
        rules
    }
}

#[test]
fn correct_traffic_breaks_no_rule() {
    let rig = Rig::new();
    rig.send(RS, b'A');
    assert_eq!(rig.fetch(0), 1);
    rig.send(0, 0x80);
    assert_eq!(rig.fetch(RS), b'A');
    rig.1.assert_shows(&["A"]);
}

#[test]
fn a_character_sent_while_busy_is_dropped() {
    let rig = Rig::new();
    rig.send(0, 0x01);
    assert_eq!(rig.fetch(0), 0x80);
    rig.send(RS, b'A');
    assert_eq!(rig.broken(), [Rule::Busy]);
    rig.1.glass().assert_text(&[]);
}

#[test]
fn busy_time_can_be_counted_to_the_rising_edge() {
    for (edge, broken) in [(BusyUntil::Fall, false), (BusyUntil::Rise, true)] {
        let rig = Rig::with(Spec::new(16, 2).busy_until(edge), 100);
        rig.port(&[0x41, 0x45, 0x41, 0x15, 0x11, 0x45, 0x41, 0x25, 0x21]);
        assert_eq!(rig.broken().contains(&Rule::Busy), broken);
    }
}

#[test]
fn each_misuse_of_the_pins_is_named() {
    let cases: [(&[u8], Rule); 7] = [
        (&[RS | E], Rule::SetUp),
        (&[E, E | RS], Rule::SetUp),
        (&[E, RS], Rule::Hold),
        (&[E, 0x10], Rule::Hold),
        (
            &[
                0x80 | E,
                0x80,
                0x70 | E,
                0x70,
                0xF0 | RW,
                0xF0 | RW | E,
                RW,
                RW | E,
            ],
            Rule::Contention,
        ),
        (&[0x40 | E, 0x40, RS, RS | E, RS], Rule::MixedHalves),
        (
            &[0xF4, 0xF0, 0xF4, 0xF0, 0x41, 0x45, 0x41, 0x45, 0x41],
            Rule::Address,
        ),
    ];
    for (bytes, rule) in cases {
        let rig = Rig::new();
        rig.port(bytes);
        assert_eq!(rig.broken(), [rule], "{bytes:02x?}");
    }
}

#[test]
fn a_read_after_a_write_is_invalid_and_wrong() {
    let rig = Rig::new();
    rig.send(RS, b'A');
    assert_ne!(rig.fetch(RS), b' ');
    assert_eq!(rig.broken(), [Rule::InvalidRead]);
}

#[test]
fn at_power_up_the_controller_drives_the_pins_until_e_is_lowered() {
    let bus = Bus::new();
    let rig = Rig(bus.clone(), bus.add_module(Spec::new(16, 2)));
    bus.advance(Duration::from_millis(40));
    assert_ne!(rig.sample() >> 4, 15);
    rig.port(&[!E]);
    assert_eq!(rig.sample(), 0xF3, "the NPN backlight pin reads low");
    rig.1.assert_shows(&[]);
}

#[test]
fn with_rw_grounded_a_status_read_is_an_instruction() {
    let rig = Rig::with(Spec::new(16, 2).pinout(Pinout::COMMON.rw_grounded()), 100);
    assert_eq!(rig.fetch(0), 0xFF);
    rig.send(RS, b'A');
    assert_eq!(rig.broken(), [Rule::Address]);
}

#[test]
fn a_shift_carries_row_two_into_row_zero() {
    let rig = Rig::with(Spec::new(20, 4), 100);
    rig.send(0, 0x94);
    rig.send(RS, b'A');
    rig.1.assert_shows(&["", "", "A"]);
    rig.send(0, 0x18);
    rig.1.assert_shows(&["                   A"]);
}

#[test]
fn an_extra_or_lost_pulse_garbles_what_follows() {
    for (fault, shown) in [(Fault::ExtraPulse, "DCV"), (Fault::LostPulse, "DV")] {
        let rig = Rig::new();
        rig.send(RS, 0x44);
        rig.rest();
        rig.1.inject(fault);
        rig.send(RS, 0x35);
        rig.send(RS, 0x61);
        rig.1.glass().assert_text(&[shown]);
    }
}

#[test]
fn rewriting_a_glyph_on_the_glass_is_counted() {
    let rig = Rig::new();
    rig.send(RS, 1);
    for (address, torn) in [(0x40, 0), (0x48, 1)] {
        rig.send(0, address);
        rig.send(RS, 0x15);
        assert_eq!(rig.1.activity().torn_glyphs(), torn);
    }
    assert_eq!(rig.1.glass().dots(0, 0)[0], 0x15);
}

#[test]
fn traffic_counts_address_bytes_and_clocks() {
    let rig = Rig::with(Spec::new(16, 2), 400);
    let before = rig.0.traffic();
    rig.port(&[0, 0, 0]);
    let spent = rig.0.traffic() - before;
    assert_eq!(
        (spent.bytes(), spent.time()),
        (4, Duration::from_micros(95))
    );
    rig.0.limit_writes(2);
    assert_eq!(rig.0.i2c().write(0x27, &[0; 3]), Err(BusError::Length));
    assert_eq!(rig.0.i2c().write(0x26, &[0]), Err(BusError::AddressNack));
}

#[test]
fn twenty_by_four_fits_a_terminal_with_every_dot() {
    let rig = Rig::with(Spec::new(20, 4), 100);
    rig.send(RS, b'L');
    let lines = rig.1.glass().to_blocks();
    assert_eq!((lines[0].chars().count(), lines.len()), (62, 19));
    let corner: Vec<_> = lines[1..5].iter().map(|line| line.trim()).collect();
    assert_eq!(corner, ["▌", "▌", "▌", "▀▀▘"]);
}

#[test]
#[should_panic(expected = "the glass differs")]
fn a_wrong_screen_fails_the_assertion() {
    let rig = Rig::new();
    rig.send(RS, b'A');
    rig.1.glass().assert_text(&[]);
}

#[test]
fn a_latched_busy_flag_keeps_what_it_was_as_e_rose() {
    use lcd_backpack_sim::BusyFlag;
    for (flag, busy) in [(BusyFlag::Live, 0), (BusyFlag::Latched, 0x80)] {
        let (bus, mut port) = (Bus::new(), [0]);
        bus.add_module(Spec::new(16, 2).start(Start::FourBit).busy_flag(flag));
        // A home, and then E rises for a status read.
        bus.i2c()
            .write(0x27, &[0x04, 0x00, 0x24, 0x20, 0xF2, 0xF6])
            .unwrap();
        bus.advance(Duration::from_millis(5));
        bus.i2c().read(0x27, &mut port).unwrap();
        assert_eq!(port[0] & 0x80, busy);
    }
}
