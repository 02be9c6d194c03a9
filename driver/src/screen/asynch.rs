//! The async loop around [`Engine`].

#[cfg(doc)]
use super::blocking::Screen;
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
use embedded_hal_async::{delay::DelayNs, i2c::I2c};

/// [`Screen`] on embedded-hal-async.
///
/// The driver survives a future that is dropped at any point: the next call resynchronises, and goes on.
///
/// **Your HAL may not.** With embassy's for the nRF, RP2040 and STM32, a transfer that is dropped can
/// leave DMA running or the bus held. So await [`poll`](Self::poll) to its end, with a small budget,
/// and put only the sleep between two polls in a `select`.
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # lcd_backpack_sim::block_on(async {
/// let mut screen = ScreenAsync::new(i2c, delay, Config::new(Module::LCD_16X2));
/// screen.draw(|frame| frame.area().draw("Hello"));
/// screen.flush(0).await.unwrap();
/// # });
/// # module.assert_shows(&["Hello"]);
/// ```
#[derive(Debug)]
pub struct ScreenAsync<I, D, const CELLS: usize = 80, B = Pcf8574> {
    pub(super) engine: Engine<B, CELLS>,
    pub(super) i2c: I,
    delay: D,
}

impl<I: I2c, D: DelayNs, const CELLS: usize, B: Board> ScreenAsync<I, D, CELLS, B> {
    /// Takes the bus and a delay, and starts with a blank frame. Nothing is sent yet.
    #[inline(always)]
    pub const fn new(i2c: I, delay: D, config: Config<B, CELLS>) -> Self {
        Self::sized(i2c, delay, config)
    }

    /// As [`new`](ScreenAsync::new), with room for only `CELLS` cells, each of which takes two bytes of RAM.
    ///
    /// A 16x2 needs `ScreenAsync::<_, _, 32>::sized`. Rows that do not fit are left out.
    #[inline(always)]
    pub const fn sized<const N: usize>(i2c: I, delay: D, config: Config<B, N>) -> Self {
        Self {
            engine: Engine::new(&config),
            i2c,
            delay,
        }
    }

    /// As [`Screen::draw`].
    pub fn draw<R: DrawResult>(&mut self, draw: impl FnOnce(&Frame) -> R) -> R {
        self.engine.frame().clear();
        draw(self.engine.frame())
    }

    /// As [`Screen::frame`].
    pub fn frame(&mut self) -> &Frame {
        self.engine.frame()
    }

    /// As [`Screen::set_backlight`].
    pub fn set_backlight(&mut self, backlight: Backlight) {
        self.engine.set_backlight(backlight);
    }

    /// As [`Screen::set_color`].
    pub fn set_color(&mut self, color: Color) {
        self.engine.set_color(color);
    }

    /// As [`Screen::dimming`].
    pub fn dimming(&self) -> Dimming {
        self.engine.link.board.port().dimming()
    }

    /// As [`Screen::flush`]. If it is dropped, the next call finishes its work.
    pub async fn flush(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        self.run(now_ms, Limit::Flush).await.map(drop)
    }

    /// As [`Screen::poll`]. If it is dropped, the next call finishes its work.
    pub async fn poll(&mut self, now_ms: u32, budget: Budget) -> Result<Progress, Error<I::Error>> {
        self.run(now_ms, Limit::Poll(budget)).await
    }

    /// As [`Screen::due_in_ms`].
    pub fn due_in_ms(&self, now_ms: u32) -> Option<u32> {
        self.engine.due_in_ms(now_ms)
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

    async fn run(&mut self, now_ms: u32, limit: Limit) -> Result<Progress, Error<I::Error>> {
        let (engine, mut buffer) = (&mut self.engine, Buffer::new());
        engine.resume();
        let mut call = engine.begin(now_ms, limit);
        loop {
            let step = match engine.step(&mut call, &mut buffer) {
                ControlFlow::Break(progress) => return Ok(progress),
                ControlFlow::Continue(step) => step,
            };
            let result = io::perform_async(
                (&mut self.i2c, &mut self.delay),
                &mut engine.link,
                step,
                &buffer,
            )
            .await;
            result.inspect_err(|_| engine.failed(&call))?;
            engine.done();
        }
    }
}
