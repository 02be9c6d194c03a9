//! A simulated module with a driver on it.

use fastrand::Rng;
use lcd_backpack::board::{Board, Pcf8574};
use lcd_backpack::{Budget, Config, Frame, Lcd, Module, Pack, Progress, Rom, Screen};
use lcd_backpack_sim::{self as sim, Bus, Delay, Glass, I2cPort, Spec, Traffic};
use std::time::Duration;

/// An `Lcd` on the simulator.
pub type SimLcd = Lcd<I2cPort, Delay>;
/// A `Screen` on the simulator.
pub type SimScreen = Screen<I2cPort, Delay>;

/// Every size preset, with the module that it describes.
pub fn sizes() -> [(Module, Spec); 10] {
    [
        (Module::LCD_8X1, Spec::new(8, 1)),
        (Module::LCD_8X2, Spec::new(8, 2)),
        (Module::LCD_16X1, Spec::new(16, 1)),
        (Module::LCD_16X1_SPLIT, Spec::split_16x1()),
        (Module::LCD_16X2, Spec::new(16, 2)),
        (Module::LCD_16X4, Spec::new(16, 4)),
        (Module::LCD_20X2, Spec::new(20, 2)),
        (Module::LCD_20X4, Spec::new(20, 4)),
        (Module::LCD_24X2, Spec::new(24, 2)),
        (Module::LCD_40X2, Spec::new(40, 2)),
    ]
}

/// Random text for every cell, with up to eight glyphs from `accents` among it.
pub fn random_frame(rng: &mut Rng, columns: u8, rows: u8, accents: &str) -> String {
    let accents: Vec<char> = rng.choose_multiple(accents.chars(), 8);
    let mut cell = || match rng.u8(..8) {
        0 if !accents.is_empty() => accents[rng.usize(..accents.len())],
        1 | 2 => ' ',
        3 => rng.digit(10),
        _ => rng.alphanumeric(),
    };
    let rows: Vec<String> = (0..rows)
        .map(|_| (0..columns).map(|_| cell()).collect())
        .collect();
    rows.join("\n")
}

/// A bus, a module, and a `Screen` that has not yet touched them.
#[derive(Debug)]
pub struct Rig<B = Pcf8574, const CELLS: usize = 80> {
    /// The bus.
    pub bus: Bus,
    /// The module.
    pub module: sim::Module,
    /// The driver.
    pub screen: Screen<I2cPort, Delay, CELLS, B>,
    config: Config<B, CELLS>,
}

impl<B: Board, const CELLS: usize> Rig<B, CELLS> {
    /// On a given bus.
    pub fn on(bus: Bus, spec: Spec, config: Config<B, CELLS>) -> Self {
        let module = bus.add_module(spec);
        let screen = Screen::new(bus.i2c(), bus.delay(), config);
        Self {
            bus,
            module,
            screen,
            config,
        }
    }

    /// On a 100 kHz bus.
    pub fn new(spec: Spec, config: Config<B, CELLS>) -> Self {
        Self::on(Bus::new(), spec, config)
    }
}

impl Rig {
    /// The configuration of [`sized`](Self::sized): ROM A00 and all packs.
    pub fn config(columns: u8, rows: u8) -> Config {
        let geometry = lcd_backpack::Geometry::new(columns, rows).unwrap();
        Config::new(Module::new(geometry).with_rom(Rom::A00)).packs(Pack::ALL)
    }

    /// A usual module of this size.
    pub fn sized(columns: u8, rows: u8) -> Self {
        Self::new(Spec::new(columns, rows), Self::config(columns, rows))
    }
}

impl<B: Board, const CELLS: usize> Rig<B, CELLS> {
    /// Lets the pack glyphs of these characters read as themselves.
    #[must_use]
    pub fn naming(self, characters: &str) -> Self {
        for c in characters.chars() {
            let icon = Pack::ALL
                .iter()
                .find_map(|pack| pack.icon(c))
                .expect("a pack has it");
            self.module.name_glyph(icon.glyph().rows(), c);
        }
        self
    }

    /// An `Lcd` on the same module, in place of the screen.
    pub fn lcd(&self) -> Lcd<I2cPort, Delay, B> {
        Lcd::new(self.bus.i2c(), self.bus.delay(), self.config)
    }

    /// Draws and flushes a frame.
    pub fn draw(&mut self, draw: impl FnOnce(&Frame)) -> Glass {
        self.screen.draw(draw);
        self.screen.flush(self.bus.now_ms()).unwrap();
        self.module.glass()
    }

    /// Draws text, with `\n` between rows, and sends nothing.
    pub fn write(&mut self, text: &str) {
        self.screen.draw(|frame| frame.area().draw(text));
    }

    /// Draws and flushes text.
    pub fn show(&mut self, text: &str) -> Glass {
        self.draw(|frame| frame.area().draw(text))
    }

    /// Asserts that recovery broke no rule but the one that it must: not knowing whether half a
    /// byte is pending, it may complete that half with a nibble of another kind.
    #[track_caller]
    pub fn assert_clean_recoveries(&self, recoveries: usize) {
        let broken = self.module.violations();
        let only_halves = broken
            .iter()
            .all(|violation| violation.rule() == sim::Rule::MixedHalves);
        assert!(only_halves && broken.len() <= recoveries, "{broken:?}");
    }

    /// The traffic that some work causes.
    pub fn cost<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Traffic {
        let before = self.bus.traffic();
        work(self);
        self.bus.traffic() - before
    }

    /// One turn of a main loop that ignores errors, and rests when there is nothing to do.
    pub fn turn(&mut self, budget: Budget) -> Option<Progress> {
        let progress = self.screen.poll(self.bus.now_ms(), budget).ok();
        self.bus.advance(match progress {
            Some(Progress::More) => Duration::from_micros(200),
            Some(Progress::Wait(ms)) => Duration::from_millis(ms.into()),
            _ => Duration::from_millis(20),
        });
        progress
    }

    /// Runs that loop for a time, and on until the screen is at rest or fails.
    pub fn run(&mut self, time: Duration) {
        let end = self.bus.now() + time;
        while !matches!(self.turn(Budget::millis(3)), Some(Progress::Done) | None)
            || self.bus.now() < end
        {
            assert!(
                self.bus.now() < end + Duration::from_secs(2),
                "the screen never comes to rest"
            );
        }
    }
}
