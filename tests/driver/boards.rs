//! Every board, and what only some have.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcd_backpack::board::{OledFont, Supply, TopHalf};
use lcd_backpack::*;
use lcd_backpack_sim::{
    self as sim, Bus, BusError, Fault, Glass, Rule, Spec, Start, block_on, cancel_after,
};
use lcd_backpack_tests::boards::Sight;
use lcd_backpack_tests::faults::{KINDS, sweep_board};
use lcd_backpack_tests::{Rig, for_every_board, random_frame, sample, sizes};
use std::time::Duration;

/// Text for every cell of a module.
fn filling(module: &sim::Module, seed: u64, accents: &str) -> String {
    let blank = module.glass().text();
    random_frame(
        &mut fastrand::Rng::with_seed(seed),
        blank[0].chars().count() as u8,
        blank.len() as u8,
        accents,
    )
}

fn rows(text: &str) -> Vec<&str> {
    text.split('\n').collect()
}

for_every_board!(
    every_size_start_speed_and_write_limit_is_right_through_all_four_drivers,
    |board| {
        let halves = (0..16)
            .map(Start::HalfByte)
            .chain((0..16).map(Start::MidPulse));
        let starts = [Start::PowerUp, Start::EightBit, Start::FourBit]
            .into_iter()
            .chain(sample(halves));
        // Pins that cannot be read cannot be held still while a pulse that was left half done is ended.
        for start in starts
            .filter(|start| board.sight != Sight::Blind || !matches!(start, Start::MidPulse(_)))
        {
            for (module, spec) in sizes() {
                let (columns, lines) = (module.geometry().columns(), module.geometry().rows());
                // Half of a module with two controllers has two rows.
                if CELLS > 80 && lines != 2 {
                    continue;
                }
                let spec = (board.spec)(spec, columns).start(start);
                for (driver, (khz, cap)) in (0..4).flat_map(|driver| {
                    [(100, 31), (100, 2), (400, 31), (400, 3), (1000, 31)].map(|bus| (driver, bus))
                }) {
                    let config = (board.config)(module)
                        .bus_speed(BusSpeed::khz(khz).unwrap())
                        .max_write(cap.try_into().unwrap());
                    let mut rig = Rig::on(Bus::with_khz(khz), spec, config);
                    rig.bus.limit_writes(cap.into());
                    let (text, i2c, delay) =
                        (filling(&rig.module, 1, ""), rig.bus.i2c(), rig.bus.delay());
                    match driver {
                        0 => rig.lcd().write_str(&text).unwrap(),
                        1 => block_on(LcdAsync::new(i2c, delay, config).write_str(&text)).unwrap(),
                        2 => assert!(
                            rig.show(&text).cursor().is_none()
                                && rig.screen.health().repairs() == 0
                        ),
                        _ => {
                            let mut screen = ScreenAsync::new(i2c, delay, config);
                            screen.draw(|frame| frame.area().draw(text.as_str()));
                            block_on(screen.flush(0)).unwrap();
                        }
                    }
                    assert_eq!(
                        rig.module.violations(),
                        [],
                        "{spec:?} at {khz} kHz, cap {cap}, driver {driver}"
                    );
                    rig.module.glass().assert_text(&rows(&text));
                    assert!(rig.module.glass().is_lit());
                }
            }
        }
    }
);

for_every_board!(every_fault_is_repaired_in_time, |board| {
    for kind in &KINDS {
        let outcome = sweep_board(kind, &board, 0, if CELLS > 80 { 61 } else { 11 });
        assert!(
            outcome.runs > 3 && outcome.repaired == outcome.runs,
            "{}: {outcome:?}",
            kind.name
        );
    }
});

/// Looks at the glass after every transaction.
struct Watched(Bus, sim::Module, Option<Glass>);

impl ErrorType for Watched {
    type Error = BusError;
}

impl I2c for Watched {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), BusError> {
        let result = self.0.i2c().transaction(address, parts);
        self.2
            .iter()
            .for_each(|steady| assert_eq!(self.1.glass(), *steady));
        result
    }
}

