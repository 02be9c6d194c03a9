//! Draws the simulated module on standard output.

use crate::rig::name_glyphs;
use lcd_backpack_sim::{Glass, Module};
use std::io::{self, IsTerminal, Write};

/// Draws a simulated module on standard output.
#[derive(Debug)]
pub struct Viewer {
    module: Module,
    terminal: bool,
    /// What stands right above the terminal's cursor, and in how many lines.
    drawn: Option<(Glass, usize)>,
}

/// Writes to standard output at once. Its error names the cause and the mend.
pub fn write_out(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| {
        io::Error::other(format!(
            "standard output failed: {error}; keep its reader open"
        ))
    })
}

impl Viewer {
    /// It draws nothing yet.
    pub fn new(module: Module) -> Self {
        name_glyphs(&module);
        let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self {
            module,
            terminal: io::stdout().is_terminal() && !dumb,
            drawn: None,
        }
    }

    /// Something else was printed, so the next picture cannot go over the last.
    pub fn start_below(&mut self) {
        self.drawn = None;
    }

    /// As [`show`](Self::show), but only in a terminal.
    pub fn animate(&mut self) -> io::Result<()> {
        if self.terminal { self.show() } else { Ok(()) }
    }

    /// Prints plain text, or in a terminal redraws the dots in place.
    pub fn show(&mut self) -> io::Result<()> {
        let glass = self.module.glass();
        if !self.terminal {
            return write_out(&format!("{glass}\n"));
        }
        if self.drawn.as_ref().is_some_and(|drawn| drawn.0 == glass) {
            return Ok(());
        }
        let lines = Self::lines(&glass);
        let picture: String = lines
            .iter()
            .map(|line| format!("{line}\x1b[K\r\n"))
            .collect();
        write_out(&match self.drawn.replace((glass, lines.len())) {
            // Saving the cursor keeps a half-typed line of input as it is.
            Some((_, height)) if height == lines.len() => {
                format!("\x1b7\x1b[{height}F{picture}\x1b8")
            }
            _ => picture,
        })
    }

    /// Dots with their text below, or only the text if the terminal is too small.
    fn lines(glass: &Glass) -> Vec<String> {
        let (columns, rows) = crossterm::terminal::size()
            .ok()
            .filter(|size| size.0 > 0)
            .unwrap_or((80, 24));
        let (blocks, text) = (glass.to_blocks(), glass.text());
        // Four rows go two to a line, so that all of a 20x4 fits 80x24.
        let text: Vec<String> = text
            .chunks(text.len().div_ceil(2))
            .map(|rows| rows.join(" │ "))
            .collect();
        if blocks[0].chars().count() > columns.into() || blocks.len() + text.len() >= rows.into() {
            return glass.to_string().lines().map(String::from).collect();
        }
        let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let caption = text.into_iter().map(|row| {
            if plain {
                format!(" {row}")
            } else {
                format!(" \x1b[2m{row}\x1b[0m")
            }
        });
        (if plain { blocks } else { glass.to_ansi() })
            .into_iter()
            .chain(caption)
            .collect()
    }
}
