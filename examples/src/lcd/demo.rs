//! `lcd demo`: keys from a terminal or from a script.

use crate::display::{Display, TICK};
use crate::lines::{Input, Lines};
use crate::options::{DemoName, Options};
use crate::viewer::write_out;
use crate::{Result, values};
use crossterm::event::{self, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal;
use lcd_backpack_examples::demos::{Clock, Demo, Gallery, Monitor, TestPicture};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Key;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

const KEYS: [(&str, Key); 6] = [
    ("up", Key::Up),
    ("down", Key::Down),
    ("left", Key::Left),
    ("right", Key::Right),
    ("enter", Key::Enter),
    ("back", Key::Back),
];

struct Session {
    demo: Box<dyn Demo>,
    display: Display,
    /// `--color` overrules the demo.
    fixed_color: bool,
}

pub fn run(options: &Options, name: DemoName) -> Result {
    let demo: Box<dyn Demo> =
        match name {
            DemoName::Thermostat => Box::new(Thermostat::INITIAL),
            DemoName::Gallery => Box::new(Gallery::default()),
            DemoName::Clock => Box::new(Clock),
            DemoName::Monitor => Box::new(Monitor::new().map_err(|error| {
                format!("/proc cannot be read: {error}; the monitor needs Linux")
            })?),
            DemoName::Test => Box::new(TestPicture),
        };
    let mut session = Session {
        demo,
        display: Display::open(options)?,
        fixed_color: options.color.is_some(),
    };
    session.turn(None)?;
    if io::stdin().is_terminal() {
        session.live()?
    } else {
        session.scripted()?
    }
    session.display.finish()
}

impl Session {
    fn turn(&mut self, key: Option<Key>) -> Result {
        let now = self.display.now_ms();
        let color = self
            .display
            .screen
            .draw(|frame| self.demo.turn(key, now, frame));
        color
            .into_iter()
            .filter(|_| !self.fixed_color)
            .for_each(|color| self.display.set_color(color));
        self.display.tend()
    }

    fn scripted(&mut self) -> Result {
        self.display.picture()?;
        let lines = Lines::from_stdin();
        loop {
            match lines.next()? {
                Input::Line(line) if !line.trim().is_empty() => {
                    let key = values::pick(&line, &KEYS)
                        .map_err(|names| format!("'{line:.40}' is not a key; {names}"))?;
                    self.turn(Some(key))?;
                    self.display.picture()?;
                }
                Input::End => return Ok(()),
                _ => {
                    self.turn(None)?;
                    self.display.animate()?;
                }
            }
        }
    }

    fn live(&mut self) -> Result {
        let failed = |error: io::Error| {
            format!("the terminal failed: {error}; pipe in one key a line instead")
        };
        let stop = Arc::new(AtomicBool::new(false));
        for &signal in signal_hook::consts::TERM_SIGNALS {
            signal_hook::flag::register(signal, stop.clone()).map_err(failed)?;
        }
        let _raw = RawMode::enter().map_err(failed)?;
        write_out("Arrows move, Enter chooses, Esc goes back, q quits.\r\n")?;
        self.display.picture()?;
        while !stop.load(Ordering::Relaxed) {
            let event = if event::poll(TICK).map_err(failed)? {
                event::read().map_err(failed)?.as_key_event()
            } else {
                None
            };
            let key = match event
                .filter(|key| key.kind != KeyEventKind::Release)
                .map(|key| (key.code, key.modifiers))
            {
                Some(
                    (KeyCode::Char('q'), _) | (KeyCode::Char('c' | 'd'), KeyModifiers::CONTROL),
                ) => break,
                Some((KeyCode::Up, _)) => Some(Key::Up),
                Some((KeyCode::Down, _)) => Some(Key::Down),
                Some((KeyCode::Left, _)) => Some(Key::Left),
                Some((KeyCode::Right, _)) => Some(Key::Right),
                Some(
                    (KeyCode::Enter | KeyCode::Char(' '), _)
                    | (KeyCode::Char('j'), KeyModifiers::CONTROL),
                ) => Some(Key::Enter),
                Some((KeyCode::Esc | KeyCode::Backspace, _)) => Some(Key::Back),
                _ => None,
            };
            self.turn(key)?;
            if key.is_some() {
                self.display.picture()?
            } else {
                self.display.animate()?
            }
        }
        Ok(())
    }
}

/// Keys come at once and the cursor is hidden, until this is dropped.
struct RawMode;

impl RawMode {
    fn enter() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        Self::cursor(crossterm::cursor::Hide);
        Ok(Self)
    }

    fn cursor(command: impl crossterm::Command) {
        if io::stdout().is_terminal() {
            let _ = crossterm::execute!(io::stdout(), command);
        }
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        Self::cursor(crossterm::cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}