for_every_board!(upkeep_never_blinks_and_a_poll_keeps_its_budget, |board| {
    let ((spec, config), bus) = (board.sized(16, 2), Bus::new());
    let module = bus.add_module(spec);
    let watched = Watched(bus.clone(), module.clone(), None);
    let mut screen = Screen::new(
        watched,
        bus.delay(),
        config.max_write(2.try_into().unwrap()),
    );
    screen.set_color(Color::CYAN);
    screen.draw(|frame| frame.area().draw(filling(&module, 2, "éàçøåžłő").as_str()));
    screen.flush(bus.now_ms()).unwrap();
    let before = bus.traffic();
    screen.bus_mut().2 = Some(module.glass());
    while bus.now() < Duration::from_secs(14) {
        let start = bus.now();
        screen.poll(bus.now_ms(), Budget::millis(2)).unwrap();
        assert!(bus.now() - start <= Duration::from_millis(2));
        bus.advance(Duration::from_millis(
            screen.due_in_ms(bus.now_ms()).unwrap().into(),
        ));
    }
    assert!((bus.traffic() - before).bytes() > 300);
    assert_eq!(
        (module.violations(), screen.health().repairs()),
        (vec![], 0)
    );
    let readback = if board.sight == Sight::Full {
        Readback::Working
    } else {
        Readback::WriteOnly
    };
    assert_eq!(screen.health().readback(), readback);
});

for_every_board!(
    changing_frames_with_glyphs_and_a_cursor_are_right_under_any_budget,
    |board| {
        let (mut rig, mut random) = (board.rig(16, 2), fastrand::Rng::with_seed(3));
        let height = rig.module.glass().text().len() as u8;
        for seed in 0..60 {
            let (text, place) = (
                filling(&rig.module, seed, "éàçøåžłőüñ"),
                (random.u8(..16), random.u8(..height)),
            );
            let draw = |frame: &Frame| {
                frame.area().draw(text.as_str());
                frame
                    .area()
                    .at(place.0.into(), place.1)
                    .show_cursor(Cursor::Blink);
            };
            rig.screen.draw(draw);
            let budget = Budget::millis(random.u16(..6));
            while rig.turn(budget) != Some(Progress::Done) {}
            assert_eq!(rig.module.glass(), board.rig(16, 2).draw(draw));
            assert_eq!(rig.module.glass().cursor().unwrap().position(), place);
        }
        assert_eq!(rig.module.violations(), []);
    }
);

for_every_board!(
    a_future_that_is_dropped_anywhere_leaves_a_screen_that_works,
    |board| {
        for suspensions in 0.. {
            let ((spec, config), bus) = (board.sized(8, 2), Bus::new());
            let (module, mut screen) = (
                bus.add_module(spec),
                ScreenAsync::new(bus.i2c(), bus.delay(), config),
            );
            screen.draw(|frame| frame.area().draw("one\ntwo"));
            let finished = cancel_after(suspensions, screen.flush(0)).is_some();
            block_on(screen.flush(0)).unwrap();
            module.glass().assert_text(&["one", "two"]);
            assert!(module.glass().is_lit());
            if finished {
                break;
            }
        }
    }
);

for_every_board!(
    lcd_has_glyphs_and_one_cursor_and_reads_or_says_that_it_cannot,
    |board| {
        let rig = board.rig(16, 2);
        let (mut lcd, last) = (rig.lcd(), rig.module.glass().text().len() as u8 - 1);
        let slot = Slot::new(5).unwrap();
        lcd.set_cursor_style(Cursor::Underline).unwrap();
        lcd.define_glyph(slot, Icon::BELL.glyph()).unwrap();
        for row in [last, 0, last] {
            lcd.set_cursor(3, row)
                .and_then(|()| lcd.write_glyph(slot))
                .unwrap();
            let glass = rig.module.glass();
            assert_eq!(
                (glass.dots(3, row), glass.cursor().unwrap().position()),
                (&Icon::BELL.glyph().rows()[..], (4, row))
            );
        }
        let mut code = [0];
        match lcd.read_ram(Ram::Display, 3, &mut code) {
            Ok(()) => assert_eq!((board.sight, code), (Sight::Full, [5])),
            Err(error) => assert!(board.sight != Sight::Full && error == Error::Unreadable),
        }
        lcd.set_wait(Wait::BusyFlag);
        lcd.clear().and_then(|()| lcd.write_str("ok")).unwrap();
        rig.module.assert_shows(&["ok"]);
    }
);

