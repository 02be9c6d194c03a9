//! Bar graphs. A value outside its range is clamped, and a part of a step is rounded down.
//! NaN is an empty bar.

use crate::number::bounds::Bounds;
use crate::number::quantity::Quantity;
use core::ops::{Range, RangeInclusive};
use lcd_backpack::{Glyph, Region, Widget};

const DOTS_ACROSS: u16 = 5;
const DOTS_DOWN: u16 = 8;

/// Writes a cell of a bar, which falls back to the nearer of a full and an empty one.
fn put_piece(pen: &mut Region<'_>, columns: [u8; 5], mostly_full: bool) {
    pen.put_glyph(
        &Glyph::from_columns(columns),
        if mostly_full { '█' } else { ' ' },
    );
}

/// Draws every row from columns of dots: `on` within `filled`, and `off(x)` elsewhere.
fn draw_across(area: &Region<'_>, filled: Range<u16>, on: u8, off: impl Fn(u16) -> u8) {
    for row in 0..area.height() {
        let (pen, mut x) = (&mut area.row(row), 0);
        for _ in 0..area.width() {
            let (mut columns, mut count) = ([0; 5], 0u8);
            for column in &mut columns {
                *column = off(x);
                if filled.contains(&x) {
                    (*column, count) = (on, count + 1);
                }
                x += 1;
            }
            put_piece(pen, columns, count > 2);
        }
    }
}

fn dots_across(area: Region<'_>) -> u16 {
    u16::from(area.width()) * DOTS_ACROSS
}

macro_rules! bar {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        #[must_use]
        pub struct $name<T> {
            value: T,
            bounds: Bounds<T>,
        }

        impl<T: Quantity> $name<T> {
            /// Shows `value`, clamped to `range`. That may run downward: `3000..=1200` is empty at 3000.
            pub const fn new(value: T, range: RangeInclusive<T>) -> Self {
                Self { value, bounds: Bounds::new(&range) }
            }
        }
    };
}

bar! {
    /// A bar that grows to the right, five steps to a cell. It takes one glyph slot.
    Bar
}

impl<T: Quantity> Widget for Bar<T> {
    fn render(self, area: Region<'_>) {
        draw_across(
            &area,
            0..self.bounds.fill(self.value, dots_across(area)),
            0xFF,
            |_| 0,
        );
    }
}

bar! {
    /// A bar that grows left or right from zero in the middle. It takes one glyph slot.
    ///
    /// Both halves are scaled to the end of the range that is farther from zero. An odd width
    /// leaves a cell for a mark at zero.
    CenteredBar
}

impl<T: Quantity> Widget for CenteredBar<T> {
    fn render(self, area: Region<'_>) {
        let (half, span) = (area.width() / 2, self.bounds.span());
        let (value, steps) = (span.limit(self.value), dots_across(area.left(half)));
        let share = |end| value.share(T::ZERO, end, steps);
        let dots = share(span.low).min(share(span.high));
        area.columns(half, area.width() % 2).fill('|');
        if (value < T::ZERO) != self.bounds.is_reversed() {
            draw_across(&area.left(half), steps - dots..steps, 0xFF, |_| 0);
        } else {
            draw_across(&area.right(half), 0..dots, 0xFF, |_| 0);
        }
    }
}

bar! {
    /// A bar in a frame, so that it can be seen when empty. It takes up to four glyph slots.
    ProgressBar
}

impl<T: Quantity> Widget for ProgressBar<T> {
    fn render(self, area: Region<'_>) {
        // Each end has a wall and a gap.
        let across = dots_across(area);
        let dots = self.bounds.fill(self.value, across.saturating_sub(4));
        draw_across(&area, 2..2 + dots, 0b1011_1101, |x| {
            if x == 0 || x + 1 == across {
                0xFF
            } else {
                0x81
            }
        });
    }
}

bar! {
    /// A bar that grows upward, eight steps to a row. It takes one glyph slot.
    VerticalBar
}

impl<T: Quantity> Widget for VerticalBar<T> {
    fn render(self, area: Region<'_>) {
        let mut dots = self
            .bounds
            .fill(self.value, u16::from(area.height()) * DOTS_DOWN);
        for row in (0..area.height()).rev() {
            let here = dots.min(DOTS_DOWN);
            let (pen, columns) = (&mut area.row(row), [(0xFF00u16 >> here) as u8; 5]);
            (0..area.width()).for_each(|_| put_piece(pen, columns, here > 3));
            dots -= here;
        }
    }
}

/// A vertical bar for each sample, the newest at the right. It takes up to seven glyph slots.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// let samples = [10, 40, 90, 60];
/// screen.draw(|frame| frame.row(0).draw(Sparkline::new(&samples, 0..=100)));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Sparkline<I, T> {
    samples: I,
    bounds: Bounds<T>,
}

impl<'a, T: Quantity, I: DoubleEndedIterator<Item = &'a T>> Sparkline<I, T> {
    /// `samples` run from the oldest to the newest. Those that do not fit are left out.
    pub fn new(samples: impl IntoIterator<IntoIter = I>, range: RangeInclusive<T>) -> Self {
        Self {
            samples: samples.into_iter(),
            bounds: Bounds::new(&range),
        }
    }
}

impl<'a, T: Quantity, I: DoubleEndedIterator<Item = &'a T>> Widget for Sparkline<I, T> {
    fn render(self, area: Region<'_>) {
        for (column, &value) in (0..area.width()).rev().zip(self.samples.rev()) {
            VerticalBar {
                value,
                bounds: self.bounds,
            }
            .render(area.columns(column, 1));
        }
    }
}
