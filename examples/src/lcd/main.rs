//! The `lcd` command: text and demos on a display under Linux, or on a simulated one.

mod boards;
mod check;
mod demo;
mod display;
mod driver;
mod environment;
mod lines;
#[cfg(target_os = "linux")]
mod linux;
mod options;
mod pins;
mod port;
mod probe;
mod scene;
mod simulated;
mod spelling;
mod stream;
mod text;
mod values;
mod write;

use options::Command;
use std::io::Write;
use std::process::ExitCode;

/// A failure, as one line that names its cause and its mend.
type Result<T = ()> = std::result::Result<T, String>;

/// Prints on standard output.
fn write_out(text: &str) -> Result {
    lcd_backpack_bench::terminal::write_out(text).map_err(|error| error.to_string())
}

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

fn main() -> ExitCode {
    let (options, command) = match options::parse() {
        Ok(parsed) => parsed,
        Err(message) => {
            say(&message);
            return ExitCode::from(2);
        }
    };
    let result = match command {
        Command::Print { row, rows } => write::print(options, row, &rows),
        Command::Stream { row } => stream::run(options, row),
        Command::Clear { row } => write::clear(options, row),
        Command::Backlight { state } => write::backlight(options, state),
        Command::Bar {
            row,
            percent,
            label,
            named_label,
        } => write::bar(options, row, percent, label.or(named_label)),
        Command::Notify { time, rows } => write::notify(options, time, &rows),
        Command::Probe => probe::run(&options),
        Command::Check => check::run(options),
        Command::Demo { name, store, card } => demo::run(options, name, store.as_deref(), card),
    };
    result
        .inspect_err(|message| say(message))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
