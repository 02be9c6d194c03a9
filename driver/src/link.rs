//! Runs the scripts of a chip and a port, and hands out the steps for an I/O loop. It does no I/O.
//!
//! A step that is still under way when a call begins means a dropped future, and the link starts over. Start-up works
//! from any state: it reads the port and lowers E alone before the first `3`. After an error it waits out power-up once
//! the expander has answered, since the module may be newly plugged in.

use crate::chip::traits::Chip;
use crate::config::pair::Board;
use crate::config::settings::Config;
use crate::hardware::color::Color;
use crate::hardware::light::Backlight;
use crate::port::pins::{Need, Pins};
use crate::port::traits::{Extent, Port, Progress, Task};
use crate::protocol::controller::{Controller, Origin, Stage};
use crate::protocol::instruction::Cursor;
use crate::protocol::step::{Buffer, Op, Start, Step, Transfer};

const POWER_UP_US: u16 = 40_000;

/// A long wait is slept in pieces, so that a future which is dropped in it keeps what it has waited.
const LONGEST_SLEEP_US: u16 = 2100;

#[derive(Debug)]
#[repr(C)]
pub struct Link<B> {
    pub controller: Controller,
    pub pins: Pins,
    pub board: B,
    /// Whether a future is using the bus. If a call finds it so, that future was dropped.
    #[cfg(feature = "async")]
    pub on_the_bus: bool,
}

impl<B: Board> Link<B> {
    /// A start-up finds out that something answers, waits for power, and then runs the chip's script.
    pub const KNOCK: Stage = Self::CHIP.before(2);
    const POWER_UP: Stage = Self::CHIP.before(1);
    const CHIP: Stage = Stage::ORIGIN.before(B::Chip::LINES);

    /// `origin` is what the first start-up ends with.
    #[inline(always)]
    pub const fn new<const CELLS: usize>(
        config: &Config<B, CELLS>,
        origin: Option<Origin>,
    ) -> Self {
        let (module, wiring) = (&config.module, config.wiring);
        Self {
            controller: Controller::new(
                &module.geometry,
                module.timing,
                origin,
                Self::KNOCK,
                B::Chip::POWER_UP_WAITS,
            ),
            pins: if B::HAS.two_controllers {
                Pins::new(
                    wiring.write_only(),
                    module.timing,
                    config.wire,
                    config.backlight,
                )
                .with_second_enable()
            } else {
                Pins::new(wiring, module.timing, config.wire, config.backlight)
            },
            board: config.board,
            #[cfg(feature = "async")]
            on_the_bus: false,
        }
    }

    /// Adds to `buffer`, up to `room` bytes. Returns `None` when the caller may [`send`](Self::send).
    ///
    /// By then any start-up is over, and the answer to a read is in.
    #[inline(always)]
    pub fn advance(&mut self, buffer: &mut Buffer, room: u8) -> Option<Step> {
        loop {
            let step = match (
                self.board.port_mut().carry(&mut self.pins, buffer, room),
                self.task(),
            ) {
                (Some(Step::Write), _) => return Some(Step::Write),
                (Some(step), _) => step,
                _ if self.controller.wait_us() > 0 => Step::Sleep,
                (_, Some((task, line))) => match self.run_task(task, line, buffer) {
                    Some(step) => step,
                    None => continue,
                },
                _ => {
                    self.run_start_up()?;
                    continue;
                }
            };
            // What has been gathered goes first.
            return Step::flush(buffer).or(Some(step));
        }
    }

    /// Runs a line of the start-up. `None` once that is over.
    #[inline(always)]
    fn run_start_up(&mut self) -> Option<()> {
        let (stage, controller) = (self.controller.stage, &mut self.controller);
        controller.stage = Stage(stage.0.checked_sub(1)?);
        let transfer = match stage {
            Stage::CONTROL => Some(Transfer::Instruction(controller.control)),
            Stage::ENTRY => Some(Transfer::Instruction(controller.entry)),
            Stage::ORIGIN => {
                controller.is_cold = false;
                let origin = controller.origin.inspect(|_| controller.note_origin());
                origin.map(|origin| Transfer::Instruction(origin as u8))
            }
            _ if stage == Self::KNOCK => {
                if self
                    .board
                    .port_mut()
                    .knock(&mut self.pins, core::mem::take(&mut controller.failed))
                {
                    self.set_task(Some((Task::Knock, 0)));
                }
                None
            }
            _ if stage == Self::POWER_UP && controller.power_up_waits > 0 => {
                (controller.stage, controller.power_up_waits) =
                    (stage, controller.power_up_waits - 1);
                controller.wait(POWER_UP_US);
                None
            }
            // E may have been left high. Lowering it may complete a transfer, and that a clear.
            _ if stage == Self::POWER_UP => {
                let is_cold = controller.is_cold;
                if B::HAS.pcf8574 {
                    controller.wait(controller.start_us);
                }
                self.rest(if is_cold {
                    Extent::Everything
                } else {
                    Extent::Modes
                });
                None
            }
            _ => self
                .board
                .chip()
                .script(Self::CHIP.0.wrapping_sub(stage.0), controller),
        };
        if let Some(transfer) = transfer {
            self.start(transfer);
        }
        Some(())
    }

