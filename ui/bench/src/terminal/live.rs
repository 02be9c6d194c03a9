//! Input from a keyboard.

use super::keyboard::{Keyboard, Stroke};
use super::session::Session;
use super::viewer::{Viewer, write_out};
use crossterm::event::{KeyCode, KeyModifiers};
use lcd_backpack_ui::{Input, Key, Panel};
use std::io;

impl<P: Panel> Session<'_, P> {
    pub(super) fn follow_keyboard(&mut self) -> io::Result<()> {
        let keyboard = Keyboard::open()?;
        write_out(&self.help())?;
        self.view(Viewer::show)?;
        // What has been typed since Tab.
        let mut line = None::<String>;
        while !self.display.signals().must_stop() {
            let stroke = match keyboard.next() {
                Stroke::Key(key)
                    if (key.code, key.modifiers) == (KeyCode::Char('j'), KeyModifiers::CONTROL) =>
                {
                    Some((KeyCode::Enter, KeyModifiers::NONE))
                }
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
                self.print("")?;
            }
            let key = match stroke {
                Some((KeyCode::Char('c' | 'd'), KeyModifiers::CONTROL)) => break,
                Some((code, KeyModifiers::NONE | KeyModifiers::SHIFT))
                    if line.is_some() || code == KeyCode::Tab =>
                {
                    line = self.edit_line(line, code)?;
                    None
                }
                Some((code, KeyModifiers::NONE | KeyModifiers::SHIFT)) if self.offer(code) => None,
                Some((KeyCode::Char('q'), _)) => break,
                Some((code, _)) => key_of(code),
                None => None,
            };
            self.turn(key)?;
            self.view(if key.is_some() {
                Viewer::show
            } else {
                Viewer::animate
            })?;
        }
        Ok(())
    }

    fn help(&self) -> String {
        let words = (2..).zip(&self.vocabulary.words);
        let hot_keys: String = words
            .map(|(n, (word, _))| format!("F{n} {word}, "))
            .collect();
        // A panel that takes typing needs its q.
        let quit = if self.is_typed_into() { "Ctrl-C" } else { "q" };
        format!(
            "Arrows move, Enter chooses, Esc goes back, {hot_keys}{quit} quits.\r\n\
             Page Down and Page Up turn the knob, End is a single button, and Tab takes a line.\r\n"
        )
    }

    /// Gives the panel a character or a hot key. Returns whether it took it.
    fn offer(&mut self, code: KeyCode) -> bool {
        match code {
            KeyCode::Char(c) if (self.vocabulary.takes)(self.panel, c) => {
                self.type_in(Input::char(c))
            }
            KeyCode::Backspace | KeyCode::Delete if self.is_typed_into() => {
                self.type_in(Input::DELETE.or(Key::Back))
            }
            KeyCode::F(number) => {
                let word = self
                    .vocabulary
                    .words
                    .get(usize::from(number).wrapping_sub(2));
                return word.inspect(|(_, obey)| obey(self.panel)).is_some();
            }
            _ => return false,
        }
        true
    }

    /// Returns the line as it then is, or `None` once it is sent or dropped.
    fn edit_line(&mut self, line: Option<String>, code: KeyCode) -> io::Result<Option<String>> {
        let mut line = line.unwrap_or_default();
        match code {
            KeyCode::Char(c) => line.push(c),
            KeyCode::Backspace => _ = line.pop(),
            KeyCode::Esc => return write_out("\r\x1b[K").map(|()| None),
            KeyCode::Enter => {
                let answers = self
                    .obey(&line)
                    .unwrap_or_else(|error| vec![error.to_string()]);
                let text: String = answers
                    .iter()
                    .map(|answer| format!("{answer}\r\n"))
                    .collect();
                return self.print(&format!("\r\n{text}")).map(|()| None);
            }
            _ => {}
        }
        write_out(&format!("\r> {line}\x1b[K"))?;
        Ok(Some(line))
    }
}

fn key_of(code: KeyCode) -> Option<Key> {
    Some(match code {
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::End => Key::Next,
        KeyCode::PageDown => Key::Clockwise,
        KeyCode::PageUp => Key::CounterClockwise,
        KeyCode::Enter | KeyCode::Char(' ') => Key::Enter,
        KeyCode::Esc | KeyCode::Backspace => Key::Back,
        _ => return None,
    })
}
