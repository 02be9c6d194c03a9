//! A panel in a program that sleeps, and on any board.

use embassy_futures::block_on;
use lcd_backpack::{Backlight, Checks, Color, Config, Frame, Module, ScreenAsync};
use lcd_backpack_bench::{Bench, Eeprom};
use lcd_backpack_sim::{Board, Bus, Spec};
use lcd_backpack_tests::for_every_board;
use lcd_backpack_ui::menu::{Menu, store::EepromStore};
use lcd_backpack_ui::{Carousel, Key, Panel, Trend, field, pages};
use std::time::Duration;

struct Level(u8);

pages! {
    static TOP: Page<Level> = [Number::<u8>::new("Level", field!(Level.0), 0..=9).id("level")];
}

struct Lamp {
    level: Level,
    menu: Menu<Level>,
    store: EepromStore<Eeprom, Level>,
    idle_percent: u8,
}

fn start(eeprom: &Eeprom) -> Lamp {
    let (mut level, mut store) = (Level(0), EepromStore::new(eeprom.clone(), TOP));
    store.load(&mut level).unwrap();
    Lamp {
        level,
        menu: Menu::new(TOP).sleep_ms(10_000),
        store,
        idle_percent: 0,
    }
}

impl Panel for Lamp {
    fn update(&mut self, key: Option<Key>, now: u32) {
        self.menu.update(&mut self.level, key, now);
        self.menu
            .report(self.store.poll(&self.menu, &self.level, now));
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        frame.row(0).write("Lamp at 21°C");
        self.menu.draw(&self.level, frame.area(), now);
    }

    fn due_in_ms(&self) -> u32 {
        self.menu.due_in_ms()
    }

    fn backlight(&self) -> Backlight {
        self.menu.backlight()
    }

    fn color(&self) -> Option<Color> {
        Some(Color::RED)
    }

    fn idle_percent(&self) -> Option<u8> {
        Some(self.idle_percent)
    }
}

#[test]
fn a_panel_that_sleeps_saves_times_out_and_then_seldom_wakes() {
    for checks in [Checks::On, Checks::Off] {
        let (bus, eeprom) = (Bus::new(), Eeprom::new(256));
        let (module, mut lamp) = (bus.add_module(Spec::new(16, 2)), start(&eeprom));
        let mut screen = ScreenAsync::new(
            bus.i2c(),
            bus.delay(),
            Config::new(Module::LCD_16X2).checks(checks),
        );
        let mut run = |mut key: Option<Key>, ms| {
            let (end, mut sleeps) = (bus.now_ms() + ms, 0);
            while bus.now_ms() < end {
                block_on(lamp.turn_async(&mut screen, key.take(), bus.now_ms())).unwrap();
                let sleep = lamp.sleep_ms(screen.due_in_ms(bus.now_ms()));
                bus.advance(Duration::from_millis(sleep.into()));
                sleeps += u32::from(sleep > 0);
            }
            sleeps
        };
        for key in [Key::Enter, Key::Enter, Key::Up, Key::Enter] {
            run(Some(key), 300);
        }
        run(None, 3000);
        assert_eq!(start(&eeprom).level.0, 1, "{checks:?}");
        run(None, 28_000);
        module.assert_shows(&["Lamp at 21°C"]);
        assert!(run(None, 10_000) < 70);
    }
}

#[test]
fn an_async_turn_sets_the_colour() {
    let (bus, mut lamp) = (Bus::new(), start(&Eeprom::new(256)));
    let module = bus.add_module(Spec::new(16, 2).board(Board::GroveRgb));
    let mut screen = ScreenAsync::new(bus.i2c(), bus.delay(), Config::grove_rgb(Module::LCD_16X2));
    for _ in 0..200 {
        block_on(lamp.turn_async(&mut screen, None, bus.now_ms())).unwrap();
        bus.advance(Duration::from_millis(1));
    }
    assert_eq!(module.glass().color(), Some([255, 0, 0]));
}

#[test]
fn a_light_that_is_kept_on_does_not_keep_the_menu_open() {
    let mut bench = Bench::new(Module::LCD_16X2, start(&Eeprom::new(256)));
    bench.click();
    for _ in 0..31 {
        bench.panel.menu.keep_lit();
        assert!(bench.wait(1000).glass().is_lit());
    }
    bench.assert_shows(&["Lamp at 21°C"]);
}

#[test]
fn a_board_that_cannot_dim_takes_the_nearer_of_on_and_off() {
    for (idle_percent, is_lit) in [(49, false), (50, true)] {
        let mut bench = Bench::new(
            Module::LCD_16X2,
            Lamp {
                idle_percent,
                ..start(&Eeprom::new(256))
            },
        );
        assert_eq!(bench.wait(11_000).glass().is_lit(), is_lit);
    }
}

for_every_board!(the_bench_makes_a_board_from_its_config_alone, |board| {
    let mut bench = Bench::with_config(board.sized(16, 2).1, start(&Eeprom::new(256)));
    bench
        .assert_shows(&["Lamp at 21°C"])
        .click()
        .assert_shows(&[">Level         0"]);
});

#[test]
fn a_trend_samples_at_even_times_whatever_the_pace_of_the_loop() {
    struct Meter(Trend<u32, 4>);
    impl Panel for Meter {
        fn update(&mut self, _: Option<Key>, now: u32) {
            self.0.update(now / 1000 % 2, now);
        }

        fn draw(&mut self, frame: &Frame, _: u32) {
            frame.row(0).left(4).draw(self.0.graph(0..=1));
        }
    }
    for pace in [1, 70, 333] {
        let mut bench = Bench::new(Module::LCD_16X2, Meter(Trend::every_ms(1000)));
        (0..99_500 / pace).for_each(|_| _ = bench.after(pace, None));
        bench.assert_shows(&[" █ █"]);
    }
}

#[test]
fn home_pages_go_round_both_ways_and_over_the_wrap_of_the_clock() {
    let (mut home, start) = (Carousel::new(3, 1000), u32::MAX - 1500);
    let pages = [
        (None, 0),
        (None, 1000),
        (None, 2000),
        (None, 3000),
        (Some(Key::Up), 3001),
        (None, 6000),
        (None, 6001),
    ]
    .map(|(key, ms)| {
        home.update(key, start.wrapping_add(ms));
        home.page()
    });
    assert_eq!(pages, [0, 1, 2, 0, 2, 2, 0]);
}
