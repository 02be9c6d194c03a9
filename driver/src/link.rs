//! Joins the controller to its transport, and hands out the steps for an I/O loop. It does no I/O.

use crate::config::Config;
use crate::controller::startup::{Cause, Order};
use crate::controller::{Controller, Origin, Transfer};
use crate::transport::Buffer;
use crate::transport::pcf8574::{Need, Pcf8574};

/// A long wait is slept in pieces, so that a future which is dropped in it keeps what it has waited.
const LONGEST_SLEEP_US: u16 = 2100;

/// What the I/O loop must do next. It then calls [`Link::done`] or [`Link::failed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// Write the buffer.
    Write,
    /// Read one byte.
    Read,
    /// Sleep for [`Link::sleep_us`].
    Sleep,
}

#[derive(Debug)]
#[repr(C)]
pub(crate) struct Link {
    pub controller: Controller,
    pub transport: Pcf8574,
    /// Whether a future is using the bus. If a call finds it so, that future was dropped.
    #[cfg(feature = "async")]
    pub on_the_bus: bool,
}

impl Link {
    #[inline(always)]
    pub const fn new(config: &Config, origin: Origin) -> Self {
        Self {
            #[cfg(feature = "async")]
            on_the_bus: false,
            controller: Controller::new(config, origin),
            transport: Pcf8574::new(config),
        }
    }

    /// Adds to `buffer`, up to `room` bytes. Returns `None` when the caller may [`send`](Self::send).
    ///
    /// By then any start-up is over, and the answer to a read is in.
    pub fn advance(&mut self, buffer: &mut Buffer, room: u8) -> Option<Step> {
        loop {
            let step = match self.transport.need() {
                Need::Rest | Need::Raise | Need::Lower => {
                    let _ = buffer.push(self.transport.next_byte());
                    if buffer.len() + self.transport.bytes_together() <= room.into() {
                        continue;
                    }
                    Step::Write
                }
                Need::Sample | Need::Look => Step::Read,
                Need::Nothing if self.controller.wait_us() > 0 => Step::Sleep,
                Need::Nothing => {
                    let order = self.controller.next_order()?;
                    self.obey(order);
                    continue;
                }
            };
            // What has been gathered goes first.
            return Self::flush(buffer).or(Some(step));
        }
    }

    /// The step that writes what has been gathered, if anything has.
    pub fn flush(buffer: &Buffer) -> Option<Step> {
        (!buffer.is_empty()).then_some(Step::Write)
    }

    fn obey(&mut self, order: Order) {
        match order {
            Order::Knock { .. } if self.transport.readable => self.transport.look(),
            Order::Knock {
                after_failure: true,
            }
            | Order::LowerE => self.transport.rest(),
            Order::Knock {
                after_failure: false,
            }
            | Order::Pause => {}
            Order::Send(transfer) => self.transport.start(transfer),
        }
    }

    pub fn send(&mut self, transfer: Transfer) {
        self.controller.note(transfer);
        self.transport.start(transfer);
    }

    pub fn sleep_us(&self) -> u16 {
        self.controller.wait_us().min(LONGEST_SLEEP_US)
    }

    /// The step has been carried out. `byte` is what a read brought.
    pub fn done(&mut self, step: Step, byte: u8) {
        match step {
            Step::Write => self.transport.end_write(),
            Step::Read => self.transport.sampled(byte),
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
        self.transport.forget();
    }
}
