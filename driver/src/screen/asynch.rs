//! The async loop around [`Engine`].

use super::engine::{Action, Engine};
use super::pause::Pause;
#[cfg(doc)]
use crate::Screen;
use crate::link::Buffer;
use crate::{Backlight, Budget, Color, Config, Error, Frame, Health, Progress, io};
use embedded_hal_async::{delay::DelayNs, i2c::I2c};

/// [`Screen`] on embedded-hal-async.
///
/// Any future may be dropped at any point. If it was using the bus, the next call repairs the display.
#[derive(Debug)]
pub struct ScreenAsync<I, D> {
    engine: Engine,
    i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs> ScreenAsync<I, D> {
    /// Takes the bus and a delay, and starts with a blank frame. Nothing is sent yet.
    #[inline(always)]
    pub const fn new(i2c: I, delay: D, config: Config) -> Self {
        Self {
            engine: Engine::new(&config),
            i2c,
            delay,
        }
    }

    /// As [`Screen::draw`].
    pub fn draw<R>(&mut self, draw: impl FnOnce(&Frame) -> R) -> R {
        self.engine.frame.clear();
        draw(&self.engine.frame)
    }

    /// As [`Screen::frame`].
    pub fn frame(&mut self) -> &Frame {
        &self.engine.frame
    }

    /// As [`Screen::set_backlight`].
    pub fn set_backlight(&mut self, backlight: Backlight) {
        self.engine
            .change_light(|light| light.backlight = backlight);
    }

    /// As [`Screen::set_color`].
    pub fn set_color(&mut self, color: Color) {
        self.engine.change_light(|light| light.set_color(color));
    }

    /// As [`Screen::flush`]. If it is dropped, the next call finishes its work.
    pub async fn flush(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        loop {
            if let Some(us) = self.engine.pause.micros() {
                self.delay.delay_us(us).await;
                self.engine.pause = Pause::OVER;
            }
            if self.poll(now_ms, Budget::UNLIMITED).await? == Progress::Done {
                return Ok(());
            }
        }
    }

    /// As [`Screen::poll`]. If it is dropped, the next call finishes its work.
    pub async fn poll(&mut self, now_ms: u32, budget: Budget) -> Result<Progress, Error<I::Error>> {
        let (mut buffer, address) = (Buffer::new(), self.engine.link.address);
        let mut visit = self.engine.begin(now_ms, budget);
        loop {
            match self.engine.act(&mut visit, &mut buffer) {
                Action::Write => io::write_async(&mut self.i2c, address, &buffer).await?,
                Action::Read => self
                    .engine
                    .link
                    .sampled(io::read_async(&mut self.i2c, address).await?),
                Action::Return(progress) => return Ok(progress),
            }
        }
    }

    /// As [`Screen::health`].
    pub fn health(&self) -> Health {
        self.engine.health()
    }

    /// As [`Screen::fallbacks`].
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
