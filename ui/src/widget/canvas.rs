//! Free drawing on custom glyphs.

use core::convert::Infallible;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
use lcd_backpack::{Glyph, Region, Widget};

/// A picture of up to eight cells, each 5x8 dots, for embedded-graphics to draw on. Draw it as `&canvas`.
///
/// More than eight cells do not compile:
///
/// ```compile_fail,E0080
/// let canvas = lcd_backpack_ui::Canvas::<5, 2>::new();
/// ```
#[derive(Clone, Debug)]
pub struct Canvas<const COLUMNS: usize, const ROWS: usize> {
    cells: [[[u8; 5]; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> Canvas<COLUMNS, ROWS> {
    /// A blank canvas.
    pub const fn new() -> Self {
        const {
            assert!(
                COLUMNS * ROWS <= 8,
                "the controller has eight custom glyphs"
            )
        };
        Self {
            cells: [[[0; 5]; COLUMNS]; ROWS],
        }
    }

    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) -> Option<()> {
        let (x, y) = (
            usize::try_from(point.x).ok()?,
            usize::try_from(point.y).ok()?,
        );
        let column = self.cells.get_mut(y / 8)?.get_mut(x / 5)?.get_mut(x % 5)?;
        *column = *column & !(1 << (y % 8)) | u8::from(color.is_on()) << (y % 8);
        Some(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Canvas<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const ROWS: usize> OriginDimensions for Canvas<COLUMNS, ROWS> {
    fn size(&self) -> Size {
        Size::new(COLUMNS as u32 * 5, ROWS as u32 * 8)
    }
}

impl<const COLUMNS: usize, const ROWS: usize> DrawTarget for Canvas<COLUMNS, ROWS> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for pixel in pixels {
            self.set(pixel);
        }
        Ok(())
    }

    // The default would visit every point of `area`, however large.
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let within = |at: i32, start: i32, length: u32| at >= start && at.abs_diff(start) < length;
        let inside = |p: &Point| {
            within(p.x, area.top_left.x, area.size.width)
                && within(p.y, area.top_left.y, area.size.height)
        };
        self.draw_iter(
            self.bounding_box()
                .points()
                .filter(inside)
                .map(|point| Pixel(point, color)),
        )
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Widget for &Canvas<COLUMNS, ROWS> {
    fn render(self, area: Region<'_>) {
        for (number, cells) in (0..area.height()).zip(&self.cells) {
            let mut row = area.row(number);
            cells
                .iter()
                .for_each(|&columns| row.put_icon(Glyph::from_columns(columns).or('.')));
        }
    }
}
