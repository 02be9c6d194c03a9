//! Joins the controller to its board, and hands out the steps for an I/O loop. It does no I/O.

use crate::board::{Board, Hooks};
use crate::config::Config;
use crate::controller::startup::{Cause, Order};
use crate::controller::{Controller, Origin, Transfer};
use crate::light::{Backlight, Color};
use crate::transport::Buffer;
use crate::transport::pins::{Need, Pins};

/// A long wait is slept in pieces, so that a future which is dropped in it keeps what it has waited.
const LONGEST_SLEEP_US: u16 = 2100;

/// What the I/O loop must do next. It then calls [`Link::done`] or [`Link::failed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Write the buffer.
    Write,
    /// Read one byte.
    Read,
    /// Sleep for [`Link::sleep_us`].
    Sleep,
}

impl Step {
    /// The step that writes what has been gathered, if anything has.
    #[inline(always)]
    pub fn flush(buffer: &Buffer) -> Option<Self> {
        (!buffer.is_empty()).then_some(Self::Write)
    }
}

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
    #[inline(always)]
    pub const fn new<const CELLS: usize>(config: &Config<B, CELLS>, origin: Origin) -> Self {
        Self {
            #[cfg(feature = "async")]
            on_the_bus: false,
            controller: Controller::new(&config.module, origin),
            pins: Pins::new(config),
            board: config.board,
        }
    }
}

impl<B: Hooks> Link<B> {
    /// Adds to `buffer`, up to `room` bytes. Returns `None` when the caller may [`send`](Self::send).
    ///
    /// By then any start-up is over, and the answer to a read is in.
    #[inline(always)]
    pub fn advance(&mut self, buffer: &mut Buffer, room: u8) -> Option<Step> {
        loop {
            let step = match B::fill(self, buffer, room) {
                Some(Step::Write) => return Some(Step::Write),
                Some(step) => step,
                None if self.controller.wait_us() > 0 => Step::Sleep,
                None => {
                    let order = self.controller.next_order()?;
                    B::obey(self, order);
                    continue;
                }
            };
            // What has been gathered goes first.
            return Step::flush(buffer).or(Some(step));
        }
    }

    /// What a part of the start-up means on an expander.
    #[inline(always)]
    pub fn obey(&mut self, order: Order) {
        match order {
            Order::Knock { .. } if self.pins.readable => self.pins.look(),
            Order::Knock {
                after_failure: true,
            }
            | Order::LowerE => self.pins.rest(),
            Order::Knock {
                after_failure: false,
            }
            | Order::Pause => {}
            Order::Send(transfer) => self.start(transfer),
        }
    }

    pub fn send(&mut self, transfer: Transfer) {
        self.controller.note(transfer);
        self.start(transfer);
    }

    /// As [`send`](Self::send), for a caller that follows the address counter itself.
    #[inline(always)]
    pub fn start(&mut self, transfer: Transfer) {
        self.pins.start(transfer);
        B::started(self, transfer);
    }

    /// On two controllers, turns to the one that has this row.
    #[inline(always)]
    pub fn select(&mut self, row: impl FnOnce() -> u8) {
        if B::HAS_TWO_CONTROLLERS {
            B::select(self, row());
        }
    }

    /// Whether nothing is owed to the controller or the board.
    pub fn is_at_rest(&self) -> bool {
        self.controller.is_ready() && self.pins.need() == Need::Nothing && !self.board.is_busy()
    }

    /// These return whether anything must be sent for it.
    pub fn set_backlight(&mut self, backlight: Backlight) -> bool {
        let before = self.pins.light;
        self.pins.light.set_backlight(backlight);
        self.pins.light.levels() != before.levels()
            || (B::HAS_OWN_LIGHT && before.backlight() != backlight)
    }

    pub fn set_color(&mut self, color: Color) -> bool {
        let before = self.pins.light.levels();
        B::set_color(self, color) || self.pins.light.levels() != before
    }

    /// The address for the next step.
    #[inline(always)]
    pub fn address(&self) -> u8 {
        self.board.detour().unwrap_or(self.pins.address.get())
    }

    /// Overlooks the failure of a light chip, which must never stop the text.
    #[inline(always)]
    pub fn excuse<E>(&self, result: Result<u8, E>) -> Result<u8, E> {
        if self.board.detour().is_some() {
            Ok(0)
        } else {
            result
        }
    }

    pub fn sleep_us(&self) -> u16 {
        self.controller.wait_us().min(LONGEST_SLEEP_US)
    }

    /// The step has been carried out. `byte` is what a read brought.
    #[inline(always)]
    pub fn done(&mut self, step: Step, byte: u8) {
        match step {
            Step::Write => self.pins.end_write(),
            Step::Read => B::heard(self, byte),
            Step::Sleep => self.controller.waited(LONGEST_SLEEP_US),
        }
    }

    /// The step met a bus error.
    pub fn failed(&mut self) {
        self.restart(Cause::BusError);
    }

    /// Starts over if a future was dropped while it used the bus, and returns whether one was.
    #[cfg(feature = "async")]
    pub fn resume(&mut self) -> bool {
        let dropped = core::mem::take(&mut self.on_the_bus);
        if dropped {
            self.restart(Cause::Interruption);
        }
        dropped
    }

    pub fn restart(&mut self, cause: Cause) {
        self.controller.restart(cause);
        self.pins.forget();
        self.board.forget();
    }
}
