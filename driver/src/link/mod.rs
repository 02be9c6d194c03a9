//! Turns transfers into expander bytes. It does no I/O: it hands out steps.

mod start;

pub(crate) use start::Mode;

use crate::instruction::*;
use crate::light::Light;
use crate::{Address, Config};

/// The longest write that every known I²C master can send.
pub(crate) const LONGEST_WRITE: usize = 31;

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
            stage: start::POWER_UP,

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
            self.value = self.value << 4 | 0x0F;
            self.nibbles -= 1;
            self.owed = self.padding * u8::from(self.nibbles == 0);
            return self.port;
        }
        let (mut byte, mut bits) = (self.control | self.levels, usize::from(self.value));
        for pin in &self.data {
            if bits & 0x10 != 0 {
                byte |= pin;
            }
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
}
