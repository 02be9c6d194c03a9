//! Turns transfers into the bytes of an expander, each of which sets its eight pins.

use crate::hardware::address::Address;
use crate::hardware::light::{Backlight, Light};
use crate::hardware::timing::{BusSpeed, Timing};
use crate::hardware::wiring::Wiring;
use crate::protocol::step::{Buffer, Step, Transfer};

/// What the expander needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// One byte with E low, which moves no other pin but the light's.
    Rest,
    /// A byte with the nibble on the pins, and E high if it may be.
    Raise,
    /// The same byte with E low.
    Lower,
    /// A read of the nibble that the controller shows while E is high.
    Sample,
    /// A read, to learn where an earlier program left the pins.
    Look,
}

// Bytes come first and in order, because a Cortex-M0 reaches only the first 32 cheaply.
#[derive(Debug)]
#[repr(C)]
pub struct Pins {
    need: Need,
    /// The pins, as they were last set.
    pins: u8,
    /// RS and R/W for the running transfer.
    control: u8,
    /// Its next nibble is in the high half.
    value: u8,
    is_last_nibble: bool,
    /// Bytes that must pass before E may rise again.
    idle_bytes: u8,
    /// The last two bytes read, newest first.
    samples: [u8; 2],

    rs: u8,
    rw: u8,
    pub enable: u8,
    /// RS, R/W and the data pins.
    bus: u8,
    /// Idle bytes after a transfer, and before a nibble of the start-up.
    padding: u8,
    start_padding: u8,
    pub readable: bool,
    pub max_write: u8,
    pub address: Address,
    data: [u8; 4],
    pub light: Light,
}

/// How the board is reached.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    pub address: Address,
    pub speed: BusSpeed,
    pub max_write: u8,
}

/// Every pin is high at power-up.
const AT_POWER_UP: u8 = 0xFF;
/// A pin is read by writing it high.
const RELEASED: u8 = 0xFF;

impl Pins {
    #[inline(always)]
    pub const fn new(wiring: Wiring, timing: Timing, wire: Wire, backlight: Backlight) -> Self {
        Self {
            need: Need::Nothing,
            pins: AT_POWER_UP,
            control: 0,
            value: 0,
            is_last_nibble: false,
            idle_bytes: 0,
            samples: [0; 2],
            rs: wiring.rs,
            rw: wiring.rw,
            enable: wiring.enable,
            bus: wiring.rs | wiring.rw | wiring.data_mask(),
            padding: timing.padding(wire.speed),
            start_padding: timing.at_start().padding(wire.speed),
            readable: wiring.readable,
            max_write: wire.max_write,
            address: wire.address,
            data: wiring.data,
            light: Light::new(wiring.lights, backlight),
        }
    }

    /// Takes the pin of R/W for a second E, which must not be held as it was found.
    pub const fn with_second_enable(mut self) -> Self {
        self.bus &= !self.rw;
        self
    }

    pub fn need(&self) -> Need {
        self.need
    }

    /// Drops the running transfer. Until they are looked at, the pins are taken to be as at power-up.
    pub fn forget(&mut self) {
        (self.need, self.pins) = (Need::Nothing, AT_POWER_UP);
    }

    pub fn look(&mut self) {
        self.need = Need::Look;
    }

    pub fn rest(&mut self) {
        self.need = Need::Rest;
    }

    pub fn start(&mut self, transfer: Transfer) {
        (self.control, self.value) = match transfer {
            Transfer::Instruction(value) => (0, value),
            Transfer::Nibble(value) => {
                self.idle_bytes = self.start_padding;
                (0, value)
            }
            Transfer::Data(value) => (self.rs, value),
            Transfer::ReadStatus => (self.rw, RELEASED),
            Transfer::ReadData => (self.rs | self.rw, RELEASED),
        };
        (self.need, self.is_last_nibble) = (Need::Raise, matches!(transfer, Transfer::Nibble(_)));
        // What is read, the busy flag too, may be fixed as E rises, so the controller must be done by then.
        self.idle_bytes += u8::from(matches!(
            transfer,
            Transfer::ReadStatus | Transfer::ReadData
        ));
    }

