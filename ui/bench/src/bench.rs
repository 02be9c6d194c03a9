//! A panel, worked by a test.

use crate::drive::{TURN_MS, converse, pass_time};
use crate::{rig::Rig, spec::spec_of};
use lcd_backpack::{Config, Module, board::Board};
use lcd_backpack_sim::{self as sim, Glass, Spec};
use lcd_backpack_ui::menu::console::Console;
use lcd_backpack_ui::{Input, Key, Panel};

/// Keys this far apart do not count as quick.
const CALM_MS: u32 = 200;

/// A [`Panel`] on a simulated module, with a clock of its own. It draws after each thing that you do.
///
/// The glyphs of the libraries read as their characters, such as `→` and `🔒`.
///
/// ```
/// # use {lcd_backpack::*, lcd_backpack_bench::Bench, lcd_backpack_ui::{Key, Panel}};
/// # struct Counter(i32);
/// # impl Panel for Counter {
/// #     fn update(&mut self, key: Option<Key>, _: u32) { self.0 += i32::from(key.map_or(0, Key::value_step)) }
/// #     fn draw(&mut self, frame: &Frame, _: u32) { frame.row(0).print(self.0); }
/// # }
/// let mut bench = Bench::new(Module::LCD_16X2, Counter(0));
/// bench.turn(3).assert_shows(&["3"]);
/// ```
#[derive(Debug)]
pub struct Bench<P> {
    /// To look at, and to change as the machine would.
    pub panel: P,
    /// The panel's clock, which starts at zero.
    pub now_ms: u32,
    /// That of the serial port.
    pub console: Console,
    rig: Rig,
}

impl<P: Panel> Bench<P> {
    /// On a module of this size, with the driver as it comes.
    pub fn new(module: Module, panel: P) -> Self {
        Self::with_config(Config::new(module), panel)
    }

    /// On the board and the module that your firmware's own configuration describes.
    pub fn with_config<B: Board, const CELLS: usize>(config: Config<B, CELLS>, panel: P) -> Self {
        Self::configured(config, spec_of(config.hardware()), panel)
    }

    /// On a module that may differ from what the configuration says.
    pub fn configured<B: Board, const CELLS: usize>(
        config: Config<B, CELLS>,
        spec: Spec,
        panel: P,
    ) -> Self {
        let mut bench = Self {
            panel,
            now_ms: 0,
            console: Console::new(),
            rig: Rig::new(config, spec),
        };
        bench.after(0, None);
        bench
    }

    /// Presses a key, a fifth of a second after the last.
    pub fn press(&mut self, key: Key) -> &mut Self {
        self.after(CALM_MS, Some(key))
    }

    /// Presses Enter.
    pub fn click(&mut self) -> &mut Self {
        self.press(Key::Enter)
    }

    /// Turns the knob slowly: clockwise, or for a negative count the other way.
    pub fn turn(&mut self, detents: i32) -> &mut Self {
        self.turn_at(CALM_MS, detents)
    }

    /// Turns it so fast that values accelerate.
    pub fn spin(&mut self, detents: i32) -> &mut Self {
        self.wait(CALM_MS).turn_at(TURN_MS, detents)
    }

    /// Types each character, as on a keypad.
    pub fn type_text(&mut self, text: &str) -> &mut Self {
        text.chars()
            .fold(self, |bench, c| bench.input(Input::char(c)))
    }

    /// Gives it any other input, such as [`Input::DELETE`].
    pub fn input(&mut self, input: Input) -> &mut Self {
        self.now_ms = self.now_ms.wrapping_add(CALM_MS);
        self.panel.input(input, self.now_ms);
        self.draw()
    }

    /// Lets the time pass, with the main loop running.
    pub fn wait(&mut self, ms: u32) -> &mut Self {
        let before_last = ms.saturating_sub(1);
        pass_time(&mut self.panel, self.now_ms, before_last);
        self.now_ms = self.now_ms.wrapping_add(before_last);
        self.after(ms - before_last, None)
    }

    /// One turn of the main loop, so long after the last.
    pub fn after(&mut self, ms: u32, key: Option<Key>) -> &mut Self {
        self.now_ms = self.now_ms.wrapping_add(ms);
        self.panel.update(key, self.now_ms);
        self.draw()
    }

    /// Draws, with no update before it.
    pub fn draw(&mut self) -> &mut Self {
        self.rig.show(&mut self.panel, self.now_ms);
        self
    }

    /// Sends a line to the console, and returns the lines of its answer.
    ///
    /// # Panics
    /// If the panel has no [`answer`](Panel::answer).
    #[track_caller]
    pub fn send(&mut self, line: &str) -> Vec<String> {
        let answer = converse(&mut self.panel, &mut self.console, line, self.now_ms);
        self.draw();
        answer.expect("the panel has no console; write its `answer`")
    }

    /// Drops the panel with no warning, and starts `panel` in its place, on a blank module and at time zero.
    ///
    /// Give both a clone of one [`Eeprom`](crate::Eeprom) to see what has been saved.
    pub fn cut_power(&mut self, panel: P) -> &mut Self {
        self.rig.cut_power();
        (self.panel, self.now_ms, self.console) = (panel, 0, Console::new());
        self.after(0, None)
    }

    /// Asserts the text on the glass, and that the driver has broken no rule. Blanks at the end of a row,
    /// and blank last rows, may be left out.
    #[track_caller]
    pub fn assert_shows(&mut self, rows: &[&str]) -> &mut Self {
        self.rig.module.assert_shows(rows);
        self
    }

    /// Sends a line to the console, and asserts its one line of answer.
    #[track_caller]
    pub fn assert_answers(&mut self, line: &str, answer: &str) -> &mut Self {
        assert_eq!(self.send(line), [answer], "the answer to `{line}`");
        self
    }

    /// What the module shows.
    pub fn glass(&self) -> Glass {
        self.rig.module.glass()
    }

    /// The module, to name your own glyphs or to inject faults.
    pub fn module(&self) -> &sim::Module {
        &self.rig.module
    }

    fn turn_at(&mut self, gap_ms: u32, detents: i32) -> &mut Self {
        let key = if detents < 0 {
            Key::CounterClockwise
        } else {
            Key::Clockwise
        };
        (0..detents.unsigned_abs()).fold(self, |bench, _| bench.after(gap_ms, Some(key)))
    }
}
