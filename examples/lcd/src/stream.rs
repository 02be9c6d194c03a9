//! `lcd stream`.

use crate::display::Display;
use crate::lines::{Input, Lines, Overtaken};
use crate::options::Options;
use crate::report::{Result, say};
use crate::scene::{Content, Scene};
use crate::text::fit;
use crate::write::reach;
use std::io::IsTerminal;

/// Between two steps the scene stays as it is.
const STEP_MS: u32 = lcd_backpack_ui::Marquee::STEP_MS as u32;

#[derive(Default)]
struct Row {
    text: String,
    since: u32,
}

impl Row {
    /// A row with the same words, as when a number in it changes, goes on scrolling from where it is.
    fn set(&mut self, text: &str, now: u32) {
        if !self
            .text
            .matches(char::is_alphabetic)
            .eq(text.matches(char::is_alphabetic))
        {
            self.since = now;
        }
        text.clone_into(&mut self.text);
    }
}

struct Stream {
    options: Options,
    writer: u64,
    first: usize,
    /// As many as any line has had.
    rows: Vec<Row>,
    has_warned: bool,
}

impl Stream {
    fn take(&mut self, scene: &mut Scene, line: &str, now: u32) {
        let room = scene.rows.len().saturating_sub(self.first);
        let has_more = line
            .split('\t')
            .skip(room)
            .any(|text| !text.trim().is_empty());
        if has_more && !std::mem::replace(&mut self.has_warned, true) {
            say(&format!(
                "warning: a line has more rows than the {room} that fit; the rest are left out"
            ));
        }
        // Padding must not make a row scroll.
        let mut texts: Vec<_> = line
            .split('\t')
            .map(|text| text.trim_end_matches(' '))
            .take(room)
            .collect();
        texts.resize(texts.len().max(self.rows.len()), "");
        self.rows.resize_with(texts.len(), Row::default);
        let slots = scene.free_slots(self.first..self.first + texts.len());
        for ((index, row), text) in
            (self.first..)
                .zip(&mut self.rows)
                .zip(fit(&texts, &self.options, usize::MAX, slots))
        {
            row.set(&text, now);
            scene.put(index, Content::Text(String::new()), self.writer);
        }
    }

    /// A row that another command has written over stays so until the next line.
    fn scroll(&self, scene: &mut Scene, elapsed: impl Fn(&Row) -> u32) {
        for (index, row) in (self.first..).zip(&self.rows) {
            // A character takes two cells at most.
            let may_scroll = 2 * row.text.chars().count() > self.options.size().columns().into();
            let elapsed = if may_scroll {
                elapsed(row) / STEP_MS * STEP_MS
            } else {
                0
            };
            scene.amend(
                index,
                Content::Marquee(row.text.clone(), elapsed),
                self.writer,
            );
        }
    }
}

pub fn run(options: Options, row: Option<u8>) -> Result {
    let mut display = Display::open(options, reach(row))?;
    let (options, writer, first) = (
        display.options.clone(),
        display.writer,
        display.index_of(row)?,
    );
    let mut stream = Stream {
        options,
        writer,
        first,
        rows: Vec::new(),
        has_warned: false,
    };
    // The simulated module prints every screen, and has no bus to wait for.
    let overtaken = if display.viewer.is_some() {
        Overtaken::Kept
    } else {
        Overtaken::Skipped
    };
    let (lines, typed) = (Lines::from_stdin(overtaken), std::io::stdin().is_terminal());
    // Without `--row`, every row is the stream's from the start.
    let mut opening = row.is_none().then(|| "\t".repeat(3));
    loop {
        let line = match lines.next()? {
            Input::Line(line) => Some(line),
            Input::Nothing => None,
            Input::End => break,
        };
        let now = display.now_ms();
        // Another command may have said what the size is.
        stream.options.size = display.options.size;
        let edit = |scene: &mut Scene| {
            opening
                .take()
                .iter()
                .chain(&line)
                .for_each(|line| stream.take(scene, line, now));
            stream.scroll(scene, |row| now.wrapping_sub(row.since));
        };
        display.tend(edit, None)?;
        if line.is_some() {
            if typed {
                display.start_below();
            }
            display.picture()?
        } else {
            display.animate()?
        }
        display.signals().suspend_if_asked();
    }
    // Nothing will scroll any more, so leave each row at its start.
    display.finish(|scene| {
        opening.iter().for_each(|line| stream.take(scene, line, 0));
        stream.scroll(scene, |_| 0);
    })?;
    display.animate()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_text_starts_at_its_start_and_one_whose_clock_ticks_does_not() {
        let mut row = Row::default();
        for (now, text, since) in [
            (1, "The Well-Tempered Clavier: Prelude 9:59", 1),
            (2, "The Well-Tempered Clavier: Prelude 10:00", 1),
            (3, "The Well-Tempered Clavier: Fugue 10:00", 3),
        ] {
            row.set(text, now);
            assert_eq!(row.since, since);
        }
    }
}
