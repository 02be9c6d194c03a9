//! Input that is piped in, a line at a time.

use super::lines::LineReader;
use super::session::{Session, TICK};
use super::viewer::Viewer;
use lcd_backpack_ui::Panel;
use std::io;
use std::sync::mpsc::{RecvTimeoutError, sync_channel};

impl<P: Panel> Session<'_, P> {
    /// Prints the glass after each line.
    pub(super) fn follow_script(&mut self) -> io::Result<()> {
        self.view(Viewer::show)?;
        let (sender, lines) = sync_channel(1);
        std::thread::spawn(move || {
            LineReader::new(io::stdin().lock()).try_for_each(|line| sender.send(line))
        });
        while !self.display.signals().must_stop() {
            self.display.signals().suspend_if_asked();
            let line = match lines.recv_timeout(TICK) {
                Ok(line) => String::from_utf8(line?).or(Err(io::Error::other(
                    "a line is not UTF-8; convert the script with iconv",
                )))?,
                Err(RecvTimeoutError::Timeout) => String::new(),
                Err(RecvTimeoutError::Disconnected) => break,
            };
            if line.trim().is_empty() {
                self.turn(None)?;
                self.view(Viewer::animate)?;
                continue;
            }
            for answer in self.obey(&line)? {
                self.print(&format!("{answer}\n"))?;
            }
            self.view(Viewer::show)?;
        }
        Ok(())
    }
}
