//! Initialisation by instruction, which works from any state.

use super::instruction::{FUNCTION_4_BIT, FUNCTION_8_BIT};
use super::{Controller, Transfer};

const POWER_UP_US: u16 = 40_000;

/// The parts of a start-up, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Finds out that something answers, before any time is spent on it.
    Knock,
    PowerUp,
    /// E may have been left high. Lowering it may complete a transfer, and that a clear.
    LowerE,
    /// Three times "8-bit mode" get there from 4-bit mode too, even with half a byte pending.
    FirstWake,
    SecondWake,
    ThirdWake,
    FourBit,
    Function,
    Origin,
    Entry,
    Control,
    Ready,
}

impl Stage {
    fn next(self) -> Option<Self> {
        Some(match self {
            Self::Knock => Self::PowerUp,
            Self::PowerUp => Self::LowerE,
            Self::LowerE => Self::FirstWake,
            Self::FirstWake => Self::SecondWake,
            Self::SecondWake => Self::ThirdWake,
            Self::ThirdWake => Self::FourBit,
            Self::FourBit => Self::Function,
            Self::Function => Self::Origin,
            Self::Origin => Self::Entry,
            Self::Entry => Self::Control,
            Self::Control => Self::Ready,
            Self::Ready => return None,
        })
    }
}

/// Why the controller must be started again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The bus failed, so the module may have been plugged in just now.
    BusError,
    /// It may have been reset.
    Doubt,
    /// A transfer was broken off, and nothing else happened.
    Interruption,
    /// Nothing is known to have happened. If the controller is still powering up, the next time will do.
    Routine,
}

/// What the start-up wants of the board.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    /// Try the bus. Only after a failure may that disturb the controller.
    Knock {
        after_failure: bool,
    },
    /// Nothing, but for the wait that has been set.
    Pause,
    LowerE,
    Send(Transfer),
}

impl Controller {
    pub fn restart(&mut self, cause: Cause) {
        let was_settled = self.unshifted || (self.is_ready() && self.wait_us == 0);
        self.unshifted = was_settled && cause == Cause::Interruption;
        self.powered &= matches!(cause, Cause::Interruption | Cause::Routine);
        self.failed |= cause == Cause::BusError;
        (self.stage, self.counter, self.wait_us) = (Stage::Knock, None, 0);
    }

    /// Sends the modes again from `stage` on, once any start-up has got there.
    pub fn resend_from(&mut self, stage: Stage) {
        if (stage as u8) < self.stage as u8 {
            self.stage = stage;
        }
    }

    pub fn is_ready(&self) -> bool {
        self.stage == Stage::Ready
    }

    /// The next part of the start-up, which may set a wait that is to follow it.
    #[inline(always)]
    pub fn next_order(&mut self) -> Option<Order> {
        let wake = Order::Send(Transfer::Nibble(FUNCTION_8_BIT));
        let send = |code| Order::Send(Transfer::Instruction(code));
        let stage = self.stage;
        self.stage = stage.next()?;
        Some(match stage {
            Stage::Knock => Order::Knock {
                after_failure: self.failed,
            },
            Stage::PowerUp => {
                self.wait_us = if self.powered { 0 } else { POWER_UP_US };
                Order::Pause
            }
            Stage::LowerE => {
                (self.powered, self.failed, self.wait_us) = (true, false, self.start_us);
                Order::LowerE
            }
            Stage::FirstWake => {
                // With a nibble left from before, this one may complete a home.
                self.wait_us = self.start_us;
                wake
            }
            Stage::SecondWake | Stage::ThirdWake => wake,
            Stage::FourBit => Order::Send(Transfer::Nibble(FUNCTION_4_BIT)),
            Stage::Function => {
                // Only a future can be dropped.
                if cfg!(feature = "async") && core::mem::take(&mut self.unshifted) {
                    self.stage = Stage::Entry;
                }
                send(self.function)
            }
            Stage::Origin => {
                self.note_origin();
                send(self.origin as u8)
            }
            Stage::Entry => send(self.entry),
            Stage::Control | Stage::Ready => send(self.control),
        })
    }
}
