//! `lcd demo`: keys from a terminal or from a script.

use crate::display::{Display, Reach};
use crate::lines::{Input, Lines, Overtaken};
use crate::options::{DemoName, Options};
use crate::terminal::{Keyboard, Stroke};
use crate::values::RomName;
use crate::viewer::write_out;
use crate::{Result, say, values};
use crossterm::event::{KeyCode, KeyModifiers};
use lcd_backpack_examples::demos::{Clock, Demo, Eeprom, Gallery, Monitor, Oven, TestPicture};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::menu::store::Found;
use lcd_backpack_ui::{self as ui, ButtonLayout, Buttons, Contacts, Key};
use std::io::{self, IsTerminal};
use std::path::Path;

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
    /// Those of a plate.
    buttons: Buttons,
}

pub fn run(options: Options, name: DemoName, store: Option<&Path>) -> Result {
    let demo: Box<dyn Demo> =
        match name {
            DemoName::Thermostat => Box::new(Thermostat::INITIAL),
            DemoName::Oven => Box::new(start_oven(store)?),
            DemoName::Gallery => Box::new(Gallery::default()),
            DemoName::Clock => Box::new(Clock),
            DemoName::Monitor => Box::new(Monitor::new().map_err(|error| {
                format!("/proc cannot be read: {error}; the monitor needs Linux")
            })?),
            DemoName::Test if options.rom() == RomName::Cyrillic => Box::new(TestPicture::CYRILLIC),
            DemoName::Test => Box::new(TestPicture::USUAL),
        };
    let mut session = Session {
        demo,
        display: Display::open(options, Reach::Whole)?,
        buttons: Buttons::new(ButtonLayout::Five),
    };
    session.display.signals().defer_the_end()?;
    session.turn(None)?;
    let ran = if io::stdin().is_terminal() {
        session.live()
    } else {
        session.scripted()
    };
    // What was changed is saved even if the terminal has gone.
    let ended = session.demo.end(session.display.now_ms());
    ran.and(ended)?;
    session.display.finish(|_| {})
}

fn start_oven(store: Option<&Path>) -> Result<Oven> {
    let name = store.unwrap_or(Path::new("")).display();
    let unusable = |error: &dyn std::fmt::Display| {
        format!("{name} cannot be the store: {error}; name another file")
    };
    let eeprom = store.map_or(Ok(Eeprom::in_ram()), Eeprom::open);
    let (oven, found) =
        Oven::start(eeprom.map_err(|error| unusable(&error))?).map_err(|error| unusable(&error))?;
    match found {
        Found::Settings | Found::Erased => {}
        Found::Damaged => say(&format!(
            "warning: {name} is damaged; starting from the defaults"
        )),
        _ => say(&format!(
            "warning: {name} holds foreign data, which a save will replace; starting from the defaults"
        )),
    }
    Ok(oven)
}

impl Session {
    fn turn(&mut self, key: Option<Key>) -> Result {
        let now = self.display.now_ms();
        let pressed = self
            .buttons
            .poll(Contacts::closed(self.display.buttons), now);
        // If the bus has to be tried again, the key is not given twice.
        let mut key = key.or(pressed);
        self.display.tend(
            |_| {},
            Some(&mut |frame| self.demo.turn(key.take(), now, frame)),
        )
    }

    /// Returns the key that a line names. Anything else that the demo understands is done here.
    fn read(&mut self, line: &str) -> Result<Option<Key>> {
        let names = match values::pick(line, &KEYS) {
            Ok(key) => return Ok(Some(key)),
            Err(names) => names,
        };
        let (word, words) = (line.trim().to_lowercase(), self.demo.words());
        let typed = match line.trim().parse() {
            Ok(c @ '0'..='9') => Some(ui::Input::char(c)),
            Ok(c) => self.demo.takes_letters().then_some(ui::Input::char(c)),
            Err(_) if word == "space" => Some(ui::Input::char(' ')),
            Err(_) => (word == "delete").then_some(ui::Input::DELETE),
        };
        let now = self.display.now_ms();
        if words.contains(&word.as_str()) {
            self.demo.obey(&word);
        } else if !typed.is_some_and(|typed| self.demo.take(typed, now)) {
            let answer = self.demo.converse(line, now);
            write_out(&answer.ok_or_else(|| format!("'{line:.40}' is not a key; {names}"))?)?;
            self.display.start_below();
        }
        Ok(None)
    }

    /// Gives the demo a character or a hot key from the terminal. Returns whether it took it.
    fn offer(&mut self, code: KeyCode) -> bool {
        let input = match code {
            KeyCode::Char(c) => ui::Input::char(c),
            KeyCode::Backspace | KeyCode::Delete => ui::Input::DELETE.or(Key::Back),
            KeyCode::F(number) => {
                let word = self.demo.words().get(usize::from(number).wrapping_sub(2));
                return word.inspect(|word| self.demo.obey(word)).is_some();
            }
            _ => return false,
        };
        self.demo.take(input, self.display.now_ms())
    }

    fn scripted(&mut self) -> Result {
        self.display.picture()?;
        let lines = Lines::from_stdin(Overtaken::Kept);
        while !self.display.signals().must_stop() {
            self.display.signals().suspend_if_asked();
            match lines.next()? {
                Input::Line(line) if !line.trim().is_empty() => {
                    let key = self.read(&line)?;
                    self.turn(key)?;
                    self.display.picture()?;
                }
                Input::End => return Ok(()),
                _ => {
                    self.turn(None)?;
                    self.display.animate()?;
                }
            }
        }
        Ok(())
    }

    fn live(&mut self) -> Result {
        let keyboard = Keyboard::open()?;
        let hot_keys: String = (2..)
            .zip(self.demo.words())
            .map(|(n, word)| format!("F{n} {word}, "))
            .collect();
        // A demo with hot keys takes typing too, and needs its q.
        let quit = if hot_keys.is_empty() { "q" } else { "Ctrl-C" };
        write_out(&format!(
            "Arrows move, Enter chooses, Esc goes back, {hot_keys}{quit} quits.\r\n"
        ))?;
        self.display.picture()?;
        while !self.display.signals().must_stop() {
            let stroke = match keyboard.next() {
                Stroke::Key(key) => Some((key.code, key.modifiers)),
                Stroke::Nothing => None,
                Stroke::Gone => break,
            };
            if self.display.signals().must_suspend()
                || stroke == Some((KeyCode::Char('z'), KeyModifiers::CONTROL))
            {
                keyboard.give_back();
                self.display.signals().suspend();
                keyboard.take()?;
                self.display.start_below();
            }
            let key = match stroke {
                Some((KeyCode::Char('c' | 'd'), KeyModifiers::CONTROL)) => break,
                Some((code, KeyModifiers::NONE | KeyModifiers::SHIFT)) if self.offer(code) => None,
                Some((KeyCode::Char('q'), _)) => break,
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