for_every_board!(
    a_whole_frame_is_near_the_wires_limit_and_the_light_obeys,
    |board| {
        let mut rig = board.rig(16, 2);
        rig.write("");
        rig.screen.flush(0).unwrap();
        rig.write("0123456789abcdef\nfedcba9876543210");
        let bytes = rig.cost(|rig| rig.screen.flush(0).unwrap()).bytes();
        let is_native = ["aip", "grove", "waveshare", "dfrobot", "st7032"]
            .iter()
            .any(|name| board.name.starts_with(name));
        assert!(bytes <= if is_native { 44 } else { 156 }, "{bytes}");

        let has_colors = rig.module.glass().color().is_some();
        for color in [Color::RED, Color::CYAN, Color::new(255, 128, 0)] {
            rig.screen.set_color(color);
            rig.screen.flush(0).unwrap();
            let wanted = color
                .channels()
                .map(|level| if is_native || level == 0 { level } else { 255 });
            let wanted = if board.name == "waveshare-mono" {
                [255; 3]
            } else {
                wanted
            };
            let shown = rig.module.glass().color().unwrap_or(wanted);
            assert!(
                shown
                    .iter()
                    .zip(wanted)
                    .all(|(shown, wanted)| shown.abs_diff(wanted) <= 1),
                "{shown:?}"
            );
        }
        for backlight in [Backlight::Off, Backlight::On] {
            rig.screen.set_backlight(backlight);
            rig.screen.flush(0).unwrap();
            assert_eq!(
                rig.module.glass().is_lit(),
                backlight == Backlight::On || (is_native && !has_colors)
            );
        }
        rig.module
            .assert_shows(&["0123456789abcdef", "fedcba9876543210"]);
    }
);

#[test]
fn a_light_chip_that_does_not_answer_never_stops_the_text() {
    for config in [
        Config::grove_rgb,
        Config::grove_rgb_v5,
        Config::waveshare_rgb,
        Config::waveshare_mono,
        Config::dfrobot_rgb_v2,
    ] {
        let mut rig = Rig::new(
            Spec::new(16, 2).board(sim::Board::Aip31068),
            config(Module::LCD_16X2),
        );
        let mut lcd = rig.lcd();
        lcd.set_color(Color::RED)
            .and_then(|()| lcd.write_str("direct"))
            .unwrap();
        rig.module.assert_shows(&["direct"]);
        rig.screen.set_color(Color::RED);
        rig.show("buffered");
        rig.module.assert_shows(&["buffered"]);
    }
}

#[test]
fn the_plates_buttons_can_be_read_between_any_two_polls_and_a_reset_presses_none() {
    let mut rig = Rig::new(
        Spec::new(16, 2).board(sim::Board::RgbPlate),
        Config::rgb_plate(Module::LCD_16X2),
    );
    assert_eq!(rig.screen.buttons(), Ok([false; 5]));
    rig.show("");
    for turn in 0..6000 {
        rig.write(&format!("{}", turn / 100));
        rig.turn(Budget::millis(0));
        let (pin, place) = [(3, 0), (2, 1), (0, 2), (4, 3), (1, 4)][turn % 5];
        rig.module.hold_buttons(1 << pin);
        assert_eq!(
            rig.screen.buttons(),
            Ok(std::array::from_fn(|button| button == place))
        );
    }
    rig.module.assert_shows(&["59"]);
    assert_eq!(
        (
            rig.screen.health().repairs(),
            rig.screen.health().readback()
        ),
        (0, Readback::Working)
    );

    rig.screen.hand_over().unwrap();
    assert!(!rig.module.is_banked() && rig.module.glass().is_lit());
    rig.show("back");
    rig.module.assert_shows(&["back"]);

    rig.module.hold_buttons(0);
    rig.module.inject(Fault::ExpanderReset);
    for _ in 0..500 {
        assert_eq!(rig.screen.buttons(), Ok([false; 5]));
        rig.turn(Budget::millis(0));
    }
}

