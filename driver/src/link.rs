//! Turns transfers into expander bytes. It does no I/O: it hands out steps.

use crate::instruction::*;
use crate::light::Light;
use crate::{Address, Config};

/// The longest write that every known I²C master can send.
pub(crate) const LONGEST_WRITE: usize = 31;
const POWER_UP_US: u16 = 40_000;
/// Stands for a read among the waits, none of which is this short.
const SAMPLE: u16 = 1;

pub(crate) type Buffer = heapless::Vec<u8, LONGEST_WRITE>;

/// What the I/O loop must do next.
pub(crate) enum Step {
    /// Write the buffer.
    Write,
    /// Read one byte, and pass it to [`Link::sampled`].
    Read,
    /// Let this many microseconds pass.
    Wait(u16),
    /// There is nothing to do.
    Done,
}

// The stages of initialisation by instruction. From `NIBBLES` on they index `Link::script`.
const POWER_UP: u8 = 0;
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

// Byte fields come first and in order, because Cortex-M0 reaches only the first 32 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Link {
    /// The byte last handed out.
    port: u8,
    /// RS and R/W for the running transfer.
    control: u8,
    value: u8,
    nibbles: u8,
    /// Bytes that must pass before E may rise again.
    owed: u8,
    stage: u8,

    /// Set while the driver works. Found set, it means an error or a dropped future.
    unsure: bool,
    rs: u8,
    rw: u8,
    enable: u8,
    /// RS, R/W and the data pins.
    bus: u8,
    levels: u8,
    padding: u8,
    start_padding: u8,
    pub readable: bool,
    pub max_write: u8,
    pub address: Address,
    /// The last two bytes read, newest first.
    samples: [u8; 2],
    /// What must happen before the next transfer: nothing, [`SAMPLE`], or a wait in microseconds.
    then: u16,
    /// How long to wait once E has been lowered.
    settle_us: u16,
    start_us: u16,
    pub long_us: u16,
    data: [u8; 4],
    script: [u8; 8],
    light: Light,
}

impl Link {
    /// `origin` is the clear or home that initialisation sends.
    #[inline(always)]
    pub const fn new(config: &Config, origin: u8) -> Self {
        let (wiring, timing) = (config.wiring, config.module.timing);
        let light = Light::new(wiring.lamp, config.backlight);
        let lines = if config.module.geometry.has_two_lines() {
            TWO_LINES
        } else {
            0
        };
        let [eight, four] = [FUNCTION_8_BIT, FUNCTION_4_BIT];
        Self {
            port: 0,
            control: 0,
            value: 0,
            nibbles: 0,
            owed: 0,
            stage: POWER_UP,

            unsure: false,
            rs: wiring.rs,
            rw: wiring.rw,
            enable: wiring.enable,
            bus: wiring.rs | wiring.rw | wiring.data_mask(),
            levels: light.levels(),
            padding: timing.padding(config.speed),
            start_padding: timing.at_start().padding(config.speed),
            readable: wiring.readable,
            max_write: config.max_write,
            address: config.address,
            // Where the port is never read, it is taken to be as at power-up.
            samples: [0xFF; 2],
            then: 0,
            settle_us: timing.at_start().long_us,
            start_us: timing.at_start().long_us,
            long_us: timing.long_us,
            data: wiring.data,
            script: [
                eight,
                eight,
                eight,
                four,
                four | lines,
                origin,
                ENTRY_MODE | INCREMENT,
                CONTROL | DISPLAY_ON,
            ],
            light,
        }
    }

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

    /// Changes the light in every byte from now on. Returns whether any pin changes.
    pub fn change_light(&mut self, change: impl FnOnce(&mut Light)) -> bool {
        change(&mut self.light);
        core::mem::replace(&mut self.levels, self.light.levels()) != self.levels
    }

    fn transfer(&mut self, control: u8, value: u8) {
        (self.control, self.value, self.nibbles) = (control, value, 2);
    }

    /// Sends an instruction. A clear or home is followed by its wait.
    pub fn instruct(&mut self, code: u8) {
        self.instruct_unwaited(code);
        if code <= HOME {
            self.then = self.long_us;
        }
    }

    pub fn instruct_unwaited(&mut self, code: u8) {
        self.transfer(0, code);
    }

    pub fn write(&mut self, byte: u8) {
        self.transfer(self.rs, byte);
    }

    pub fn read_status(&mut self) {
        self.transfer(self.rw, 0xFF);
    }

    pub fn read_ram(&mut self) {
        self.transfer(self.rs | self.rw, 0xFF);
        // The byte must be there as E rises, and not only as it falls.
        self.owed += 1;
    }

    /// Sends one byte with E low and the light as it should be, and moves no other pin.
    pub fn refresh_port(&mut self) {
        self.port = self.port & self.bus | self.levels | self.enable;
        self.nibbles = 1;
    }

    pub fn sampled(&mut self, port: u8) {
        self.samples = [port, self.samples[0]];
    }

    /// The byte that the last status or RAM read brought.
    pub fn answer(&self) -> u8 {
        let gather = |high: u8, port: u8| {
            self.data
                .iter()
                .rev()
                .fold(high, |byte, pin| byte << 1 | u8::from(port & pin != 0))
        };
        gather(gather(0, self.samples[1]), self.samples[0])
    }

    /// Gathers the next step, with a write of at most `room` bytes.
    ///
    /// `feed` is called whenever a transfer can start. It may start one, and returns `false` once
    /// it has nothing more to do. After a read it is called only when the answer is in.
    pub fn step(
        &mut self,
        buffer: &mut Buffer,
        room: u8,
        mut feed: impl FnMut(&mut Self) -> bool,
    ) -> Step {
        buffer.clear();
        loop {
            if self.nibbles != 0 && self.then != SAMPLE {
                let _ = buffer.push(self.next_byte());
                // Stop while E is low, so that a reset between two writes cannot eat a nibble unseen.
                let next = if self.port & self.enable == 0 { 2 } else { 1 };
                if buffer.len() + next > usize::from(room) {
                    break;
                }
            } else if self.then != 0 || !(self.initialise() || feed(self)) {
                if !buffer.is_empty() {
                    break;
                }

                return match core::mem::take(&mut self.then) {
                    0 => Step::Done,
                    SAMPLE => Step::Read,
                    us => Step::Wait(us),
                };
            }
        }
        // The next write's address byte takes time too.
        self.owed = self.owed.saturating_sub(1);
        Step::Write
    }

    fn next_byte(&mut self) -> u8 {
        if self.port & self.enable != 0 {
            self.port ^= self.enable;
            self.value = self.value.rotate_left(4);
            self.nibbles -= 1;
            if self.nibbles == 0 {
                self.owed = self.padding;
            }
            return self.port;
        }
        let (mut byte, mut bits) = (self.control | self.levels, self.value >> 4);
        for pin in &self.data {
            byte |= pin * (bits & 1);
            bits >>= 1;
        }
        if self.owed != 0 {
            self.owed -= 1;
        } else if self.port & (self.rs | self.rw) == self.control {
            // RS and R/W settled in an earlier byte. Data may change as E rises.
            byte |= self.enable;
            if self.control & self.rw != 0 {
                self.then = SAMPLE;
            }
        }
        self.port = byte;
        byte
    }

    // Measured: a call here makes the smallest programs larger.
    #[inline(always)]
    fn initialise(&mut self) -> bool {
        let stage = self.stage;
        match stage {
            READY.. => return false,
            POWER_UP => self.then = POWER_UP_US,
            READ_PORT => self.then = u16::from(self.readable) * SAMPLE,
            LOWER_E => {
                self.port = self.samples[0];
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
