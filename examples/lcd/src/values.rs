//! Reads the values of options.

use crate::report::Result;
use lcd_backpack::board::{Supply, TopHalf};
use lcd_backpack::{Address, Backlight, BusSpeed, Color, Geometry, Module, Rom};
use lcd_backpack_sim as sim;
use std::fmt;
use std::num::NonZeroU8;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
pub enum RomName {
    A00,
    A02,
    Ascii,
    #[value(alias = "0b")]
    Western,
    Cyrillic,
    St7032,
}

impl RomName {
    pub fn rom(self) -> Rom {
        match self {
            Self::A00 => Rom::A00,
            Self::A02 => Rom::A02,
            Self::Ascii => Rom::ASCII,
            Self::Western => Rom::WESTERN,
            Self::Cyrillic => Rom::CYRILLIC,
            Self::St7032 => Rom::ST7032,
        }
    }

    pub fn simulated(self) -> sim::Rom {
        match self {
            Self::A00 => sim::Rom::A00,
            Self::A02 => sim::Rom::A02,
            Self::Ascii => sim::Rom::Unknown,
            Self::Western => sim::Rom::Western,
            Self::Cyrillic => sim::Rom::Cyrillic,
            Self::St7032 => sim::Rom::St7032,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// That of one controller.
    pub geometry: Geometry,
    pub has_two_controllers: bool,
}

impl Size {
    pub fn of(geometry: Geometry) -> Self {
        Self {
            geometry,
            has_two_controllers: false,
        }
    }

    pub fn is_split(self) -> bool {
        self.geometry == Module::LCD_16X1_SPLIT.geometry()
    }

    pub fn columns(self) -> u8 {
        self.geometry.columns()
    }

    pub fn rows(self) -> u8 {
        self.geometry.rows() * (1 + u8::from(self.has_two_controllers))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let split = if self.is_split() { "-split" } else { "" };
        write!(f, "{}x{}{split}", self.columns(), self.rows())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub module: Module,
    pub rom: RomName,
}

/// Lower case, without spaces or punctuation.
fn squeeze(text: &str) -> String {
    text.chars()
        .filter(char::is_ascii_alphanumeric)
        .collect::<String>()
        .to_lowercase()
}

pub fn pick<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices
        .iter()
        .find(|choice| squeeze(choice.0) == squeeze(text));
    let names = || {
        choices
            .iter()
            .map(|choice| choice.0)
            .collect::<Vec<_>>()
            .join(", ")
    };
    found
        .map(|choice| choice.1)
        .ok_or_else(|| format!("use one of {}", names()))
}

pub fn bus(text: &str) -> Result<PathBuf> {
    match text.parse::<u32>() {
        Ok(number) => Ok(format!("/dev/i2c-{number}").into()),
        Err(_) if text.is_empty() => Err("give a device such as /dev/i2c-1".into()),
        Err(_) => Ok(text.into()),
    }
}

/// Takes `0x27`, decimal `39`, and `27` as i2cdetect prints it, unless that could be either.
pub fn address(text: &str) -> Result<Address> {
    let text = text.trim().to_lowercase();
    let read = |digits: &str, radix| u8::from_str_radix(digits, radix).ok().map(Address::new);
    match (read(text.trim_start_matches("0x"), 16), read(&text, 10)) {
        (Some(Ok(hex)), Some(Ok(decimal))) => Err(format!(
            "that could be {hex} or {decimal}; write one of those"
        )),
        (Some(Ok(address)), _) | (_, Some(Ok(address))) => Ok(address),
        (_, Some(Err(error))) | (Some(Err(error)), _) => Err(error.to_string()),
        (None, None) => Err("write it like 0x27; `lcd probe` finds it".into()),
    }
}

pub fn size(text: &str) -> Result<Size> {
    if squeeze(text) == "16x1split" {
        return Ok(Size::of(Module::LCD_16X1_SPLIT.geometry()));
    }
    let number = |digits: &str| {
        digits
            .trim()
            .parse::<u64>()
            .ok()
            .map(|n| u8::try_from(n).unwrap_or(u8::MAX))
    };
    // Modules are sold as 1602 and 2004.
    let as_sold = text
        .trim()
        .split_at_checked(2)
        .filter(|(_, rows)| rows.len() == 2);
    let both = text
        .split_once(['x', 'X', '×'])
        .or(as_sold)
        .and_then(|(columns, rows)| number(columns).zip(number(rows)));
    let (columns, rows) = both.ok_or("write columns and rows, like 16x2 or 20x4")?;
    match (Geometry::new(columns, rows), Geometry::new(rows, columns)) {
        (Ok(geometry), _) => Ok(Size::of(geometry)),
        _ if rows == 4 && columns <= 40 => Ok(Size {
            geometry: Geometry::new(columns, 2).map_err(|error| error.to_string())?,
            has_two_controllers: true,
        }),
        (_, Ok(_)) => Err(format!("columns come first; use {rows}x{columns}")),
        (Err(error), _) => Err(format!("{error}, and two 40x4; use a size like 16x2")),
    }
}

/// The start of a part's name is enough.
pub fn part(text: &str) -> Result<Part> {
    let part = |name, module, rom| (name, Part { module, rom });
    let parts = [
        part("C162LDBSYLG6WT", Module::C162LDBSYLG6WT, RomName::A00),
        part("162J-BC-BW", Module::LCD_162J_BC_BW, RomName::A00),
        part("LT-1604A-203", Module::LT_1604A_203, RomName::Ascii),
        part(
            "DEM-16227-SBH-PW-N",
            Module::DEM_16227_SBH_PW_N,
            RomName::A00,
        ),
        part("LC162E-FFDCH6-D", Module::LC162E_FFDCH6_D, RomName::A00),
    ];
    let start = squeeze(text);
    let begun = parts
        .iter()
        .find(|part| start.len() >= 4 && squeeze(part.0).starts_with(&start));
    pick(begun.map_or(text, |part| part.0), &parts)
}

pub fn khz(text: &str) -> Result<u16> {
    let khz = text.trim().parse().unwrap_or(0);
    BusSpeed::khz(khz)
        .map(|_| khz)
        .map_err(|error| error.to_string())
}

pub fn max_write(text: &str) -> Result<NonZeroU8> {
    let bytes = text
        .trim()
        .parse::<u64>()
        .ok()
        .and_then(|bytes| NonZeroU8::new(bytes.min(255) as u8));
    bytes.ok_or_else(|| "use a number of bytes, 1 or more".into())
}

pub fn backlight(text: &str) -> Result<Backlight> {
    pick(text, &[("on", Backlight::On), ("off", Backlight::Off)])
}

pub fn color(text: &str) -> Result<Color> {
    let colors = [
        ("red", Color::RED),
        ("green", Color::GREEN),
        ("blue", Color::BLUE),
        ("yellow", Color::YELLOW),
        ("cyan", Color::CYAN),
        ("magenta", Color::MAGENTA),
        ("white", Color::WHITE),
    ];
    let digits = text.trim().trim_start_matches('#');
    match u32::from_str_radix(digits, 16).map(u32::to_be_bytes) {
        Ok([_, red, green, blue]) if digits.len() == 6 => Ok(Color::new(red, green, blue)),
        _ => pick(text, &colors).map_err(|names| format!("{names}, or one like '#ff8000'")),
    }
}

pub fn top_half(text: &str) -> Result<TopHalf> {
    pick(text, &[("e", TopHalf::OnE), ("rw", TopHalf::OnRw)])
}

pub fn volts(text: &str) -> Result<Supply> {
    match squeeze(text).replace('v', "").as_str() {
        "33" => Ok(Supply::V3_3),
        "5" | "50" => Ok(Supply::V5),
        _ => Err("use 3.3 or 5".into()),
    }
}

/// Counted from 1.
pub fn row(text: &str) -> Result<u8> {
    let row = text.trim().parse().ok().filter(|row| (1..=4).contains(row));
    row.ok_or_else(|| "use 1 for the top row, up to 4".into())
}

/// With a point or a comma, as other commands print it in any locale.
fn number(text: &str, unit: char) -> Option<f32> {
    let digits = text
        .trim()
        .trim_end_matches(unit)
        .trim_end()
        .replace(',', ".");
    digits
        .parse()
        .ok()
        .filter(|number: &f32| number.is_finite())
}

/// A number, or `-` for one on standard input.
#[derive(Clone, Copy, Debug)]
pub enum Percent {
    Given(f32),
    OnInput,
}

pub fn percent_or_input(text: &str) -> Result<Percent> {
    if text == "-" {
        Ok(Percent::OnInput)
    } else {
        percent(text).map(Percent::Given)
    }
}

pub fn percent(text: &str) -> Result<f32> {
    number(text, '%').ok_or_else(|| "use a number from 0 to 100".into())
}

pub fn seconds(text: &str) -> Result<Duration> {
    let seconds = number(text, 's').filter(|seconds| (0.0..=86_400.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f32)
        .ok_or_else(|| "use a number of seconds, up to a day's".into())
}