    /// Whether the running transfer is an instruction.
    pub fn is_instruction(&self) -> bool {
        self.control == 0
    }

    pub fn is_reading(&self) -> bool {
        self.control & self.rw != 0
    }

    pub fn rw(&self) -> u8 {
        self.rw
    }

    pub fn data_mask(&self) -> u8 {
        self.bus & !(self.rs | self.rw)
    }

    /// The pins that have a job.
    pub fn used(&self) -> u8 {
        self.bus | self.enable | self.light.mask()
    }

    pub fn padding(&self) -> u8 {
        self.padding
    }

    /// Ends a transfer that has just been started, for a board that sends its byte whole.
    pub fn take_byte(&mut self) -> u8 {
        self.need = Need::Nothing;
        self.value
    }

    /// Adds the running transfer to `buffer`, up to `room` bytes. `None` once it is all there.
    #[inline(always)]
    pub fn fill(&mut self, buffer: &mut Buffer, room: u8) -> Option<Step> {
        loop {
            match self.need {
                Need::Nothing => return None,
                Need::Sample | Need::Look => return Some(Step::Read),
                Need::Rest | Need::Raise | Need::Lower => _ = buffer.push(self.next_byte()),
            }
            if buffer.len() + self.bytes_together() > room.into() {
                return Some(Step::Write);
            }
        }
    }

    /// The byte for [`Need::Rest`], [`Need::Raise`] or [`Need::Lower`].
    #[inline(never)]
    pub fn next_byte(&mut self) -> u8 {
        match self.need {
            Need::Raise => self.raise(),
            Need::Lower => self.lower(),
            _ => {
                (self.need, self.pins) = (Need::Nothing, self.pins & self.bus | self.light.levels())
            }
        }
        self.pins
    }

    fn raise(&mut self) {
        let (mut pins, mut bits) = (self.control | self.light.levels(), self.value);
        for pin in &self.data {
            if bits & 0x10 != 0 {
                pins |= pin;
            }
            bits >>= 1;
        }
        if self.idle_bytes != 0 {
            self.idle_bytes -= 1;
        } else if self.pins & (self.rs | self.rw) == self.control {
            // RS and R/W settled in an earlier byte. Data may change as E rises.
            pins |= self.enable;
            self.need = if self.is_reading() {
                Need::Sample
            } else {
                Need::Lower
            };
        }
        self.pins = pins;
    }

    fn lower(&mut self) {
        self.pins &= !self.enable;
        if self.is_last_nibble {
            (self.need, self.idle_bytes) = (Need::Nothing, self.padding);
        } else {
            (self.need, self.is_last_nibble) = (Need::Raise, true);
            self.value <<= 4;
        }
    }

    /// How many bytes belong in one write. A write should end with E low, so that a reset between
    /// two of them cannot eat a nibble unseen.
    pub fn bytes_together(&self) -> usize {
        if self.need == Need::Lower { 1 } else { 2 }
    }

    /// A write has ended, and the next one's address byte takes time too.
    pub fn end_write(&mut self) {
        self.idle_bytes = self.idle_bytes.saturating_sub(1);
    }

    /// Takes the byte for [`Need::Sample`] or [`Need::Look`].
    pub fn sampled(&mut self, pins: u8) {
        if self.need == Need::Sample {
            (self.need, self.samples) = (Need::Lower, [pins, self.samples[0]]);
        } else {
            // In mid-read the data pins show the controller's levels, and were written high.
            let written = if pins & self.rw != 0 {
                pins | !self.rs
            } else {
                pins
            };
            (self.need, self.pins) = (Need::Nothing, written);
        }
    }

    /// The byte that the last status or RAM read brought.
    pub fn answer(&self) -> u8 {
        let gather = |high: u8, pins: u8| {
            self.data
                .iter()
                .rev()
                .fold(high, |byte, pin| byte << 1 | u8::from(pins & pin != 0))
        };
        gather(gather(0, self.samples[1]), self.samples[0])
    }

    /// The most bus clocks that a transfer which only writes can take.
    #[inline(always)]
    pub const fn clocks_per_transfer(&self) -> u16 {
        (5 + self.padding as u16) * (9 + 11 / (self.max_write as u16 | 1))
    }
}
