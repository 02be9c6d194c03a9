//! A sign of life.

use crate::number::time::divide;
use lcd_backpack::{Region, Widget, glyph};

/// A turning line in one cell. It takes one glyph slot, because most ROMs have no backslash.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.draw(|frame| frame.row(0).right(1).draw(Spinner::new(bus.now_ms())));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Spinner(u32);

impl Spinner {
    /// As it is at this time. It moves every 300 ms.
    pub const fn new(now_ms: u32) -> Self {
        Self(now_ms)
    }
}

impl Widget for Spinner {
    fn render(self, mut area: Region<'_>) {
        match divide(self.0, 300).0 % 4 {
            0 => area.put('|'),
            1 => area.put('/'),
            2 => area.put('-'),
            _ => {
                area.put_icon(glyph![".....", "#....", ".#...", "..#..", "...#.", "....#"].or('*'))
            }
        }
    }
}
