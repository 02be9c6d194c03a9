//! The command line.

use crate::Result;
use crate::pins::{Cathodes, Pins};
use crate::values::{self, Part, RomName, Size};
use clap::error::ErrorKind;
use clap::{Args, Parser, Subcommand, ValueEnum};
use lcd_backpack::{Address, Backlight, BusSpeed, Checks, Color, Config, Module};
use lcd_backpack_examples::demos::PACKS;
use std::ffi::OsString;
use std::num::NonZeroU8;
use std::path::PathBuf;

/// Shows text and demos on an HD44780 display with a PCF8574 backpack.
///
/// Without --bus, a simulated module is drawn in the terminal.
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
    /// Shows one argument on each row, clipped, and blanks the rest
    Print {
        #[arg(value_name = "ROW")]
        rows: Vec<OsString>,
    },
    /// Shows each line of standard input as a whole screen, with tabs between its rows
    Stream,
    /// Finds backpacks, and prints the options for each
    Probe,
    /// Runs a demo, with the arrow keys, or with one key a line from standard input
    Demo {
        #[arg(value_enum, ignore_case = true, default_value = "thermostat")]
        name: DemoName,
        /// Keeps the oven's settings in this image of a 4 KiB EEPROM, which is made if it is missing
        #[arg(long, value_name = "FILE")]
        store: Option<PathBuf>,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum DemoName {
    /// A home screen and a menu
    Thermostat,
    /// A product's panel: profiles, limits, three languages, a PIN and an alarm
    Oven,
    /// Every widget, a page each
    Gallery,
    /// The time in big digits
    Clock,
    /// Processor, memory and load
    Monitor,
    /// A picture that shows up a wrong size or ROM
    Test,
}

#[derive(Debug, Args)]
pub struct Options {
    /// An i2c-dev device, such as /dev/i2c-1, or its number
    #[arg(long, global = true, value_name = "PATH", value_parser = values::bus)]
    pub bus: Option<PathBuf>,
    /// The backpack's 7-bit address [default: 0x27]
    #[arg(long, global = true, value_parser = values::address)]
    pub address: Option<Address>,
    /// Columns and rows, or 16x1-split for a 16x1 wired as 8x2 [default: 16x2]
    #[arg(long, global = true, value_parser = values::size)]
    size: Option<Size>,
    /// The character ROM [default: a00]
    #[arg(long, global = true, value_enum, ignore_case = true)]
    rom: Option<RomName>,
    /// C162LDBSYLG6WT, 162J-BC-BW, LT-1604A-203, DEM-16227-SBH-PW-N or LC162E-FFDCH6-D
    #[arg(long, global = true, value_name = "NAME", value_parser = values::part)]
    module: Option<Part>,
    /// common, common-inverted, mjkdz, lcdxio, or pins: rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:high
    #[arg(long, global = true, default_value = "common", value_parser = Pins::parse)]
    pub wiring: Pins,
    /// The speed that the bus runs at. This does not set it
    #[arg(long, global = true, value_name = "KHZ", default_value = "100", value_parser = values::khz)]
    pub bus_khz: u16,
    /// Never read: R/W is grounded, or no checks are wanted
    #[arg(long, global = true)]
    pub write_only: bool,
    /// Read everything back after each change
    #[arg(long, global = true, conflicts_with = "write_only")]
    thorough: bool,
    /// Send everything again this often, while the display cannot be read
    #[arg(long, global = true, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(1..=30))]
    refresh: Option<u16>,
    /// The longest I2C write, in bytes
    #[arg(long, global = true, value_name = "N", default_value = "31", value_parser = values::max_write)]
    max_write: NonZeroU8,
    /// on or off
    #[arg(long, global = true, default_value = "on", value_parser = values::backlight)]
    pub backlight: Backlight,
    /// red, green, blue, yellow, cyan, magenta or white
    #[arg(long, global = true, value_name = "NAME", value_parser = values::color)]
    pub color: Option<Color>,
    /// A second PCF8574 with the cathodes: its address, and pins other than 0,1,2, as in 0x26,4,5,6:high
    #[arg(long, global = true, value_name = "ADDRESS", value_parser = Cathodes::parse)]
    pub rgb: Option<Cathodes>,
}

impl Options {
    pub fn address(&self) -> Address {
        self.address.unwrap_or(Address::PCF8574)
    }

    pub fn size(&self) -> Size {
        self.size.unwrap_or(Size::of(
            self.module.map_or(Module::LCD_16X2, |part| part.module),
        ))
    }

    pub fn rom(&self) -> RomName {
        self.rom
            .or(self.module.map(|part| part.rom))
            .unwrap_or(RomName::A00)
    }

    pub fn config(&self) -> Result<Config> {
        let wiring = self.wiring.wiring;
        Ok(
            Config::new(Module::new(self.size().geometry).with_rom(self.rom().rom()))
                .address(self.address())
                .wiring(if self.write_only {
                    wiring.write_only()
                } else {
                    wiring
                })
                .bus_speed(BusSpeed::khz(self.bus_khz).map_err(|error| error.to_string())?)
                .max_write(self.max_write)
                .backlight(self.backlight)
                .checks(if self.thorough {
                    Checks::Thorough
                } else {
                    Checks::On
                })
                .blind_refresh(self.refresh.unwrap_or(0) * 1000)
                .packs(PACKS),
        )
    }
}

/// Keeps rows such as `-5°C` and `-----` from being taken for options, with an invisible first character.
fn shield_rows(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let mut printing = false;
    arguments.map(move |argument| {
        let text = argument.to_string_lossy();
        let option =
            |rest: &str| rest.is_empty() || rest.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_row = printing
            && text
                .strip_prefix('-')
                .is_some_and(|rest| !option(rest.strip_prefix('-').unwrap_or(rest)));
        printing |= text == "print";
        if is_row {
            [OsString::from("\u{200B}"), argument].into_iter().collect()
        } else {
            argument
        }
    })
}

pub fn parse() -> Result<(Options, Command)> {
    let Line { options, command } =
        Line::try_parse_from(shield_rows(std::env::args_os())).map_err(one_line)?;
    if options
        .size
        .zip(options.module)
        .is_some_and(|(size, part)| size.geometry != part.module.geometry())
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
    if let Command::Demo {
        name,
        store: Some(_),
    } = &command
        && !matches!(name, DemoName::Oven)
    {
        return Err("only the oven has a --store; use lcd demo oven".into());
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
