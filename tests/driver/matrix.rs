//! Every size, wiring, speed, start and write limit, through both levels.

use lcd_backpack::*;
use lcd_backpack_sim::{self as sim, Bus, Pinout, Spec, Start};
use lcd_backpack_tests::{Rig, sizes};
use std::time::Duration;

const WIRINGS: [(Wiring, Pinout); 7] = [
    (Wiring::COMMON, Pinout::COMMON),
    (Wiring::COMMON_INVERTED, Pinout::COMMON_INVERTED),
    (Wiring::MJKDZ, Pinout::MJKDZ),
    (Wiring::LCDXIO, Pinout::LCDXIO),
    (Wiring::COMMON.write_only(), Pinout::COMMON.rw_grounded()),
    (Wiring::COMMON.write_only(), Pinout::COMMON),
    (
        checked!(
            Wiring::custom()
                .rs(7)
                .rw(0)
                .enable(3)
                .data([6, 1, 5, 2])
                .build()
        ),
        Pinout::new(7, Some(0), 3, [6, 1, 5, 2]),
    ),
];

/// Fills every cell with text in which no two neighbours or rows are alike.
fn fill_and_check(module: Module, spec: Spec, config: Config, khz: u16, cap: u8) {
    let config = config
        .bus_speed(BusSpeed::khz(khz).unwrap())
        .max_write(cap.try_into().unwrap());
    let geometry = module.geometry();
    let row = |row: u8| {
        (0..geometry.columns())
            .map(|column| char::from(b'#' + (row * 11 + column) % 56))
            .collect()
    };
    let rows: Vec<String> = (0..geometry.rows()).map(row).collect();
    let (text, rows) = (
        rows.join("\n"),
        rows.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    for direct in [true, false] {
        let mut rig = Rig::on(Bus::with_khz(khz), spec, config);
        rig.bus.limit_writes(cap.into());
        if direct {
            rig.lcd().write_str(&text).unwrap();
        } else {
            rig.show(&text);
            assert_eq!(rig.screen.health().repairs(), 0, "{spec:?}");
        }
        assert_eq!(
            rig.module.violations(),
            [],
            "{spec:?} at {khz} kHz, cap {cap}"
        );
        let glass = rig.module.glass();
        glass.assert_text(&rows);
        assert!(glass.is_lit() && glass.cursor().is_none());
    }
}

fn from_every_start(module: Module, spec: Spec) {
    let starts = [Start::PowerUp, Start::EightBit, Start::FourBit]
        .into_iter()
        .chain((0..16).map(Start::HalfByte));
    for start in starts {
        for (wiring, pinout) in WIRINGS {
            for (khz, cap) in [(100, 31), (100, 1), (400, 31), (400, 1)] {
                fill_and_check(
                    module,
                    spec.pinout(pinout).start(start),
                    Config::new(module).wiring(wiring),
                    khz,
                    cap,
                );
            }
        }
    }
}

#[test]
fn every_size_is_right_from_every_start() {
    for (module, spec) in sizes() {
        from_every_start(module, spec);
    }
}

#[test]
fn a_custom_layout_is_right_from_every_start() {
    let geometry = Geometry::with_row_starts(12, &[0x40, 0x02, 0x50]).unwrap();
    from_every_start(
        Module::new(geometry),
        Spec::new(12, 3).row_starts([0x40, 0x02, 0x50, 0]),
    );
}

#[test]
fn the_five_modules_are_right_at_their_own_timing_and_at_the_worst() {
    let modules = [
        (Module::C162LDBSYLG6WT, 40, 1640),
        (Module::LCD_162J_BC_BW, 43, 1530),
        (Module::LT_1604A_203, 53, 2160),
        (Module::DEM_16227_SBH_PW_N, 53, 2160),
        (Module::LC162E_FFDCH6_D, 38, 1520),
    ];
    for (module, short, long) in modules {
        let spec = Spec::new(16, module.geometry().rows());
        from_every_start(module, spec);
        let own = module.with_timing(module.datasheet_timing());
        from_every_start(
            own,
            spec.timing(Duration::from_micros(short), Duration::from_micros(long)),
        );
    }
}

#[test]
fn a_start_with_e_high_breaks_no_rule() {
    for nibble in 0..16 {
        let spec = Spec::new(16, 2).start(Start::MidPulse(nibble));
        fill_and_check(
            Module::LCD_16X2,
            spec,
            Config::new(Module::LCD_16X2),
            100,
            31,
        );
    }
}

#[test]
fn any_speed_write_limit_and_busy_edge_keeps_the_timing() {
    let edges = [
        (BusyUntil::Fall, sim::BusyUntil::Fall),
        (BusyUntil::Rise, sim::BusyUntil::Rise),
    ];
    for (ours, theirs) in edges {
        let module = Module::LCD_20X4.with_timing(Timing::WORST_CASE.busy_until(ours));
        for khz in [10, 100, 180, 181, 270, 400, 1000] {
            for cap in 1..=33 {
                fill_and_check(
                    module,
                    Spec::new(20, 4).busy_until(theirs),
                    Config::new(module),
                    khz,
                    cap,
                );
            }
        }
    }
}

#[test]
fn both_expanders_answer_at_all_their_addresses() {
    for address in Address::all() {
        let config = Config::new(Module::LCD_8X1).address(address);
        fill_and_check(
            Module::LCD_8X1,
            Spec::new(8, 1).address(address.get()),
            config,
            100,
            31,
        );
    }
}

#[test]
fn two_displays_share_a_bus() {
    let bus = Bus::new();
    let modules = [0x27, 0x3F].map(|address| bus.add_module(Spec::new(16, 2).address(address)));
    let shared = std::cell::RefCell::new(bus.i2c());
    let device = || embedded_hal_bus::i2c::RefCellDevice::new(&shared);
    let config = Config::new(Module::LCD_16X2);
    let mut lcd = Lcd::new(device(), bus.delay(), config);
    let mut screen = Screen::new(device(), bus.delay(), config.address(Address::PCF8574A));
    lcd.write_str("one").unwrap();
    screen.draw(|frame| frame.area().draw("other"));
    screen.flush(0).unwrap();
    lcd.write_str(" more").unwrap();
    modules[0].assert_shows(&["one more"]);
    modules[1].assert_shows(&["other"]);
}
