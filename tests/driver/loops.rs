//! Any main loop, with the glass watched after every byte.

use fastrand::Rng;
use lcd_backpack::{board::Board, *};
use lcd_backpack_sim::{self as sim, Ack, Bus, Device, Fault, Glass, Spec};
use lcd_backpack_tests::{Rig, boards::Pairing, for_every_board, sample, sizes};
use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::time::Duration;

const SLOTS: usize = 8;
/// Stands in for a picture that has no slot.
const FALLBACK: char = '?';

/// Passes everything on to a module, and notes what is wrong with the glass after each byte.
struct Watcher {
    module: sim::Module,
    shared: Arc<Mutex<Notes>>,
    /// With R/W grounded, the E that a PCF8574 raises at power-up cannot fall without writing a block.
    is_block_excused: bool,
}

/// Every picture that has been drawn, and the first offence.
type Notes = (HashSet<[u8; 8]>, Option<Glass>);

impl Device for Watcher {
    fn select(&mut self) -> Ack {
        self.module.select()
    }

    fn write(&mut self, byte: u8) -> Ack {
        let (ack, glass) = (self.module.write(byte), self.module.glass());
        let (pictures, offence) = &mut *self.shared.lock().unwrap();
        for (row, text) in (0..).zip(glass.text()) {
            for (column, c) in (0..).zip(text.chars()) {
                let known = || pictures.contains(glass.dots(column, row));
                let is_excused = self.is_block_excused && column == 0 && c == '█';
                if !(is_excused || c == ' ' || c.is_ascii_alphanumeric() || (c == '▒' && known()))
                {
                    offence.get_or_insert(glass.clone());
                }
            }
        }
        ack
    }

    fn read(&mut self) -> u8 {
        self.module.read()
    }
}

/// A frame: some cells are pictures, of which there are never more than slots.
#[derive(Clone)]
struct Scene {
    cells: Vec<Result<char, usize>>,
    pictures: [Glyph; SLOTS],
    cursor: Option<(u8, u8)>,
}

fn picture(rng: &mut Rng) -> Glyph {
    Glyph::from_rows([0b10101, rng.u8(..32), rng.u8(..32), 1, 2, 4, 8, 16])
}

impl Scene {
    fn change(&mut self, rng: &mut Rng) {
        for _ in 0..rng.choice([1, 2, 30]).unwrap() {
            let cell = rng.usize(..self.cells.len());
            self.cells[cell] = if rng.u8(..4) == 0 {
                Err(rng.usize(..SLOTS))
            } else {
                Ok(rng.alphanumeric())
            };
        }
        self.pictures[rng.usize(..SLOTS)] = picture(rng);
    }

    fn draw(&self, frame: &Frame) {
        let area = frame.area();
        for (row, cells) in (0..).zip(self.cells.chunks(area.width().into())) {
            let mut pen = area.row(row);
            for cell in cells {
                match *cell {
                    Ok(c) => pen.put(c),
                    Err(picture) => pen.put_icon(self.pictures[picture].or(FALLBACK)),
                }
            }
        }
        if let Some((column, row)) = self.cursor {
            area.at(column.into(), row).show_cursor(Cursor::Underline);
        }
    }
}

