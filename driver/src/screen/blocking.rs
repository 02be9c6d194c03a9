//! The blocking loop around [`Engine`].

use super::call::Limit;
use super::engine::Engine;
use super::report::{Budget, Health, Progress};
use crate::config::pair::{Board, Pcf8574};
use crate::config::settings::Config;
use crate::error::Error;
use crate::frame::bounds::DrawResult;
use crate::frame::cells::Frame;
use crate::hardware::color::Color;
use crate::hardware::light::{Backlight, Dimming};
use crate::io;
use crate::port::traits::Port;
use crate::protocol::step::Buffer;
use core::ops::ControlFlow;
use embedded_hal::{delay::DelayNs, i2c::I2c};

/// A display that shows a [`Frame`]: it sends only what changed, and puts right what goes wrong.
///
/// Draw in RAM, then call [`flush`](Self::flush) or [`poll`](Self::poll). Keep calling one of them
/// while nothing changes too, because checks and repairs happen there. Time is passed in as
/// milliseconds from any start, and may wrap. The clock may tick as seldom as every 20 ms, and one
/// reading may be passed many times.
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// let mut screen = Screen::new(i2c, delay, Config::new(Module::LCD_16X2));
/// screen.draw(|frame| frame.area().draw("Hello"));
/// screen.flush(bus.now_ms()).unwrap();
/// # module.assert_shows(&["Hello"]);
/// ```
#[derive(Debug)]
pub struct Screen<I, D, const CELLS: usize = 80, B = Pcf8574> {
    pub(super) engine: Engine<B, CELLS>,
    pub(super) i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs, const CELLS: usize, B: Board> Screen<I, D, CELLS, B> {
    /// Takes the bus and a delay, and starts with a blank frame. Nothing is sent yet.
    #[inline(always)]
    pub const fn new(i2c: I, delay: D, config: Config<B, CELLS>) -> Self {
        Self::sized(i2c, delay, config)
    }

    /// As [`new`](Screen::new), with room for only `CELLS` cells, each of which takes two bytes of RAM.
    ///
    /// A 16x2 needs `Screen::<_, _, 32>::sized`. Rows that do not fit are left out, and keep
    /// whatever they showed.
    #[inline(always)]
    pub const fn sized<const N: usize>(i2c: I, delay: D, config: Config<B, N>) -> Self {
        Self {
            engine: Engine::new(&config),
            i2c,
            delay,
        }
    }

    /// Blanks the frame and lets `draw` fill it. This touches only RAM.
    pub fn draw<R: DrawResult>(&mut self, draw: impl FnOnce(&Frame) -> R) -> R {
        self.engine.frame().clear();
        draw(self.engine.frame())
    }

    /// The frame as it stands, to change a part of it.
    pub fn frame(&mut self) -> &Frame {
        self.engine.frame()
    }

    /// Switches the backlight, and any cathodes on the backpack, at the next flush or poll.
    pub fn set_backlight(&mut self, backlight: Backlight) {
        self.engine.set_backlight(backlight);
    }

    /// Sets the board's own colours, or the cathodes on a backpack's spare pins, at the next flush or poll.
    /// With neither, nothing changes.
    pub fn set_color(&mut self, color: Color) {
        self.engine.set_color(color);
    }

    /// Whether the board can dim its light.
    pub fn dimming(&self) -> Dimming {
        self.engine.link.board.port().dimming()
    }

    /// Sends the frame, with any check or repair that is due, and sleeps where the controller needs it.
    ///
    /// After an error the next call starts a repair, and nothing that was drawn is lost.
    pub fn flush(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        self.run(now_ms, Limit::Flush).map(drop)
    }

    /// Does as much of the work of a [`flush`](Self::flush) as fits the budget.
    ///
    /// It hands waits back and does not sleep, except as [`Budget`] says for a visible cursor.
    pub fn poll(&mut self, now_ms: u32, budget: Budget) -> Result<Progress, Error<I::Error>> {
        self.run(now_ms, Limit::Poll(budget))
    }

    /// How long the program may sleep before the next poll or flush, if it draws nothing meanwhile.
    ///
    /// `None` means for ever: the frame has been sent, and there are no checks and no blind refresh.
    /// After a bus error it is 50 ms.
    pub fn due_in_ms(&self, now_ms: u32) -> Option<u32> {
        self.engine.due_in_ms(now_ms)
    }

    /// Counts of repairs, and whether the controller can be read.
    pub fn health(&self) -> Health {
        self.engine.health()
    }

    /// Once the frame has been sent: how many of its characters show a fallback or `?`, because no
    /// slot was free or no pack has them.
    ///
    /// Only the first 12 different glyphs that are drawn in a frame can get a slot. A glyph that has left the frame stays loaded until
    /// its slot is needed. No glyph shows half loaded, so with all eight slots in use, a cell is blank for the few milliseconds in
    /// which its slot is rewritten. Under a small budget, a picture that changes faster than it can be sent shows late, and never as its fallback.
    ///
    /// Glyphs past the 12 that a [`Frame`] remembers count until it is next cleared, even if drawn over.
    pub fn fallbacks(&self) -> usize {
        self.engine.fallbacks().into()
    }

    /// The bus, for other devices on it.
    pub fn bus_mut(&mut self) -> &mut I {
        &mut self.i2c
    }

    /// Gives back the bus and the delay. The display keeps what has been sent.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }

    fn run(&mut self, now_ms: u32, limit: Limit) -> Result<Progress, Error<I::Error>> {
        let (engine, mut buffer) = (&mut self.engine, Buffer::new());
        let mut call = engine.begin(now_ms, limit);
        loop {
            let step = match engine.step(&mut call, &mut buffer) {
                ControlFlow::Break(progress) => return Ok(progress),
                ControlFlow::Continue(step) => step,
            };
            let write = |i2c: &mut I, address| {
                if B::HAS.pcf8574 {
                    io::write(i2c, address, &buffer)
                } else {
                    io::write_bare(i2c, address, &buffer)
                }
            };
            let result = io::perform(
                (&mut self.i2c, &mut self.delay),
                &mut engine.link,
                step,
                write,
            );
            result.inspect_err(|_| engine.failed(&call))?;
            engine.done();
        }
    }
}
