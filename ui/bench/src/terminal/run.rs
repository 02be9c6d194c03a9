//! The terminal's options, and its start and end.

use super::display::{Display, Simulated};
use super::session::{Session, Vocabulary, Waits};
use crate::spec::spec_of;
use lcd_backpack::{Config, Module, board::Board};
use lcd_backpack_sim::Spec;
use lcd_backpack_ui::Panel;
use lcd_backpack_ui::menu::console::Console;
use std::io::{self, IsTerminal};

/// Long enough for a store that is polled to save the last edit.
const LAST_MS: u32 = 20_000;

/// Runs a [`Panel`] on a module that is drawn in the terminal.
///
/// The arrows, Enter and Esc are its keys, and Page Down and Page Up its knob. Input that is piped in
/// is a script, with one of these on each line. At the keyboard, Tab takes such a line.
///
/// | Line | Does |
/// |---|---|
/// | `up`, `down`, `left`, `right`, `enter`, `back`, `cw`, `ccw` | Presses that key |
/// | `press`, `hold` | Works a single button. At the keyboard, End presses it |
/// | One character, `space` or `delete` | Types it |
/// | `wait 30` | Lets 30 seconds pass at once |
/// | One of your [`word`](Self::word)s | Calls its function |
/// | Anything else | Goes to the panel's console |
///
/// ```no_run
/// # use lcd_backpack::{Frame, Module};
/// # use lcd_backpack_ui::{Key, Panel};
/// # struct Pump { is_dry: bool }
/// # impl Panel for Pump {
/// #     fn update(&mut self, _: Option<Key>, _: u32) {}
/// #     fn draw(&mut self, _: &Frame, _: u32) {}
/// # }
/// use lcd_backpack_bench::Terminal;
///
/// fn main() -> std::io::Result<()> {
///     let mut pump = Pump { is_dry: false };
///     Terminal::new(&mut pump).word("drain", |pump| pump.is_dry = true).run(Module::LCD_20X4)
/// }
/// ```
#[derive(Debug)]
#[must_use]
pub struct Terminal<'a, P> {
    panel: &'a mut P,
    vocabulary: Vocabulary<P>,
}

impl<'a, P: Panel> Terminal<'a, P> {
    /// For this panel.
    pub fn new(panel: &'a mut P) -> Self {
        Self {
            panel,
            vocabulary: Vocabulary {
                words: Vec::new(),
                takes: |_, _| true,
                waits: Waits::AtOnce,
            },
        }
    }

    /// Adds something that happens to the machine, such as a fault. It has a function key too, from F2 on.
    pub fn word(mut self, word: &'static str, obey: fn(&mut P)) -> Self {
        self.vocabulary.words.push((word, obey));
        self
    }

    /// Types only the characters that `takes` allows. Otherwise it types all.
    pub fn typing(mut self, takes: fn(&P, char) -> bool) -> Self {
        self.vocabulary.takes = takes;
        self
    }

    /// Makes `wait` take real seconds, for a panel that waits for the world outside.
    pub fn in_real_time(mut self) -> Self {
        self.vocabulary.waits = Waits::InRealTime;
        self
    }

    /// Runs it on a module of this size, with the driver as it comes, until Ctrl-C or the end of the script.
    ///
    /// Twenty seconds then pass at once, so that a store has saved the last edit.
    pub fn run(self, module: Module) -> io::Result<()> {
        self.run_with_config(Config::new(module))
    }

    /// The same on the board and the module that your firmware's own configuration describes.
    pub fn run_with_config<B: Board, const CELLS: usize>(
        self,
        config: Config<B, CELLS>,
    ) -> io::Result<()> {
        self.run_configured(config, spec_of(config.hardware()))
    }

    /// The same on a module that may differ from what the configuration says.
    pub fn run_configured<B: Board, const CELLS: usize>(
        self,
        config: Config<B, CELLS>,
        spec: Spec,
    ) -> io::Result<()> {
        self.run_on(&mut Simulated::new(config, spec)?)
    }

    /// The same on a display of your own.
    pub fn run_on(self, display: &mut dyn Display) -> io::Result<()> {
        display.signals().defer_the_end()?;
        let (panel, vocabulary) = (self.panel, &self.vocabulary);
        let mut session = Session {
            panel,
            display,
            vocabulary,
            console: Console::new(),
            skipped_ms: 0,
        };
        session.turn(None)?;
        let ran = if io::stdin().is_terminal() {
            session.follow_keyboard()
        } else {
            session.follow_script()
        };
        // Even if the terminal has gone.
        session.wait(LAST_MS);
        ran
    }
}
