//! Reads standard input a line at a time, in bounded memory, without holding up the display.

use crate::display::TICK;
use crate::text::decode;
use crate::{Result, say};
use std::io::{self, BufRead};
use std::sync::{Arc, Condvar, Mutex};
use std::time::Instant;

const LONGEST_LINE: usize = 64 * 1024;
const BOM: &[u8] = "\u{FEFF}".as_bytes();
const SOUND: &str = "nothing panics while it holds the slot";

/// Lines that end in LF, CRLF or CR.
pub struct Splitter<R> {
    input: R,
    number: u64,
    /// Whether the last line ended in a CR. It was handed on at once, as a progress meter needs.
    after_cr: bool,
}

impl<R: BufRead> Splitter<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            number: 0,
            after_cr: false,
        }
    }

    /// The next line, of which no more is kept than shows that it is too long.
    fn read_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let bytes = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) => return Ok(Some(line).filter(|line| !line.is_empty())),
                other => other?,
            };
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte));
            let (text, ending) = bytes.split_at(end.unwrap_or(bytes.len()));
            let room = (LONGEST_LINE + BOM.len() + 1).saturating_sub(line.len());
            line.extend(text.iter().take(room));
            let (ending, used) = (ending.first().copied(), text.len() + ending.len().min(1));
            self.input.consume(used);
            let Some(ending) = ending else { continue };
            let after_cr = std::mem::replace(&mut self.after_cr, ending == b'\r');
            if !(after_cr && ending == b'\n' && line.is_empty()) {
                return Ok(Some(line));
            }
        }
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        while let Some(bytes) = self.read_bytes()? {
            self.number += 1;
            let (line, number) = (bytes.strip_prefix(BOM).unwrap_or(&bytes), self.number);
            if line.len() <= LONGEST_LINE {
                return Ok(Some(decode(line, &format!("line {number}"))));
            }
            say(&format!(
                "warning: line {number} is over 64 KiB and was skipped; end each screen with a newline"
            ));
        }
        Ok(None)
    }
}

impl<R: BufRead> Iterator for Splitter<R> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        let line = self.read_line().transpose()?;
        Some(
            line.map_err(|error| {
                format!("standard input failed: {error}; give it a file or a pipe")
            }),
        )
    }
}

pub enum Input {
    Line(String),
    Nothing,
    End,
}

/// What becomes of a line that is still waiting when the next one comes.
#[derive(Clone, Copy, PartialEq)]
pub enum Overtaken {
    Kept,
    Skipped,
}

#[derive(Default)]
struct Slot {
    line: Option<Result<String>>,
    /// Blank lines that came straight after it. They wait, since many files end in some.
    blanks: usize,
    ended: bool,
}

pub struct Lines(Arc<(Mutex<Slot>, Condvar)>);

impl Lines {
    pub fn from_stdin(overtaken: Overtaken) -> Self {
        let shared = Arc::<(Mutex<Slot>, Condvar)>::default();
        let lines = Self(shared.clone());
        std::thread::spawn(move || {
            let (slot, changed) = &*shared;
            let offer = |line| {
                let must_wait =
                    |slot: &mut Slot| overtaken == Overtaken::Kept && slot.line.is_some();
                changed
                    .wait_while(slot.lock().expect(SOUND), must_wait)
                    .expect(SOUND)
                    .line = Some(line);
                changed.notify_all();
            };
            let mut last = Instant::now();
            for line in Splitter::new(io::stdin().lock()) {
                let (failed, is_blank) = (
                    line.is_err(),
                    line.as_ref().is_ok_and(|line| line.trim().is_empty()),
                );
                if is_blank && last.elapsed() < TICK {
                    slot.lock().expect(SOUND).blanks += 1;
                } else {
                    let blanks = std::mem::take(&mut slot.lock().expect(SOUND).blanks);
                    (0..blanks).for_each(|_| offer(Ok(String::new())));
                    offer(line);
                }
                last = Instant::now();
                if failed {
                    break;
                }
            }
            slot.lock().expect(SOUND).ended = true;
            changed.notify_all();
        });
        lines
    }

    /// Waits for one tick at most.
    pub fn next(&self) -> Result<Input> {
        let (slot, changed) = &*self.0;
        let is_idle = |slot: &mut Slot| slot.line.is_none() && !slot.ended;
        let (mut slot, _) = changed
            .wait_timeout_while(slot.lock().expect(SOUND), TICK, is_idle)
            .expect(SOUND);
        changed.notify_all();
        match slot.line.take() {
            Some(line) => line.map(Input::Line),
            None if slot.ended => Ok(Input::End),
            None if std::mem::take(&mut slot.blanks) > 0 => Ok(Input::Line(String::new())),
            None => Ok(Input::Nothing),
        }
    }
}
