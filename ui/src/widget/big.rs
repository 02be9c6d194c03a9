//! Digits of three cells across, built from seven segments.

use super::marks::{overflow, slack};
use core::convert::Infallible;
use lcd_backpack::{Glyph, Region, Widget};
use ufmt::{Formatter, uDisplay, uWrite};

/// A value in tall digits, centred: on four rows if the region has them, and else on two.
///
/// Digits and `-` take four cells with their gap. `:`, `.` and anything else take one. With one row,
/// or too little width, the value is plain text, and if even that does not fit it is `###`.
/// It takes up to five glyph slots.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| frame.area().draw(BigDigits::new(Time::new(12, 30))));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct BigDigits<T>(T);

impl<T: uDisplay> BigDigits<T> {
    /// Shows anything that ufmt can format, such as a `&str` or a [`Fixed`](crate::Fixed).
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// Draws from `column`, and returns the column after the last one.
    fn draw(&self, area: Region<'_>, rows: u8, column: isize) -> isize {
        let mut brush = Brush {
            area,
            rows,
            column,
            after_digit: false,
        };
        let Ok(()) = self.0.fmt(&mut Formatter::new(&mut brush));
        brush.column
    }
}

impl<T: uDisplay> Widget for BigDigits<T> {
    fn render(self, area: Region<'_>) {
        let rows = if area.height() >= 4 { 4 } else { 2 };
        let big = slack(&area, self.draw(area.ruler(), rows, 0).unsigned_abs());
        let plain = slack(&area, area.ruler().print(&self.0).pen().unsigned_abs());
        match (big, plain) {
            (Some(slack), _) if area.height() >= 2 => {
                self.draw(area, rows, (slack / 2).into());
            }
            (_, Some(slack)) => {
                area.at((slack / 2).into(), 0).print(&self.0);
            }
            _ => overflow(&mut { area }),
        }
    }
}

/// Segments a to g, from bit 0: top, then clockwise, then the middle.
const DIGITS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const MINUS: u8 = 0x40;

struct Brush<'a> {
    area: Region<'a>,
    rows: u8,
    column: isize,
    after_digit: bool,
}

impl Brush<'_> {
    /// Draws one column of cells from its dots, the top dot in bit 0.
    fn stroke(&mut self, dots: u32, margin: u8) {
        for (row, dots) in (0..self.rows).zip(dots.to_le_bytes()) {
            let fallback = match dots {
                _ if margin == 0 => '.',
                0xFF => '█',
                0..0x10 => '-',
                _ if dots & 0x0F == 0 => '_',
                _ => '=',
            };
            let edge = dots & margin;
            self.area
                .at(self.column, row)
                .put_icon(Glyph::from_columns([edge, dots, dots, dots, edge]).or(fallback));
        }
        self.column = self.column.saturating_add(1);
    }

    fn digit(&mut self, segments: u8) {
        let [top, middle, bottom, upper, lower] = match self.rows {
            2 => [0x0003, 0x00C0, 0xC000, 0x00FF, 0xFFC0],
            _ => [
                0x0000_000F,
                0x0000_F000,
                0x0F00_0000,
                0x0000_FFFF,
                0x0FFF_F000,
            ],
        };
        let lit = |segment: u8, dots: u32| {
            if segments >> segment & 1 == 1 {
                dots
            } else {
                0
            }
        };
        let across = lit(0, top) | lit(6, middle) | lit(3, bottom);
        self.column = self.column.saturating_add(self.after_digit.into());
        if segments == DIGITS[1] {
            // A one in the middle, with a foot and a flag, is easier to read than one at the side.
            return [top | bottom, upper | lower, bottom]
                .into_iter()
                .for_each(|dots| self.stroke(dots, 0xFF));
        }
        self.stroke(across | lit(5, upper) | lit(4, lower), 0xFF);
        self.stroke(across, 0xFF);
        self.stroke(across | lit(1, upper) | lit(2, lower), 0xFF);
    }
}

impl uWrite for Brush<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        text.chars().try_for_each(|c| self.write_char(c))
    }

    fn write_char(&mut self, c: char) -> Result<(), Infallible> {
        let digit = c
            .to_digit(10)
            .and_then(|digit| DIGITS.get(digit as usize).copied());
        let segments = digit.or((c == '-').then_some(MINUS));
        match (segments, c, self.rows) {
            (Some(segments), ..) => self.digit(segments),
            (_, ':', 2) => self.stroke(0x1C1C, 0),
            (_, ':', _) => self.stroke(0x000E_0E00, 0),
            (_, '.' | ',', 2) => self.stroke(0xE000, 0),
            (_, '.' | ',', _) => self.stroke(0x0E00_0000, 0),
            _ => {
                let mut pen = self.area.at(self.column, 0);
                pen.put(c);
                self.column = pen.pen();
            }
        }
        self.after_digit = segments.is_some();
        Ok(())
    }
}
