//! Reads standard input a line at a time, in bounded memory, without holding up the display.

use crate::display::TICK;
use crate::report::{Result, say};
use crate::text::decode;
use lcd_backpack_bench::terminal::LineReader;
use std::io;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Instant;

const SOUND: &str = "nothing panics while it holds the slot";

/// The lines of standard input, as text.
pub fn read_lines() -> impl Iterator<Item = Result<String>> {
    let lines = (1u64..).zip(LineReader::new(io::stdin().lock()));
    lines.filter_map(|(number, line)| match line {
        Ok(line) if line.len() > LineReader::<io::StdinLock<'_>>::LONGEST => {
            say(&format!("warning: line {number} is over 64 KiB and was skipped; end each screen with a newline"));
            None
        }
        Ok(line) => Some(Ok(decode(&line, &format!("line {number}")))),
        Err(error) => Some(Err(error.to_string())),
    })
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
            for line in read_lines() {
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