fn run_a_random_loop<B: Board, const CELLS: usize>(board: &Pairing<B, CELLS>, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    // Half of a module with two controllers has two rows.
    let suitable = sizes()
        .into_iter()
        .filter(|(module, _)| CELLS == 80 || module.geometry().rows() == 2);
    let ((module, spec), khz) = (
        rng.choice(Vec::from_iter(suitable)).unwrap(),
        rng.choice([100, 100, 400]).unwrap(),
    );
    let (columns, rows) = (
        module.geometry().columns(),
        module.geometry().rows() * (CELLS / 80) as u8,
    );
    let spec = (board.spec)(spec, columns);
    let config = (board.config)(module)
        .address(checked!(Address::new(0x26)))
        .bus_speed(BusSpeed::khz(khz).unwrap())
        .max_write(rng.choice([1, 7, 31, 31]).unwrap().try_into().unwrap());
    // The module keeps the bus's time, and is reached through the watcher.
    let (bus, shared) = (Bus::with_khz(khz), Arc::new(Mutex::new(Notes::default())));
    let watched = bus.add_module(spec.busy_flag(sim::BusyFlag::Latched));
    bus.add_device(
        0x26,
        Watcher {
            module: watched.clone(),
            shared: shared.clone(),
            is_block_excused: board.name.contains("grounded") || CELLS > 80,
        },
    );
    let mut screen = Screen::new(bus.i2c(), bus.delay(), config);
    let mut scene = Scene {
        cells: vec![Ok(' '); usize::from(columns * rows)],
        pictures: [(); SLOTS].map(|()| picture(&mut rng)),
        cursor: rng.bool().then(|| (rng.u8(..columns), rng.u8(..rows))),
    };
    let (tick, start, longest_gap) = (
        rng.u32(1..=20),
        rng.u32(..),
        rng.choice([300, 8000, 30_000]).unwrap(),
    );
    let (mut reading, mut cursor_seen) = (start, false);
    for turn in 0..1200 {
        if rng.u8(..3) == 0 {
            reading = start.wrapping_add(bus.now_ms() / tick * tick);
        }
        bus.advance(Duration::from_micros(rng.u64(..longest_gap)));
        if turn < 800 && rng.u8(..12) == 0 {
            scene.change(&mut rng);
        }
        shared
            .lock()
            .unwrap()
            .0
            .extend(scene.pictures.map(|glyph| glyph.rows()));
        screen.draw(|frame| scene.draw(frame));
        match rng.u8(..100) {
            0 => screen.flush(reading).unwrap(),
            _ => _ = screen.poll(reading, Budget::millis(rng.u16(..6))).unwrap(),
        }
        let cursor = watched.glass().cursor().map(|cursor| cursor.position());
        cursor_seen |= cursor.is_some();
        assert!(
            !cursor_seen || cursor == scene.cursor,
            "seed {seed}, turn {turn}: the cursor is at {cursor:?}"
        );
    }
    screen.flush(reading).unwrap();
    assert_eq!(shared.lock().unwrap().1, None, "seed {seed}");
    assert_eq!(
        (
            watched.violations(),
            screen.health().repairs(),
            watched.activity().torn_glyphs()
        ),
        (vec![], 0, 0),
        "seed {seed}"
    );
    assert_eq!(
        watched.glass(),
        Rig::new(spec, (board.config)(module)).draw(|frame| scene.draw(frame)),
        "seed {seed}"
    );
}

for_every_board!(
    no_main_loop_breaks_a_rule_or_shows_what_was_not_drawn,
    |board| {
        let first = board.name.bytes().map(u64::from).sum::<u64>() * 100;
        let count = if board.name == "pcf8574" { 40 } else { 4 };
        sample(first..first + count).for_each(|seed| run_a_random_loop(&board, seed));
    }
);

for_every_board!(
    a_cursor_stays_under_a_slow_loop_and_the_stated_times_hold,
    |board| {
        for (column, period_ms) in [(2, 100), (7, 100), (18, 20)] {
            let mut rig = if CELLS > 80 {
                board.rig(40, 2)
            } else {
                board.rig(20, 4)
            };
            let draw = |frame: &Frame| {
                frame.area().fill('x');
                frame
                    .row(2)
                    .write("é")
                    .at(column, 0)
                    .show_cursor(Cursor::Blink);
            };
            let right = rig.draw(draw);
            let poll = |rig: &mut Rig<B, CELLS>| {
                let start = rig.bus.now();
                rig.screen.draw(draw);
                let _ = rig.screen.poll(rig.bus.now_ms(), Budget::millis(2));
                let took = rig.bus.now() - start;
                // An OLED takes 2.1 ms longer over a home.
                let most = if board.name.starts_with("ws0010") {
                    8700
                } else {
                    6600
                };
                assert!(took <= Duration::from_micros(most), "a poll took {took:?}");
                rig.bus.advance(Duration::from_millis(period_ms) - took);
            };
            while rig.bus.now_ms() < 20_000 {
                poll(&mut rig);
                assert_eq!(rig.module.glass(), right);
            }
            assert_eq!(rig.module.violations(), []);
            let mut worst = 0;
            for pause in 0..25 {
                (0..pause * 300 / period_ms).for_each(|_| poll(&mut rig));
                rig.module.inject(Fault::ControllerReset);
                let struck = rig.bus.now_ms();
                while rig.module.glass() != right && rig.bus.now_ms() < struck + 30_000 {
                    poll(&mut rig);
                }
                worst = worst.max(rig.bus.now_ms() - struck);
            }
            // The wire of a 40x4 carries twice the cells, and an OLED starts slowly.
            let is_slow = period_ms == 100 && (CELLS > 80 || board.name == "ws0010");
            assert!(
                worst <= if is_slow { 7500 } else { 5000 },
                "{worst} ms, polled every {period_ms}"
            );
        }
    }
);

#[test]
fn no_wait_is_cut_short_by_an_old_or_coarse_reading() {
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let wiring = rng
            .choice([Wiring::COMMON, Wiring::COMMON.write_only()])
            .unwrap();
        let (mut rig, tick) = (
            Rig::new(Spec::new(16, 2), Rig::config(16, 2).wiring(wiring)),
            rng.u32(1..=20),
        );
        rig.write("Hello");
        while rig.bus.now_ms() < 400 {
            let now = rig.bus.now_ms() / tick * tick;
            rig.bus
                .advance(Duration::from_micros(rng.choice([300, 300, 8000]).unwrap()));
            while rig.screen.poll(now, Budget::millis(2)) == Ok(Progress::More) {}
        }
        rig.module.assert_shows(&["Hello"]);
    }
}

