//! The work of calls that read the controller.

use super::direct::{Direct, Job};
use super::options::Wait;
use super::pen::Going;
use crate::config::pair::Board;
use crate::error::Error;
use crate::protocol::controller::{Origin, Stage};
use crate::protocol::counter::Location;
use crate::protocol::instruction::{Direction, Status};
use crate::protocol::readback::Readback;
use crate::protocol::step::Transfer;

/// Reads the status until the controller is idle, a bounded number of times.
pub(super) enum Poll {
    Ask { reads: u16 },
    Asked { reads_left: u16 },
    Idle(Status),
    Failed,
}

impl Poll {
    pub const ONCE: Self = Self::Ask { reads: 1 };

    pub fn status<E>(&self) -> Result<Status, Error<E>> {
        match self {
            Self::Idle(status) => Ok(*status),
            _ => Err(Error::Unreadable),
        }
    }
}

impl<B: Board> Job<B> for Poll {
    fn next(&mut self, direct: &mut Direct<B>) -> Going {
        let status = Status(direct.link.pins.answer());
        *self = match *self {
            Self::Idle(_) | Self::Failed => return Going::Finished,
            Self::Ask { .. } if !direct.link.pins.readable => Self::Failed,
            Self::Ask { reads } => {
                direct.link.send(Transfer::ReadStatus);
                Self::Asked {
                    reads_left: reads.saturating_sub(1),
                }
            }
            Self::Asked {
                reads_left: reads @ 1..,
            } if status.is_busy() => Self::Ask { reads },
            Self::Asked { .. } => match direct.learn(Readback::judge(status, None)) {
                Readback::Working => Self::Idle(status),
                _ => Self::Failed,
            },
        };
        Going::On
    }
}

/// A clear or home that is waited out by the busy flag, or by the clock if that cannot be read.
pub(super) enum Return {
    /// Finds out whether reading works, before anything depends on it.
    Test(Origin, Poll),
    Send(Origin),
    Wait(Origin, Poll),
    Over,
}

impl<B: Board> Job<B> for Return {
    fn next(&mut self, direct: &mut Direct<B>) -> Going {
        if let Self::Test(_, poll) | Self::Wait(_, poll) = self
            && poll.next(direct) == Going::On
        {
            return Going::On;
        }
        let Direct {
            link,
            readback,
            most_polls,
            ..
        } = direct;
        *self = match *self {
            Self::Over => return Going::Finished,
            Self::Test(origin, _) | Self::Wait(origin, _) if *readback != Readback::Working => {
                link.controller.go_to(origin);
                Self::Over
            }
            Self::Test(origin, _) | Self::Send(origin) => {
                link.send(Transfer::Instruction(origin as u8));
                // The busy flag takes the place of the wait.
                link.controller.waited(u16::MAX);
                Self::Wait(origin, Poll::Ask { reads: *most_polls })
            }
            Self::Wait(..) => {
                // A clear has made text run to the right.
                if link.controller.direction() == Direction::Left {
                    link.controller.resend_from(Stage::ENTRY);
                }
                Self::Over
            }
        };
        Going::On
    }
}

/// Sets an address, and reads bytes from there.
pub(super) struct Fetch<'a> {
    /// With R/W grounded, reading would overwrite the RAM, so the status is read first.
    pub test: Poll,
    start: Option<Location>,
    bytes: core::slice::IterMut<'a, u8>,
    asked: Option<&'a mut u8>,
}

impl<'a> Fetch<'a> {
    pub fn new(start: Location, bytes: &'a mut [u8]) -> Self {
        Self {
            test: Poll::ONCE,
            start: Some(start),
            bytes: bytes.iter_mut(),
            asked: None,
        }
    }
}

impl<B: Board> Job<B> for Fetch<'_> {
    fn next(&mut self, direct: &mut Direct<B>) -> Going {
        if !matches!(self.test, Poll::Idle(_)) {
            return self.test.next(direct);
        }
        let link = &mut direct.link;
        if let Some(start) = self.start.take() {
            link.send(start.transfer());
            link.controller.forget_counter();
            return Going::On;
        }
        if let Some(byte) = self.asked.take() {
            *byte = link.pins.answer();
        }
        self.asked = self.bytes.next();
        if self.asked.is_none() {
            return Going::Finished;
        }
        link.send(Transfer::ReadData);
        Going::On
    }
}

impl<B: Board> Direct<B> {
    pub fn go_to(&mut self, origin: Origin) -> Return {
        self.cursor = (0, 0);
        match (self.wait, self.readback) {
            (Wait::BusyFlag, Readback::Untested) => Return::Test(origin, Poll::ONCE),
            (Wait::BusyFlag, Readback::Working) => Return::Send(origin),
            _ => {
                self.link.controller.go_to(origin);
                Return::Over
            }
        }
    }
}
