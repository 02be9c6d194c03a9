//! The work of calls that read the controller.

use super::jobs::Job;
use super::pen::Pen;
use crate::link::Link;
use crate::{Readback, Status};

/// Reads the status until the controller is idle, a bounded number of times.
pub(super) struct Poll {
    /// A clear or home to send first.
    instruction: Option<u8>,
    reads_left: u16,
    last: Option<Status>,
    asked: bool,
}

impl Poll {
    pub fn new(instruction: Option<u8>, reads: u16) -> Self {
        Self {
            instruction,
            reads_left: reads,
            last: None,
            asked: false,
        }
    }

    pub fn status(&self) -> Status {
        self.last.unwrap_or(Status(Readback::FLOATING))
    }
}

impl Job for Poll {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        if core::mem::take(&mut self.asked) {
            self.last = Some(Status(link.answer()));
        }
        if let Some(code) = self.instruction.take() {
            link.instruct_unwaited(code);
            pen.counter = 0;
        } else if self.reads_left > 0 && self.status().is_busy() {
            link.read_status();
            (self.reads_left, self.asked) = (self.reads_left - 1, true);
        } else {
            return false;
        }
        true
    }
}

/// Sets an address, and reads bytes from there.
pub(super) struct Fetch<'a> {
    address: Option<u8>,
    bytes: core::slice::IterMut<'a, u8>,
    asked: Option<&'a mut u8>,
}

impl<'a> Fetch<'a> {
    pub fn new(address: u8, bytes: &'a mut [u8]) -> Self {
        Self {
            address: Some(address),
            bytes: bytes.iter_mut(),
            asked: None,
        }
    }
}

impl Job for Fetch<'_> {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        if let Some(address) = self.address.take() {
            pen.leave(link, address);
            return true;
        }
        if let Some(byte) = self.asked.take() {
            *byte = link.answer();
        }
        self.asked = self.bytes.next();
        if self.asked.is_some() {
            link.read_ram();
        }
        self.asked.is_some()
    }
}
