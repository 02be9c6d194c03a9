//! The trait for a whole panel.

use crate::console::{answer::Answer, lines::Console};
use crate::input::{key::Key, typed::Input};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_backpack::{Backlight, Budget, Color, Error, Frame, Progress, Screen, board::Board};

/// A whole front panel, which knows no bus and no clock.
///
/// The same panel then runs on a board, in a terminal, and in a test. The crate `lcd-backpack-bench`
/// has the last two.
///
/// ```
/// use lcd_backpack::Frame;
/// use lcd_backpack_ui::{Key, Panel};
///
/// struct Counter(i32);
///
/// impl Panel for Counter {
///     fn update(&mut self, key: Option<Key>, _now_ms: u32) {
///         self.0 += i32::from(key.map_or(0, Key::value_step));
///     }
///
///     fn draw(&mut self, frame: &Frame, _now_ms: u32) {
///         frame.row(0).write("Count ").print(self.0);
///     }
/// }
/// ```
pub trait Panel {
    /// Takes the key, if there is one, and the time. It is called on every turn of the main loop.
    fn update(&mut self, key: Option<Key>, now_ms: u32);

    /// Draws on a blank frame.
    fn draw(&mut self, frame: &Frame, now_ms: u32);

    /// One turn of a main loop: it updates, draws, sets the light, and gives the bus up to 3 ms.
    ///
    /// After an error, just go on. The next turns repair the display.
    #[inline(always)] // So that it adds nothing to an AVR's stack.
    fn turn<I: I2c, D: DelayNs, const CELLS: usize, B: Board>(
        &mut self,
        screen: &mut Screen<I, D, CELLS, B>,
        key: Option<Key>,
        now_ms: u32,
    ) -> Result<Progress, Error<I::Error>>
    where
        Self: Sized,
    {
        self.update(key, now_ms);
        screen.draw(|frame| self.draw(frame, now_ms));
        screen.set_backlight(self.backlight());
        if let Some(color) = self.color() {
            screen.set_color(color);
        }
        screen.poll(now_ms, Budget::millis(3))
    }

    /// Takes something that was typed, in place of an update. Pass it to [`Menu::input`](crate::menu::Menu::input).
    /// Unless you write this, the panel takes only keys.
    fn input(&mut self, input: Input, now_ms: u32) {
        self.update(input.key, now_ms);
    }

    /// Passes on [`Console::answer`]. Unless you write this, the panel has no console.
    fn answer(&mut self, _console: &mut Console, _now_ms: u32) -> Option<Answer> {
        None
    }

    /// What the backlight should be, such as [`Menu::backlight`](crate::menu::Menu::backlight).
    fn backlight(&self) -> Backlight {
        Backlight::On
    }

    /// What the colour of an RGB backlight should be. `None` leaves it as it is.
    fn color(&self) -> Option<Color> {
        None
    }
}