#[test]
fn an_st7032_takes_a_contrast_and_needs_its_supply_named() {
    let spec = Spec::new(16, 1).board(sim::Board::St7032At3V3);
    let mut rig = Rig::new(
        spec,
        Config::st7032(Module::LCD_16X1, Supply::V3_3).contrast(40),
    );
    rig.show("é ½ ｱ Ω");
    assert_eq!(rig.module.drive_mv(), Some(5016));
    rig.screen.set_contrast(24);
    rig.show("é ½ ｱ Ω");
    assert_eq!(rig.module.drive_mv(), Some(3960));
    rig.module.assert_shows(&["é ½ ｱ Ω"]);
    let mut lcd = rig.lcd();
    lcd.set_contrast(200).unwrap();
    assert_eq!(
        (rig.module.drive_mv(), lcd.set_font(Font::Dots5x10)),
        (Some(6534), Err(Error::Font))
    );

    Rig::new(spec, Config::st7032(Module::LCD_16X1, Supply::V5))
        .show("faint")
        .assert_text(&[]);
}

#[test]
fn an_oled_takes_its_font_from_a_warm_start() {
    let spec = Spec::new(16, 2)
        .board(sim::Board::Ws0010)
        .start(Start::HalfByte(4));
    for (font, text) in [
        (OledFont::Russian, "Жизнь"),
        (OledFont::Western, "éψ"),
        (OledFont::Japanese, "ｱ千"),
    ] {
        let mut rig = Rig::new(spec, Config::ws0010(Module::LCD_16X2).font(font));
        rig.show(text);
        rig.module.assert_shows(&[text]);
    }
}

#[test]
fn the_simulator_holds_each_board_to_its_own_ways() {
    let small = Module::LCD_16X2;
    let has = |module: &sim::Module, rule| {
        module
            .violations()
            .iter()
            .any(|violation| violation.rule() == rule)
    };

    // The usual start-up does not wake an OLED, nor an ST7032.
    let oled = Spec::new(16, 2)
        .board(sim::Board::Ws0010)
        .start(Start::FourBit);
    Rig::new(oled, Config::new(small))
        .show("hi")
        .assert_text(&[]);
    let st7032 = Spec::new(16, 2).board(sim::Board::St7032At3V3);
    Rig::new(st7032, Config::aip31068(small))
        .show("hi")
        .assert_text(&[]);

    // A stream at 400 kHz loses characters, and a read jams the bus.
    let aip = Spec::new(16, 2).board(sim::Board::Aip31068);
    let mut rig = Rig::on(Bus::with_khz(400), aip, Config::aip31068(small));
    assert!(!rig.show("abcdef").text()[0].starts_with("abcdef") && has(&rig.module, Rule::Busy));
    rig.bus.i2c().write(0x3E, &[0x41]).unwrap();
    rig.bus.i2c().read(0x3E, &mut [0]).unwrap();
    assert_eq!(rig.bus.i2c().write(0x3E, &[0]), Err(BusError::Held));
    assert!(has(&rig.module, Rule::Register) && has(&rig.module, Rule::InvalidRead));

    let plate = |writes: &[&[u8]]| {
        let bus = Bus::new();
        let module = bus.add_module(Spec::new(16, 2).board(sim::Board::RgbPlate));
        bus.advance(Duration::from_millis(50));
        writes
            .iter()
            .for_each(|bytes| bus.i2c().write(0x20, bytes).unwrap());
        module
    };
    assert!(has(
        &plate(&[&[0x01, 0], &[0x13, 0x40], &[0x13, 0x60]]),
        Rule::Contention
    ));
    assert!(has(
        &plate(&[&[0x01, 0x1E], &[0x13, 0x20], &[0x13, 0x00]]),
        Rule::Floating
    ));
    assert!(has(&plate(&[&[0x19, 0]]), Rule::Register));
    // Without BANK, a pointer that stays goes to and fro between the ports.
    assert_eq!(
        plate(&[
            &[0x00, 0x3F, 0xFE],
            &[0x0A, 0x20],
            &[0x12, 0xFF, 0xFF, 0x80, 0]
        ])
        .glass()
        .color(),
        Some([255, 0, 255])
    );

    let mut rig = Rig::new(
        Spec::two_controllers(40, 2, 1),
        Config::two_controllers(Module::LCD_40X2, TopHalf::OnRw),
    );
    rig.show("1\n2\n3\n4").assert_text(&["3", "4", "1", "2"]);
    rig.bus
        .i2c()
        .write(0x27, &[0x00, 0x06, 0x00, 0xE6, 0xE0])
        .unwrap();
    assert!(has(&rig.module, Rule::TwoCursors));
}

