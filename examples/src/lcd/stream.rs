//! `lcd stream`.

use crate::Result;
use crate::display::Display;
use crate::lines::{Input, Lines};
use crate::options::Options;
use lcd_backpack_ui::Marquee;
use std::io::IsTerminal;

#[derive(Default)]
struct Row {
    text: String,
    since: u32,
}

impl Row {
    /// A row that is mostly the same, as when a number in it changes, goes on scrolling from where it is.
    fn set(&mut self, text: &str, now: u32) {
        let same = self
            .text
            .chars()
            .zip(text.chars())
            .filter(|(old, new)| old == new)
            .count();
        if same * 2 <= text.chars().count() {
            self.since = now;
        }
        text.clone_into(&mut self.text);
    }
}

fn draw(display: &mut Display, rows: &[Row], elapsed: impl Fn(&Row) -> u32) {
    display.screen.draw(|frame| {
        (0..).zip(rows).for_each(|(number, row)| {
            frame
                .row(number)
                .draw(Marquee::new(&row.text, elapsed(row)))
        });
    });
}

pub fn run(options: &Options) -> Result {
    let mut display = Display::open(options)?;
    let mut rows: Vec<Row> = (0..options.size().geometry.rows())
        .map(|_| Row::default())
        .collect();
    let (lines, typed) = (Lines::from_stdin(), std::io::stdin().is_terminal());
    loop {
        let (input, now) = (lines.next()?, display.now_ms());
        match &input {
            Input::Line(line) => {
                // Padding must not make a row scroll.
                let mut texts = line.split('\t').map(|text| text.trim_end_matches(' '));
                rows.iter_mut()
                    .for_each(|row| row.set(texts.next().unwrap_or(""), now));
                display
                    .viewer
                    .iter_mut()
                    .filter(|_| typed)
                    .for_each(|viewer| viewer.start_below());
            }
            Input::Nothing => {}
            Input::End => break,
        }
        draw(&mut display, &rows, |row| now.wrapping_sub(row.since));
        display.tend()?;
        if matches!(input, Input::Line(_)) {
            display.picture()?
        } else {
            display.animate()?
        }
    }
    // Nothing will scroll any more, so leave each row at its start.
    draw(&mut display, &rows, |_| 0);
    display.finish()?;
    display.animate()
}