    /// Runs a line of the port's script, and returns the step that it needs, if it needs one.
    fn run_task(&mut self, task: Task, line: u8, buffer: &mut Buffer) -> Option<Step> {
        let Some(op) = self.board.port().script(&self.pins, task, line) else {
            // Such a port has lowered E only now.
            if let Task::Light(Extent::Modes | Extent::Everything) = task {
                self.controller.wait(self.controller.start_us);
            }
            self.set_task(None);
            return None;
        };
        let mut light_address = None;
        match op {
            Op::Skip => {}
            // The others need transactions of their own.
            _ if !buffer.is_empty() => return Some(Step::Write),
            Op::WaitUs(us) => self.controller.wait(us),
            Op::Read => return Some(Step::Read),
            Op::Point(register) => _ = buffer.push(register),
            Op::Set(register, value) => _ = buffer.extend_from_slice(&[register, value]),
            Op::SetAt(address, register, value) => {
                light_address = Some(address);
                _ = buffer.extend_from_slice(&[register, value]);
            }
        }
        let task = Some((task, line + 1));
        self.board.port_mut().set_progress(Progress {
            task,
            light_address,
        });
        matches!(op, Op::Point(_) | Op::Set(..) | Op::SetAt(..)).then_some(Step::Write)
    }

    #[inline(always)]
    fn task(&self) -> Option<(Task, u8)> {
        self.board.port().progress()?.task
    }

    #[inline(always)]
    fn set_task(&mut self, task: Option<(Task, u8)>) {
        self.board.port_mut().set_progress(Progress {
            task,
            light_address: None,
        });
    }

    #[inline(always)]
    fn light_address(&self) -> Option<u8> {
        self.board.port().progress()?.light_address
    }

    /// Sends the pins at rest, with the light.
    #[inline(always)]
    pub fn rest(&mut self, extent: Extent) {
        self.pins.rest();
        self.set_task(Some((Task::Light(extent), 0)));
    }

    /// Has the port read its own registers.
    pub fn inspect(&mut self) {
        self.set_task(Some((Task::Inspect, 0)));
    }

    /// The register that a script has pointed to, if it is about to read that.
    pub fn awaited_register(&self) -> Option<u8> {
        let (task, line) = self.task()?;
        match self
            .board
            .port()
            .script(&self.pins, task, line.checked_sub(1)?)?
        {
            Op::Point(register) => Some(register),
            _ => None,
        }
    }

    /// Sends the chip's settings and the modes again.
    pub fn resend_settings(&mut self) {
        self.controller
            .resend_from(Stage::ORIGIN.before(B::Chip::SETTINGS_LINES));
    }

    pub fn send(&mut self, transfer: Transfer) {
        self.controller.note(transfer);
        self.start(transfer);
    }

    /// As [`send`](Self::send), for a caller that follows the address counter itself.
    #[inline(always)]
    pub fn start(&mut self, transfer: Transfer) {
        self.board.port_mut().start(&mut self.pins, transfer);
    }

    /// On two controllers, turns to the one that has this row.
    #[inline(always)]
    pub fn select(&mut self, row: impl FnOnce() -> u8) {
        if B::HAS.two_controllers && self.board.port_mut().select(row()) {
            self.controller.forget_counter();
            if !self.controller.has_cursor(Cursor::Hidden) {
                self.controller.resend_from(Stage::CONTROL);
            }
        }
    }

    /// Whether nothing is owed to the controller or the port.
    pub fn is_at_rest(&self) -> bool {
        self.controller.is_ready() && self.pins.need() == Need::Nothing && self.task().is_none()
    }

    /// These return whether anything must be sent for it.
    pub fn set_backlight(&mut self, backlight: Backlight) -> bool {
        let light = &mut self.pins.light;
        let (levels, before) = (light.levels(), light.backlight());
        light.set_backlight(backlight);
        light.levels() != levels || (B::HAS.own_light && before != backlight)
    }

    pub fn set_color(&mut self, color: Color) -> bool {
        let before = self.pins.light.levels();
        self.board.port_mut().set_color(&mut self.pins, color) || self.pins.light.levels() != before
    }

    /// The address for the next step.
    #[inline(always)]
    pub fn address(&self) -> u8 {
        self.light_address().unwrap_or(self.pins.address.get())
    }

    pub fn sleep_us(&self) -> u16 {
        self.controller.wait_us().min(LONGEST_SLEEP_US)
    }

    /// Takes the result of a step, which has the byte of a read. After an error, the caller must restart.
    #[inline(always)]
    pub fn done<E>(&mut self, step: Step, result: Result<u8, E>) -> Result<(), E> {
        // A light chip must never stop the text.
        if self.light_address().is_some() {
            self.set_task(self.task());
            return Ok(());
        }
        let byte = result.inspect_err(|_| self.controller.failed = true)?;
        match (step, self.task()) {
            (Step::Write, _) => self.pins.end_write(),
            (Step::Read, Some((task, line))) => {
                self.board.port_mut().hear(&mut self.pins, task, line, byte);
                self.set_task(Some((task, line + 1)));
            }
            (Step::Read, None) => self.pins.sampled(byte),
            (Step::Sleep, _) => self.controller.waited(LONGEST_SLEEP_US),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn restart(&mut self, start: Start) {
        let controller = &mut self.controller;
        if start == Start::Cold {
            controller.power_up_waits = B::Chip::POWER_UP_WAITS;
            controller.is_cold = true;
            controller.wait(0);
        }
        controller.stage = Self::KNOCK;
        controller.forget_counter();
        self.pins.forget();
        self.set_task(None);
    }
}
