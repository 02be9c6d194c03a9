//! The blocking loop around [`Engine`].

use super::engine::{Action, Engine};
use super::pause::Pause;
use crate::link::Buffer;
use crate::{Backlight, Budget, Color, Config, Error, Frame, Health, Progress, io};
use embedded_hal::{delay::DelayNs, i2c::I2c};

/// A display that shows a [`Frame`]: it sends only what changed, and puts right what goes wrong.
///
/// Draw in RAM, then call [`flush`](Self::flush) or [`poll`](Self::poll). Keep calling one of them
/// while nothing changes too, because checks and repairs happen there. Time is passed in as
/// milliseconds from any start, and may wrap.
#[derive(Debug)]
pub struct Screen<I, D> {
    engine: Engine,
    i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs> Screen<I, D> {
    /// Takes the bus and a delay, and starts with a blank frame. Nothing is sent yet.
    #[inline(always)]
    pub const fn new(i2c: I, delay: D, config: Config) -> Self {
        Self {
            engine: Engine::new(&config),
            i2c,
            delay,
        }
    }

    /// Blanks the frame and lets `draw` fill it. This touches only RAM.
    pub fn draw<R>(&mut self, draw: impl FnOnce(&Frame) -> R) -> R {
        self.engine.frame.clear();
        draw(&self.engine.frame)
    }

    /// The frame as it stands, to change a part of it.
    pub fn frame(&mut self) -> &Frame {
        &self.engine.frame
    }

    /// Switches the backlight, and any cathodes on the backpack, at the next flush or poll.
    pub fn set_backlight(&mut self, backlight: Backlight) {
        self.engine
            .change_light(|light| light.backlight = backlight);
    }

    /// Sets the cathodes on the backpack's spare pins, at the next flush or poll.
    /// With none in the wiring, nothing changes.
    pub fn set_color(&mut self, color: Color) {
        self.engine.change_light(|light| light.set_color(color));
    }

    /// Sends the frame, with any check or repair that is due, and sleeps where the controller needs it.
    ///
    /// After an error the next call starts a repair, and nothing that was drawn is lost.
    pub fn flush(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        loop {
            if let Some(us) = self.engine.pause.micros() {
                self.delay.delay_us(us);
                self.engine.pause = Pause::OVER;
            }
            if self.poll(now_ms, Budget::UNLIMITED)? == Progress::Done {
                return Ok(());
            }
        }
    }

    /// Does as much of the work of a [`flush`](Self::flush) as fits the budget, and never sleeps.
    #[inline(never)]
    pub fn poll(&mut self, now_ms: u32, budget: Budget) -> Result<Progress, Error<I::Error>> {
        let (mut buffer, address) = (Buffer::new(), self.engine.link.address);
        let mut visit = self.engine.begin(now_ms, budget);
        loop {
            match self.engine.act(&mut visit, &mut buffer) {
                Action::Write => io::write(&mut self.i2c, address, &buffer)?,
                Action::Read => self.engine.link.sampled(io::read(&mut self.i2c, address)?),
                Action::Return(progress) => return Ok(progress),
            }
        }
    }

    /// Counts of repairs, and whether the controller can be read.
    pub fn health(&self) -> Health {
        self.engine.health()
    }

    /// Once the frame has been sent: how many of its characters show a fallback or `?`, because no
    /// slot was free or no pack has them.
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
}
