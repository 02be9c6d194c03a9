//! Initialisation by instruction, at the start and after any break.

use super::{Link, SAMPLE};

const POWER_UP_US: u16 = 40_000;

// The stages of initialisation by instruction. From `NIBBLES` on they index `Link::script`.
pub(super) const POWER_UP: u8 = 0;
const READ_PORT: u8 = 1;
const LOWER_E: u8 = 2;
const NIBBLES: u8 = 3;
const MODES: u8 = NIBBLES + 4;
const READY: u8 = MODES + 4;

/// The instructions that end initialisation, and that hold all the controller's modes.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Function = 4,
    Origin,
    Entry,
    Control,
}

impl Link {
    /// Starts a spell of work. Returns whether the last one broke off, so that this one starts over.
    pub fn begin(&mut self) -> bool {
        let broke_off = core::mem::replace(&mut self.unsure, true);
        if broke_off {
            self.start_over(POWER_UP);
        }
        broke_off
    }

    /// Ends a spell of work in which every step was carried out.
    pub fn end(&mut self) {
        self.unsure = false;
    }

    /// Initialises again, from any state.
    pub fn resynchronise(&mut self) {
        self.start_over(self.stage.min(READ_PORT));
    }

    fn start_over(&mut self, stage: u8) {
        (self.nibbles, self.then, self.stage) = (0, 0, stage);
        // The module may have got its power only a moment before it first answers.
        self.settle_us = POWER_UP_US;
    }

    /// Sends the modes again, from `first` on, once any initialisation is over.
    pub fn resend(&mut self, first: Mode) {
        self.stage = self.stage.min(NIBBLES + first as u8);
    }

    pub fn mode(&mut self, mode: Mode) -> &mut u8 {
        &mut self.script[mode as usize]
    }

    // Measured: a call here makes the smallest programs larger.
    #[inline(always)]
    pub(super) fn initialise(&mut self) -> bool {
        let stage = self.stage;
        match stage {
            READY.. => return false,
            POWER_UP => self.then = POWER_UP_US,
            READ_PORT => self.then = u16::from(self.readable) * SAMPLE,
            LOWER_E => {
                let port = self.samples[0];
                // In a read the data pins show the controller's levels, and were written high.
                self.port = if port & self.rw != 0 {
                    port | !self.rs
                } else {
                    port
                };
                self.refresh_port();
                self.then = self.settle_us;
            }
            NIBBLES.. => {
                self.instruct(self.script[usize::from(stage - NIBBLES) & 7]);
                if stage < MODES {
                    (self.nibbles, self.owed) = (1, self.start_padding);
                }
                if stage == NIBBLES {
                    // With a nibble left from before, this one may complete a home.
                    self.then = self.start_us;
                }
            }
        }
        self.stage += 1;
        true
    }
}
