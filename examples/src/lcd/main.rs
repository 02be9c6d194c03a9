//! The `lcd` command: text and demos on a backpack under Linux, or on a simulated one.

mod demo;
mod display;
mod lines;
#[cfg(target_os = "linux")]
mod linux;
mod options;
mod pins;
mod port;
mod probe;
mod simulated;
mod stream;
mod values;
mod viewer;

use display::Display;
use options::{Command, Options};
use std::io::Write;
use std::process::ExitCode;

/// A failure, as one line that names its cause and its mend.
type Result<T = ()> = std::result::Result<T, String>;

/// Prints one line on standard error. Control characters in it do not reach the terminal.
fn say(message: &str) {
    let plain: String = message
        .chars()
        .map(|c| if c.is_control() { '?' } else { c })
        .collect();
    let raw = crossterm::terminal::is_raw_mode_enabled().unwrap_or(false);
    let _ = writeln!(
        std::io::stderr(),
        "lcd: {plain}{}",
        if raw { "\r" } else { "" }
    );
}

fn print(options: &Options, rows: &[std::ffi::OsString]) -> Result {
    let mut display = Display::open(options)?;
    display.screen.draw(|frame| {
        for (number, row) in (0..frame.area().height()).zip(rows) {
            frame.row(number).write_line(&lines::decode(
                row.as_encoded_bytes(),
                &format!("row {}", number + 1),
            ));
        }
    });
    display.finish()?;
    display.picture()
}

fn main() -> ExitCode {
    let (options, command) = match options::parse() {
        Ok(parsed) => parsed,
        Err(message) => {
            say(&message);
            return ExitCode::from(2);
        }
    };
    let result = match command {
        Command::Print { rows } => print(&options, &rows),
        Command::Stream => stream::run(&options),
        Command::Probe => probe::run(&options),
        Command::Demo { name, store } => demo::run(&options, name, store.as_deref()),
    };
    result
        .inspect_err(|message| say(message))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
