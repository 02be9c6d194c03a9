//! The command line.

use crate::boards::BoardName;
use crate::options::Options;
use crate::report::{Result, write_out};
use crate::values::{Percent, RomName, Size};
use crate::{environment, values};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use lcd_backpack::Backlight;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Shows text and demos on an I2C character display.
///
/// Without --bus, a simulated module is drawn in the terminal. Options that describe the hardware
/// can also be set as LCD_BUS, LCD_SIZE, LCD_WRITE_ONLY and so on.
#[derive(Debug, Parser)]
#[command(name = "lcd", version, arg_required_else_help = false)]
struct Line {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Shows one argument on each row, and blanks the rest. With none, or -, the rows are standard input
    Print {
        /// Starts at this row, counted from 1, and leaves the others alone
        #[arg(long, value_name = "N", value_parser = values::row)]
        row: Option<u8>,
        #[arg(value_name = "ROW")]
        rows: Vec<OsString>,
    },
    /// Shows each line of standard input as a whole screen, with tabs between its rows
    Stream {
        /// Starts at this row, counted from 1, and leaves the others alone
        #[arg(long, value_name = "N", value_parser = values::row)]
        row: Option<u8>,
    },
    /// Blanks the display
    Clear {
        /// Blanks only this row
        #[arg(long, value_name = "N", value_parser = values::row)]
        row: Option<u8>,
    },
    /// Switches the light, for later commands too, and leaves the text
    Backlight {
        /// on or off
        #[arg(value_parser = values::backlight)]
        state: Backlight,
    },
    /// Shows a bar on one row
    Bar {
        /// The row, counted from 1
        #[arg(long, value_name = "N", default_value = "1", value_parser = values::row)]
        row: u8,
        /// How full it is. It is held to 0 to 100. With -, it is read from standard input
        #[arg(allow_negative_numbers = true, value_parser = values::percent_or_input)]
        percent: Percent,
        /// Text to stand before it
        label: Option<OsString>,
        #[arg(
            long = "label",
            hide = true,
            conflicts_with = "label",
            allow_hyphen_values = true
        )]
        named_label: Option<OsString>,
    },
    /// Covers the display for a time, and then brings back what should be there
    Notify {
        /// How long it stays
        #[arg(long = "for", value_name = "SECONDS", default_value = "5", value_parser = values::seconds)]
        time: Duration,
        #[arg(value_name = "ROW")]
        rows: Vec<OsString>,
    },
    /// Shows status pages and a menu, as a file describes them. With no file it shows this computer's address and load
    #[cfg(target_os = "linux")]
    Panel {
        /// A TOML file of keys, pages and menu rows
        file: Option<PathBuf>,
        /// Keeps the menu's values in this TOML file [default: with --bus, radio.settings.toml beside radio.toml]
        #[arg(long, value_name = "FILE", requires = "file")]
        settings: Option<PathBuf>,
    },
    /// Finds displays, and prints the options for each. It asks before it writes to an address that you have not named
    Probe,
    /// Tests the wires, the memory and the timing of a display that can be read
    Check,
    /// Runs a demo, with the arrow keys, or with one key a line from standard input
    Demo {
        #[arg(value_enum, ignore_case = true, default_value = "thermostat")]
        name: DemoName,
        /// Keeps the settings of the oven, the printer or the charger in this image of an EEPROM, which is made if it is missing
        #[arg(long, value_name = "FILE")]
        store: Option<PathBuf>,
        /// Gives the printer this folder as its card
        #[arg(long, value_name = "DIR")]
        card: Option<PathBuf>,
    },
    /// Prints a script that lets a shell complete this command
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
    /// Prints the manual page, or writes the pages of all subcommands into a folder
    Manual { folder: Option<PathBuf> },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum DemoName {
    /// A home screen and a menu
    Thermostat,
    /// A product's panel: profiles, limits, three languages, a PIN and an alarm
    Oven,
    /// A 3D printer's panel: a card, heaters, a motor and levelling
    Printer,
    /// A car charger's panel: timers, a log and home pages, on one button
    Charger,
    /// Every widget, a page each
    Gallery,
    /// The time in big digits
    Clock,
    /// Processor, memory and load
    Monitor,
    /// A picture that shows up a wrong size or ROM
    Test,
}

pub fn parse() -> Result<(Options, Command)> {
    let Line { options, command } = parse_with_environment()?;
    suit_board(&options)?;
    if options
        .size
        .zip(options.module)
        .is_some_and(|(size, part)| size != Size::of(part.module.geometry()))
    {
        return Err("--size is not the size of that --module; leave one of them out".into());
    }
    if options
        .rgb
        .is_some_and(|rgb| rgb.address == options.address())
    {
        return Err(
            "--rgb needs a second expander, at an address other than the backpack's".into(),
        );
    }
    if let Command::Demo { name, store, card } = &command {
        if store.is_some()
            && !matches!(name, DemoName::Oven | DemoName::Printer | DemoName::Charger)
        {
            return Err(
                "only the oven, the printer and the charger have a --store; use lcd demo oven"
                    .into(),
            );
        } else if card.is_some() && !matches!(name, DemoName::Printer) {
            return Err("only the printer has a --card; use lcd demo printer".into());
        }
    }
    Ok((options, command))
}

