//! Keys from a terminal, which is put back as it was found.

use super::session::TICK;
use crossterm::event::{self, KeyEvent, KeyEventKind};
use crossterm::{cursor, terminal};
use std::io::{self, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};

/// Keys come at once and the cursor is hidden, until this is dropped.
pub struct Keyboard(Receiver<KeyEvent>);

pub enum Stroke {
    Key(KeyEvent),
    Nothing,
    /// The terminal has been closed.
    Gone,
}

impl Keyboard {
    pub fn open() -> io::Result<Self> {
        let (sender, receiver) = sync_channel(16);
        let keyboard = Self(receiver);
        keyboard.take()?;
        // Reading a terminal that has been closed may never return, so that is left to a thread.
        std::thread::spawn(move || {
            while let Ok(event) = event::read() {
                let key = event
                    .as_key_event()
                    .filter(|key| key.kind != KeyEventKind::Release);
                if key.is_some_and(|key| sender.send(key).is_err()) {
                    break;
                }
            }
        });
        Ok(keyboard)
    }

    /// Waits for one tick at most.
    pub fn next(&self) -> Stroke {
        match self.0.recv_timeout(TICK) {
            Ok(key) => Stroke::Key(key),
            Err(RecvTimeoutError::Timeout) if io::stdin().is_terminal() => Stroke::Nothing,
            Err(_) => Stroke::Gone,
        }
    }

    pub fn take(&self) -> io::Result<()> {
        terminal::enable_raw_mode().map_err(|error| {
            io::Error::other(format!(
                "the terminal failed: {error}; pipe in one key a line instead"
            ))
        })?;
        set_cursor(cursor::Hide);
        Ok(())
    }

    pub fn give_back(&self) {
        set_cursor(cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}

fn set_cursor(command: impl crossterm::Command) {
    if io::stdout().is_terminal() {
        let _ = crossterm::execute!(io::stdout(), command);
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        self.give_back();
    }
}

/// Ends the process as a power cut would, with no more turns and no save. The terminal is put back first.
pub fn exit_at_once() -> ! {
    if terminal::is_raw_mode_enabled().unwrap_or(false) {
        set_cursor(cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
    std::process::exit(0)
}
