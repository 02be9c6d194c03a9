//! A panel on its display, and what each line of input means.

use super::display::Display;
use super::viewer::{Viewer, write_out};
use crate::drive::{TURN_MS, converse, pass_time};
use lcd_backpack_ui::menu::console::Console;
use lcd_backpack_ui::{Input, Key, Panel};
use std::io;
use std::time::Duration;

/// How often the panel has a turn while there is no input.
pub const TICK: Duration = Duration::from_millis(TURN_MS as u64);

const KEYS: [(&str, Key); 10] = [
    ("up", Key::Up),
    ("down", Key::Down),
    ("left", Key::Left),
    ("right", Key::Right),
    ("enter", Key::Enter),
    ("back", Key::Back),
    ("cw", Key::Clockwise),
    ("ccw", Key::CounterClockwise),
    ("press", Key::Next),
    ("hold", Key::Enter),
];

/// What a word does to the panel.
type Obey<P> = fn(&mut P);

/// How the time of a `wait` passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waits {
    AtOnce,
    InRealTime,
}

/// What a panel takes besides keys.
#[derive(Debug)]
pub struct Vocabulary<P> {
    pub words: Vec<(&'static str, Obey<P>)>,
    pub takes: fn(&P, char) -> bool,
    pub waits: Waits,
}

pub struct Session<'a, P> {
    pub panel: &'a mut P,
    pub display: &'a mut dyn Display,
    pub vocabulary: &'a Vocabulary<P>,
    pub console: Console,
    /// How far waits have moved the panel's clock ahead.
    pub skipped_ms: u32,
}

impl<P: Panel> Session<'_, P> {
    fn now_ms(&self) -> u32 {
        self.display.now_ms().wrapping_add(self.skipped_ms)
    }

    /// One turn of the main loop.
    pub fn turn(&mut self, key: Option<Key>) -> io::Result<()> {
        let (now_ms, own_key) = (self.now_ms(), self.display.key());
        if key.is_some() && own_key.is_some() {
            self.panel.update(own_key, now_ms);
        }
        self.panel.update(key.or(own_key), now_ms);
        self.display.show(self.panel, now_ms)
    }

    pub fn view(&mut self, view: fn(&mut Viewer) -> io::Result<()>) -> io::Result<()> {
        self.display.viewer().map_or(Ok(()), view)
    }

    /// Prints text, and keeps the next picture from being drawn over it.
    pub fn print(&mut self, text: &str) -> io::Result<()> {
        self.display.viewer().map(Viewer::start_below);
        write_out(text)
    }

    /// Whether the panel takes any typing.
    pub fn is_typed_into(&self) -> bool {
        (self.vocabulary.takes)(self.panel, '0')
    }

    pub fn type_in(&mut self, input: Input) {
        self.panel.input(input, self.now_ms());
    }

    pub fn wait(&mut self, ms: u32) {
        let now_ms = self.now_ms();
        pass_time(self.panel, now_ms, ms);
        self.skipped_ms = self.skipped_ms.wrapping_add(ms);
    }

    fn sleep(&mut self, ms: u32) -> io::Result<()> {
        let start_ms = self.now_ms();
        while self.now_ms().wrapping_sub(start_ms) < ms && !self.display.signals().must_stop() {
            std::thread::sleep(TICK);
            self.turn(None)?;
            self.view(Viewer::animate)?;
        }
        Ok(())
    }

    /// Does what a line says, and gives the panel a turn. Returns the console's answer, if it was for that.
    pub fn obey(&mut self, line: &str) -> io::Result<Vec<String>> {
        let lower = line.to_lowercase();
        let words: Vec<&str> = lower.split_whitespace().collect();
        let key = KEYS.iter().find(|(name, _)| words == [*name]);
        let own_word = self
            .vocabulary
            .words
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&words.join(" ")));
        let mut answers = Vec::new();
        match (own_word, &words[..], line.trim().parse()) {
            _ if key.is_some() => {}
            (Some((_, obey)), ..) => obey(self.panel),
            (_, ["wait", seconds @ ..], _) if self.vocabulary.waits == Waits::InRealTime => {
                self.sleep(milliseconds(seconds)?)?
            }
            (_, ["wait", seconds @ ..], _) => self.wait(milliseconds(seconds)?),
            (_, ["space"], _) if self.is_typed_into() => self.type_in(Input::char(' ')),
            (_, ["delete"], _) if self.is_typed_into() => self.type_in(Input::DELETE),
            (.., Ok(c)) if (self.vocabulary.takes)(self.panel, c) => self.type_in(Input::char(c)),
            _ => {
                let now_ms = self.now_ms();
                answers =
                    converse(self.panel, &mut self.console, line, now_ms).ok_or_else(|| {
                        let names = KEYS.map(|(name, _)| name).join(", ");
                        io::Error::other(format!("'{line:.40}' is not a key, and this panel has no console; use wait SECONDS, or one of {names}"))
                    })?;
            }
        }
        self.turn(key.map(|&(_, key)| key))?;
        Ok(answers)
    }
}

fn milliseconds(seconds: &[&str]) -> io::Result<u32> {
    match seconds
        .join(" ")
        .trim_end_matches([' ', 's'])
        .parse::<f64>()
    {
        Ok(seconds @ 0.0..=1e6) => Ok((seconds * 1000.0).round() as u32),
        _ => Err(io::Error::other(
            "wait takes 0 to 1000000 seconds; write it like `wait 30`",
        )),
    }
}
