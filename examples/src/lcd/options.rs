//! The command line.

use crate::boards::BoardName;
use crate::pins::{Cathodes, Pins};
use crate::values::{self, Part, Percent, RomName, Size};
use crate::{Result, environment};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use lcd_backpack::board::{Supply, TopHalf};
use lcd_backpack::{Address, Backlight, Color, Module};
use std::ffi::OsString;
use std::num::NonZeroU8;
use std::path::PathBuf;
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
    /// Shows one argument on each row, clipped, and blanks the rest. With none, or -, the rows are standard input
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
    /// Finds displays, and prints the options for each. It asks before it writes to an address that you have not named
    Probe,
    /// Tests the wires, the memory and the timing of a display that can be read
    Check,
    /// Runs a demo, with the arrow keys, or with one key a line from standard input
    Demo {
        #[arg(value_enum, ignore_case = true, default_value = "thermostat")]
        name: DemoName,
        /// Keeps the oven's or the printer's settings in this image of an EEPROM, which is made if it is missing
        #[arg(long, value_name = "FILE")]
        store: Option<PathBuf>,
        /// Gives the printer this folder as its card
        #[arg(long, value_name = "DIR")]
        card: Option<PathBuf>,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum DemoName {
    /// A home screen and a menu
    Thermostat,
    /// A product's panel: profiles, limits, three languages, a PIN and an alarm
    Oven,
    /// A 3D printer's panel: a card, heaters, a motor and levelling
    Printer,
    /// Every widget, a page each
    Gallery,
    /// The time in big digits
    Clock,
    /// Processor, memory and load
    Monitor,
    /// A picture that shows up a wrong size or ROM
    Test,
}

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "The hardware")]
pub struct Options {
    /// An i2c-dev device, such as /dev/i2c-1, or its number
    #[arg(long, global = true, value_name = "PATH", value_parser = values::bus)]
    pub bus: Option<PathBuf>,
    /// What the display is on [default: pcf8574]
    #[arg(long, global = true, value_enum, ignore_case = true)]
    pub board: Option<BoardName>,
    /// The 7-bit address [default: the board's usual one]
    #[arg(long, global = true, value_parser = values::address)]
    pub address: Option<Address>,
    /// Columns and rows, or 16x1-split for a 16x1 wired as 8x2 [default: 16x2]
    #[arg(long, global = true, value_parser = values::size)]
    pub size: Option<Size>,
    /// The character ROM [default: a00]
    #[arg(long, global = true, value_enum, ignore_case = true)]
    pub rom: Option<RomName>,
    /// C162LDBSYLG6WT, 162J-BC-BW, LT-1604A-203, DEM-16227-SBH-PW-N or LC162E-FFDCH6-D
    #[arg(long, global = true, value_name = "NAME", value_parser = values::part)]
    pub module: Option<Part>,
    /// common, common-inverted, mjkdz, lcdxio, or pins: rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:high
    #[arg(long, global = true, value_parser = Pins::parse)]
    pub wiring: Option<Pins>,
    /// On a 40x4, the pin that the top half's E is on: e or rw [default: e]
    #[arg(long, global = true, value_name = "PIN", value_parser = values::top_half)]
    pub top_half: Option<TopHalf>,
    /// The rgb-plate is a clone, with its backlight on GPA5
    #[arg(long, global = true)]
    pub clone_backlight: bool,
    /// The supply of an st7032: 3.3 or 5 [default: 3.3]
    #[arg(long, global = true, value_parser = values::volts)]
    pub volts: Option<Supply>,
    /// The contrast of an st7032, from 0 to 63
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=63))]
    pub contrast: Option<u8>,
    /// The speed that the bus runs at. This does not set it [default: what Linux says, or else 400]
    #[arg(long, global = true, value_name = "KHZ", value_parser = values::khz)]
    pub bus_khz: Option<u16>,
    /// Never read: R/W is grounded, or no checks are wanted
    #[arg(long, global = true)]
    pub write_only: bool,
    /// Read everything back after each change
    #[arg(long, global = true, conflicts_with = "write_only")]
    pub thorough: bool,
    /// Send everything again this often, while the display cannot be read
    #[arg(long, global = true, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(1..=30))]
    pub refresh: Option<u16>,
    /// The longest I2C write, in bytes
    #[arg(long, global = true, value_name = "N", default_value = "31", value_parser = values::max_write)]
    pub max_write: NonZeroU8,
    /// on or off, for this command [default: as `lcd backlight` left it]
    #[arg(long, global = true, value_parser = values::backlight)]
    pub backlight: Option<Backlight>,
    /// red, green, blue, yellow, cyan, magenta, white, or one like '#ff8000'
    #[arg(long, global = true, value_name = "NAME", value_parser = values::color)]
    pub color: Option<Color>,
    /// A second PCF8574 with the cathodes: its address, and pins other than 0,1,2, as in 0x26,4,5,6:high
    #[arg(long, global = true, value_name = "ADDRESS", value_parser = Cathodes::parse)]
    pub rgb: Option<Cathodes>,
}

impl Options {
    pub fn board(&self) -> BoardName {
        self.board.unwrap_or(BoardName::Pcf8574)
    }

    pub fn address(&self) -> Address {
        self.address.unwrap_or(self.board().address())
    }

    pub fn size(&self) -> Size {
        let module = self.module.map_or(Module::LCD_16X2, |part| part.module);
        self.size.unwrap_or(Size::of(module.geometry()))
    }

    pub fn rom(&self) -> RomName {
        let usual = if self.board() == BoardName::St7032 {
            RomName::St7032
        } else {
            RomName::A00
        };
        self.rom
            .or(self.module.map(|part| part.rom))
            .unwrap_or(usual)
    }

    pub fn pins(&self) -> Pins {
        self.wiring.unwrap_or_else(|| self.board().pins())
    }

    pub fn khz(&self) -> u16 {
        self.bus_khz.unwrap_or(100)
    }

    pub fn is_readable(&self) -> bool {
        self.pins().rw.is_some() && !self.write_only && !self.size().has_two_controllers
    }

    /// Whether the display has colours of its own, without `--rgb`.
    pub fn has_colors(&self) -> bool {
        self.board().has_colors() || self.pins().has_cathodes()
    }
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

pub fn parse() -> Result<(Options, Command)> {
    let Line { options, command } = parse_with_environment()?;
    options.board().suits(&options)?;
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
        if store.is_some() && !matches!(name, DemoName::Oven | DemoName::Printer) {
            return Err("only the oven and the printer have a --store; use lcd demo oven".into());
        } else if card.is_some() && !matches!(name, DemoName::Printer) {
            return Err("only the printer has a --card; use lcd demo printer".into());
        }
    }
    Ok((options, command))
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