pub fn completions(shell: Shell) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Line::command(), "lcd", &mut script);
    write_out(&String::from_utf8_lossy(&script))
}

pub fn manual(folder: Option<&Path>) -> Result {
    let written = match folder {
        Some(folder) => clap_mangen::generate_to(Line::command(), folder),
        None => clap_mangen::Man::new(Line::command()).render(&mut std::io::stdout()),
    };
    written.map_err(|error| format!("the manual cannot be written: {error}"))
}

fn parse_with_environment() -> Result<Line> {
    let mut arguments: Vec<_> = shield_rows(std::env::args_os()).collect();
    let matches = Line::command()
        .try_get_matches_from(&arguments)
        .map_err(one_line)?;
    let is_given = |option: &str| {
        matches.value_source(&option.replace('-', "_")) == Some(ValueSource::CommandLine)
    };
    // A probe is for finding out what the variables may have wrong.
    let probing = matches.subcommand_name() == Some("probe");
    let is_wanted = |option: &str| !is_given(option) && (!probing || option == "bus");
    for (variable, argument) in environment::arguments(is_wanted)? {
        arguments.insert(1, argument);
        Line::try_parse_from(&arguments)
            .map_err(|error| format!("{variable}: {}", one_line(error)))?;
    }
    Line::try_parse_from(&arguments).map_err(one_line)
}

/// Keeps rows such as `-5°C` and `-----` from being taken for options, with an invisible first character.
fn shield_rows(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let (mut printing, mut literal, mut takes_number) = (false, false, false);
    arguments.map(move |argument| {
        let text = argument.to_string_lossy();
        let option =
            |rest: &str| rest.is_empty() || rest.starts_with(|c: char| c.is_ascii_alphabetic());
        // After `--`, a lone `-` is a row, and not standard input.
        let is_dash = literal && text == "-";
        literal |= printing && text == "--";
        let is_value = std::mem::replace(&mut takes_number, text == "--row" || text == "--for");
        let is_row = is_dash
            || printing
                && !is_value
                && text
                    .strip_prefix('-')
                    .is_some_and(|rest| !option(rest.strip_prefix('-').unwrap_or(rest)));
        printing |= text == "print" || text == "notify";
        if is_row {
            [OsString::from("\u{200B}"), argument].into_iter().collect()
        } else {
            argument
        }
    })
}

fn one_line(error: clap::Error) -> String {
    if matches!(
        error.kind(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion
    ) {
        error.exit();
    }
    let text = error.to_string();
    let lines = text
        .trim_start_matches("error: ")
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let cause: Vec<_> = lines
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"))
        .collect();
    let hint = if error.kind() == ErrorKind::ValueValidation {
        ""
    } else {
        "; see lcd --help"
    };
    cause.join(" ") + hint
}

/// Refuses an option that asks for what the board does not have.
fn suit_board(options: &Options) -> Result {
    let board = options.board();
    let is_double = options.size().has_two_controllers;
    let has_font = matches!(
        options.rom(),
        RomName::A00 | RomName::Ascii | RomName::Cyrillic | RomName::Western
    );
    let refusals = [
        (
            options.wiring.is_some() && !board.is_wired(),
            "has fixed pins; leave out --wiring",
        ),
        (
            is_double && board != BoardName::Pcf8574,
            "has one controller; use a --size up to 40x2 or 20x4",
        ),
        (
            is_double && options.pins().rw.is_none(),
            "needs the second E of this size as rw in --wiring",
        ),
        (
            options.top_half.is_some() && !is_double,
            "has one controller at this --size; leave out --top-half",
        ),
        (
            options.clone_backlight && board != BoardName::RgbPlate,
            "is no rgb-plate; leave out --clone-backlight",
        ),
        (
            options.contrast.is_some() && board != BoardName::St7032,
            "has no contrast to set; leave out --contrast",
        ),
        (
            options.volts.is_some() && board != BoardName::St7032,
            "need not know its supply; leave out --volts",
        ),
        (
            options.thorough && !options.is_readable() && options.board.is_some(),
            "cannot be read like this; leave out --thorough",
        ),
        (
            options.max_write.get() < 2 && !board.has_pcf8574(),
            "needs a --max-write of 2 or more",
        ),
        (
            board == BoardName::Ws0010 && !has_font,
            "has no such font; use --rom a00, cyrillic or western",
        ),
    ];
    match refusals.into_iter().find(|refusal| refusal.0) {
        Some((_, why)) => Err(format!("--board {board} {why}")),
        None => Ok(()),
    }
}