#[test]
fn pictures_that_change_faster_than_they_load_are_late_and_never_fall_back() {
    let (mut rig, mut rng) = (Rig::sized(16, 2), Rng::with_seed(31));
    let (mut pictures, mut seen) = ([Glyph::BLANK; 4], Vec::new());
    for turn in 0..500 {
        if turn % 5 == 0 {
            pictures = pictures.map(|_| picture(&mut rng));
        }
        rig.screen.draw(|frame| {
            (0..)
                .zip(pictures)
                .for_each(|(column, glyph)| frame.area().at(column, 0).put_icon(glyph.or('.')))
        });
        rig.screen
            .poll(rig.bus.now_ms(), Budget::millis(2))
            .unwrap();
        rig.bus.advance(Duration::from_millis(18));
        let glass = rig.module.glass();
        assert!(turn < 60 || glass.text()[0].starts_with("▒▒▒▒"), "{glass}");
        seen.push(glass.dots(3, 0).to_vec());
    }
    seen.dedup();
    assert!(seen.len() > 15, "{}", seen.len());
}

#[test]
fn a_cursor_stays_put_within_the_stated_time_and_a_stray_shift_is_still_undone() {
    for column in 0..16 {
        let mut rig = Rig::sized(16, 2);
        let draw = |frame: &Frame, turn: u32| {
            frame
                .row(0)
                .print(turn / 10 * 1111)
                .at(column, 0)
                .show_cursor(Cursor::Blink)
        };
        rig.draw(|frame| draw(frame, 0));
        let mut long_polls = 0;
        for turn in 0..1000 {
            rig.screen.draw(|frame| draw(frame, turn));
            let start = rig.bus.now();
            rig.screen
                .poll(rig.bus.now_ms(), Budget::millis(2))
                .unwrap();
            let took = rig.bus.now() - start;
            assert!(took < Duration::from_millis(8), "{took:?}");
            long_polls += u32::from(took > Duration::from_micros(2500));
            assert_eq!(
                rig.module.glass().cursor().unwrap().position(),
                (column as u8, 0)
            );
            rig.bus.advance(Duration::from_millis(18));
        }
        assert!(long_polls <= 12, "{long_polls}");
        rig.module.inject(Fault::Instruction(0x18));
        rig.run(Duration::from_secs(10));
        rig.module.assert_shows(&["109989"]);
    }
}

#[test]
fn a_program_that_sleeps_as_long_as_it_is_told_misses_nothing() {
    let blind = Rig::config(16, 2).wiring(Wiring::COMMON.write_only());
    for config in [Rig::config(16, 2), blind.blind_refresh(900)] {
        let (mut rig, mut polls) = (Rig::new(Spec::new(16, 2), config), 0);
        rig.write("asleep");
        for seconds in [2, 3] {
            rig.module.inject(Fault::ControllerReset);
            // A refresh that meets a controller which is still powering up is lost on it.
            rig.bus.advance(Duration::from_millis(40));
            while rig.bus.now_ms() < seconds * 1000 {
                rig.screen
                    .poll(rig.bus.now_ms(), Budget::UNLIMITED)
                    .unwrap();
                rig.bus.advance(Duration::from_millis(
                    rig.screen.due_in_ms(rig.bus.now_ms()).unwrap().into(),
                ));
                polls += 1;
            }
            rig.module.glass().assert_text(&["asleep"]);
        }
        assert!(polls < 80, "{polls}");
    }
    let mut rig = Rig::new(Spec::new(16, 2), blind);
    rig.show("done");
    assert_eq!(rig.screen.due_in_ms(0), None);
    rig.screen.set_backlight(Backlight::Off);
    assert_eq!(rig.screen.due_in_ms(0), Some(0));
}

#[test]
fn a_program_that_sleeps_as_it_is_told_does_not_spin_on_a_dead_bus() {
    let (mut rig, mut polls) = (Rig::sized(16, 2), 0);
    rig.show("asleep");
    for fault in [Fault::Unplug, Fault::Replug] {
        rig.module.inject(fault);
        let end = rig.bus.now_ms() + 1000;
        while rig.bus.now_ms() < end {
            match rig.screen.due_in_ms(rig.bus.now_ms()).unwrap() {
                0 => _ = rig.screen.poll(rig.bus.now_ms(), Budget::UNLIMITED),
                ms => rig.bus.advance(Duration::from_millis(ms.into())),
            }
            polls += 1;
        }
    }
    rig.module.glass().assert_text(&["asleep"]);
    assert!(polls < 120, "{polls}");
}