#[test]
fn an_oled_that_starts_with_the_wrong_lines_is_started_again() {
    let faults = [
        Fault::ExtraPulse,
        Fault::LostPulse,
        Fault::Instruction(0x20),
    ];
    for (byte, fault) in (0..120).flat_map(|byte| faults.map(|fault| (byte, fault))) {
        let mut rig = Rig::new(
            Spec::new(16, 2).board(sim::Board::Ws0010),
            Config::ws0010(Module::LCD_16X2),
        );
        rig.module.inject_after(byte, fault);
        rig.write("one\ntwo");
        rig.run(Duration::from_secs(3));
        assert_eq!(
            rig.module.glass().text()[1].trim_end(),
            "two",
            "{fault:?} after {byte}"
        );
    }
}

/// Refuses a write that does not come from the stack, as DMA that cannot read flash would.
struct OnlyRam(sim::I2cPort);

impl ErrorType for OnlyRam {
    type Error = BusError;
}

impl I2c for OnlyRam {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), BusError> {
        let stack = std::ptr::from_ref(&address).addr();
        let is_far = |part: &Operation<'_>| matches!(part, Operation::Write(bytes) if bytes.as_ptr().addr().abs_diff(stack) > 1 << 20);
        if parts.iter().any(is_far) {
            Err(BusError::Length)
        } else {
            self.0.transaction(address, parts)
        }
    }
}

impl embedded_hal_async::i2c::I2c for OnlyRam {
    async fn transaction(
        &mut self,
        address: u8,
        parts: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        I2c::transaction(self, address, parts)
    }
}

#[test]
fn the_plates_own_calls_write_from_ram() {
    let (bus, config) = (Bus::new(), Config::rgb_plate(Module::LCD_16X2));
    let module = bus.add_module(Spec::new(16, 2).board(sim::Board::RgbPlate));
    assert_eq!(OnlyRam(bus.i2c()).write(0x20, &[0]), Err(BusError::Length));
    let mut screen = Screen::new(OnlyRam(bus.i2c()), bus.delay(), config);
    screen
        .flush(0)
        .and_then(|()| screen.buttons())
        .and_then(|_| screen.hand_over())
        .unwrap();
    let mut screen = ScreenAsync::new(OnlyRam(bus.i2c()), bus.delay(), config);
    block_on(screen.flush(0)).unwrap();
    block_on(screen.buttons())
        .and_then(|_| block_on(screen.hand_over()))
        .unwrap();
    assert!(!module.is_banked());
}

for_every_board!(every_write_is_from_ram, |board| {
    let ((spec, config), bus) = (board.sized(16, 2), Bus::new());
    let module = bus.add_module(spec);
    let mut screen = Screen::new(OnlyRam(bus.i2c()), bus.delay(), config);
    screen.draw(|frame| frame.area().draw("RAM"));
    screen.flush(0).unwrap();
    module.assert_shows(&["RAM"]);
});
