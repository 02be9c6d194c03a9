//! The chips that drive the light of an AiP31068 module. All are dark until they are set up.

use crate::bus::{Ack, Clock, Device, lock};
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LampChip {
    Pca9633,
    Sgm31323,
    Sn3193,
    DfrobotV2,
}

/// Where an SN3193 is taken to keep the duty that it has been told to apply. It has no such register.
const SHOWN_DUTY: usize = 8;

#[derive(Debug)]
struct State {
    chip: LampChip,
    registers: [u8; 16],
    /// `None` until the first byte of a write has set it.
    pointer: Option<u8>,
    /// It loses what comes before this, but for its first register.
    ready_at: Duration,
}

#[derive(Clone, Debug)]
pub(crate) struct Lamp(Arc<Mutex<State>>, Clock);

impl Lamp {
    pub fn new(chip: LampChip, clock: Clock) -> Self {
        let (registers, pointer, ready_at) = ([0; 16], None, Duration::ZERO);
        let lamp = Self(
            Arc::new(Mutex::new(State {
                chip,
                registers,
                pointer,
                ready_at,
            })),
            clock,
        );
        lamp.reset();
        lamp
    }

    pub fn reset(&self) {
        let mut state = lock(&self.0);
        state.registers = [0; 16];
        if state.chip == LampChip::Pca9633 {
            // Asleep, and with the group at full duty.
            (state.registers[0], state.registers[6]) = (0x11, 0xFF);
        }
    }

    /// Red, green and blue.
    pub fn color(&self) -> [u8; 3] {
        let State {
            chip, registers, ..
        } = *lock(&self.0);
        let mode = |register: usize, led: usize| registers[register] >> (2 * led) & 3;
        match chip {
            LampChip::Pca9633 if registers[0] & 0x10 != 0 => [0; 3],
            LampChip::Pca9633 => [2, 1, 0].map(|led| match (mode(8, led), registers[2 + led]) {
                (0, _) => 0,
                (1, _) => 255,
                (2, duty) => duty,
                (_, duty) => (u16::from(duty) * u16::from(registers[6]) / 255) as u8,
            }),
            // Its outputs must be on, and it must be awake and not breathing.
            LampChip::Sn3193 if registers[0] & 0x21 != 0x20 || registers[2] & 0x20 != 0 => [0; 3],
            LampChip::Sn3193 => [registers[SHOWN_DUTY]; 3],
            LampChip::DfrobotV2 => [registers[1], registers[2], registers[3]],
            LampChip::Sgm31323 => [0, 1, 2].map(|led| match mode(4, led) {
                0 => 0,
                _ => ((u16::from(registers[6 + led]) + 1).min(192) * 255 / 192) as u8,
            }),
        }
    }
}

impl Device for Lamp {
    fn select(&mut self) -> Ack {
        lock(&self.0).pointer = None;
        Ack::Yes
    }

    fn write(&mut self, byte: u8) -> Ack {
        let (mut state, now) = (lock(&self.0), self.1.now());
        let Some(pointer) = state.pointer else {
            state.pointer = Some(byte);
            return Ack::Yes;
        };
        let register = usize::from(pointer & 15);
        match (state.chip, register) {
            (LampChip::Sgm31323, 0) if byte == 7 => {
                (state.registers, state.ready_at) = ([0; 16], now + Duration::from_micros(200));
                return Ack::No;
            }
            (LampChip::Sn3193, _) if pointer == 0x2F => {
                state.registers = [0; 16];
                return Ack::Yes;
            }
            (LampChip::Sn3193, 7) => state.registers[SHOWN_DUTY] = state.registers[4],
            (LampChip::Pca9633, 0) if state.registers[0] & !byte & 0x10 != 0 => {
                state.ready_at = now + Duration::from_micros(500);
            }
            (_, 1..) if now < state.ready_at => return Ack::Yes,
            _ => {}
        }
        state.registers[register] = byte;
        // Its top bit makes the pointer step.
        state.pointer = Some(pointer & 0x80 | pointer.wrapping_add(pointer >> 7) & 15);
        Ack::Yes
    }

    fn read(&mut self) -> u8 {
        lock(&self.0).registers[0]
    }
}
