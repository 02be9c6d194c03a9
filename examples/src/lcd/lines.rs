//! Reads standard input a line at a time, in bounded memory, without holding up the display.

use crate::display::TICK;
use crate::{Result, say};
use std::io::{self, BufRead, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use unicode_normalization::UnicodeNormalization;

const LONGEST_LINE: usize = 64 * 1024;
const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Makes text of bytes, with accents joined to their letters. `place` names them in a warning.
pub fn decode(bytes: &[u8], place: &str) -> String {
    if let Err(error) = str::from_utf8(bytes) {
        let utf16 = bytes.starts_with(&[0xFF, 0xFE]) || bytes.starts_with(&[0xFE, 0xFF]);
        let (at, source) = (
            error.valid_up_to(),
            if utf16 { "UTF-16" } else { "its encoding" },
        );
        say(&format!(
            "warning: {place} is invalid UTF-8 (byte {} is {:#04x}), which shows as ?; convert it from {source} with iconv",
            at + 1,
            bytes[at]
        ));
    }
    strip_escapes(&String::from_utf8_lossy(bytes))
        .nfc()
        .collect()
}

/// Removes colour codes and the like whole. Dropping only their ESC would leave `[32m` on the glass.
fn strip_escapes(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or("");
    let rest = parts.map(|part| {
        let after_parameters = part.trim_start_matches(|c| matches!(c, ' '..='?'));
        after_parameters
            .strip_prefix(|c| matches!(c, '@'..='~'))
            .unwrap_or(after_parameters)
    });
    [first].into_iter().chain(rest).collect()
}

/// The next line without its ending, or `None` at the end of input.
fn read_line(input: &mut impl BufRead, number: &mut u64) -> io::Result<Option<String>> {
    loop {
        let mut bytes = Vec::new();
        if input
            .take((LONGEST_LINE + BOM.len() + 2) as u64)
            .read_until(b'\n', &mut bytes)?
            == 0
        {
            return Ok(None);
        }
        *number += 1;
        let line = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let line = line.strip_prefix(BOM).unwrap_or(line);
        if line.len() <= LONGEST_LINE {
            if line.contains(&b'\r') {
                static SAID: std::sync::Once = std::sync::Once::new();
                SAID.call_once(|| say(&format!("warning: line {number} holds a CR, which ends no line; convert with tr '\\r' '\\n'")));
            }
            return Ok(Some(decode(line, &format!("line {number}"))));
        }
        say(&format!(
            "warning: line {number} is over 64 KiB and was skipped; end each screen with a newline"
        ));
        if !bytes.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
    }
}

pub enum Input {
    Line(String),
    Nothing,
    End,
}

pub struct Lines(Receiver<io::Result<String>>);

impl Lines {
    pub fn from_stdin() -> Self {
        let (sender, receiver) = sync_channel(1);
        std::thread::spawn(move || {
            let (mut input, mut number) = (io::stdin().lock(), 0);
            while let Some(line) = read_line(&mut input, &mut number).transpose() {
                if sender.send(line).is_err() {
                    break;
                }
            }
        });
        Self(receiver)
    }

    /// Waits for one tick at most.
    pub fn next(&self) -> Result<Input> {
        match self.0.recv_timeout(TICK) {
            Ok(Ok(line)) => Ok(Input::Line(line)),
            Ok(Err(error)) => Err(format!(
                "standard input failed: {error}; give it a file or a pipe"
            )),
            Err(RecvTimeoutError::Timeout) => Ok(Input::Nothing),
            Err(RecvTimeoutError::Disconnected) => Ok(Input::End),
        }
    }
}
