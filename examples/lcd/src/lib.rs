//! The `lcd` command: text and demos on a display under Linux, or on a simulated one.
//!
//! A daemon would have to be set up, so `lcd` processes take turns instead. In a turn, one locks the device,
//! loads the scene that they all share, changes its rows, draws them all, and stores the scene with what the
//! controller now holds. So any of them can repair the whole display. The scene is marked while a turn lasts,
//! which tells the next process that one was killed and may have left half a byte.

mod boards;
mod check;
mod command;
mod connection;
mod demo;
pub mod demos;
mod display;
mod driver;
mod environment;
mod lines;
#[cfg(target_os = "linux")]
mod linux;
mod options;
#[cfg(target_os = "linux")]
pub mod panel;
mod pins;
mod port;
mod probe;
mod report;
mod scene;
mod simulated;
mod spelling;
mod stage;
mod stream;
mod text;
mod values;
mod write;

use command::Command;
use report::say;
use std::process::ExitCode;

/// Does what the command line says.
pub fn run() -> ExitCode {
    let (options, command) = match command::parse() {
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
        #[cfg(target_os = "linux")]
        Command::Panel { file, settings } => panel::run(options, file.as_deref(), settings),
        Command::Completions { shell } => command::completions(shell),
        Command::Manual { folder } => command::manual(folder.as_deref()),
        Command::Probe => probe::run(&options),
        Command::Check => check::run(options),
        Command::Demo { name, store, card } => demo::run(options, name, store.as_deref(), card),
    };
    result
        .inspect_err(|message| say(message))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
