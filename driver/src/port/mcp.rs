//! The MCP23008 and the MCP23017.
//!
//! With SEQOP set, the register pointer stays where it is, so after the port's number they take a stream
//! of pin levels as a PCF8574 does. The MCP23017 does so only with BANK set too, and each of its ports
//! then has the registers of an MCP23008.

use super::pins::{Need, Pins};
use super::traits::{Abilities, Port, Progress, Task};
use crate::hardware::color::Color;
use crate::hardware::light::Backlight;
use crate::protocol::step::{Buffer, Op, Step};

const IODIR: u8 = 0x00;
const IPOL: u8 = 0x01;
const IOCON: u8 = 0x05;
const GPPU: u8 = 0x06;
pub const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
pub const PORT_B: u8 = 0x10;
/// Where an MCP23017 has IOCON while BANK is clear.
const UNBANKED_IOCON: u8 = 0x0A;

const SEQOP: u8 = 0x20;
const BANK: u8 = 0x80;

// Port A of the plate.
const BUTTONS: u8 = 0x1F;
const CLONES_BACKLIGHT: u8 = 0x20;
const RED: u8 = 0x40;
const GREEN: u8 = 0x80;

/// Clears IOCON if BANK is set, and otherwise only the interrupts of port B.
pub const UNBANK: [u8; 2] = [IOCON, 0];

/// An MCP23008, or with `PLATE` the MCP23017 of a plate, whose controller is on port B.
#[derive(Clone, Copy, Debug)]
pub struct Mcp<const PLATE: bool> {
    progress: Progress,
    data_are_inputs: bool,
    pub is_set_up: bool,
    was_reset: bool,
    /// Those of [`RED`] and [`GREEN`] that the plate's colour has.
    cathodes: u8,
    pub has_clones_backlight: bool,
}

/// Up, Down, Select, Left and Right, from the plate's port A.
pub fn pressed(port: u8) -> [bool; 5] {
    [3, 2, 0, 4, 1].map(|pin| port >> pin & 1 == 1)
}

impl<const PLATE: bool> Mcp<PLATE> {
    pub const NEW: Self = Self {
        progress: Progress::IDLE,
        data_are_inputs: false,
        is_set_up: false,
        was_reset: false,
        cathodes: RED | GREEN,
        has_clones_backlight: false,
    };
    /// The number of the first register of the controller's port.
    const BASE: u8 = if PLATE { PORT_B } else { 0 };
    const CONFIGURATION: u8 = if PLATE { BANK | SEQOP } else { SEQOP };

    fn directions(&self, pins: &Pins) -> u8 {
        // A pin with no job stays an input, since some boards have a jumper there.
        !pins.used()
            | if self.data_are_inputs {
                pins.data_mask()
            } else {
                0
            }
    }
}

impl<const PLATE: bool> Port for Mcp<PLATE> {
    const HAS: Abilities = Abilities {
        registers: true,
        own_light: PLATE,
        ..Abilities::NONE
    };

    fn knock(&mut self, _: &mut Pins, _: bool) -> bool {
        (self.data_are_inputs, self.is_set_up, self.was_reset) = (false, false, false);
        true
    }

    fn carry(&mut self, pins: &mut Pins, buffer: &mut Buffer, room: u8) -> Option<Step> {
        loop {
            match pins.need() {
                Need::Nothing | Need::Look => return None,
                Need::Sample => return Some(Step::Read),
                // It lets go of the data pins before a read, and takes them back after one.
                Need::Raise if pins.is_reading() != self.data_are_inputs => {
                    if buffer.is_empty() {
                        self.data_are_inputs = pins.is_reading();
                        _ = buffer.extend_from_slice(&[Self::BASE + IODIR, self.directions(pins)]);
                    }
                    return Some(Step::Write);
                }
                _ if buffer.is_empty() => {
                    _ = buffer.extend_from_slice(&[Self::BASE + GPIO, pins.next_byte()])
                }
                _ => _ = buffer.push(pins.next_byte()),
            }
            if buffer.len() + pins.bytes_together() > room.into() {
                return Some(Step::Write);
            }
        }
    }

    fn progress(&self) -> Option<Progress> {
        Some(self.progress)
    }

    fn set_progress(&mut self, progress: Progress) {
        self.progress = progress;
    }

    fn script(&self, pins: &Pins, task: Task, line: u8) -> Option<Op> {
        let on = if pins.light.backlight() == Backlight::On {
            u8::MAX
        } else {
            0
        };
        // The clones' backlight is on while its pin is a low output.
        let switch = if self.has_clones_backlight {
            CLONES_BACKLIGHT & on
        } else {
            0
        };
        Some(match (task, line) {
            // From any state to its configuration, and then every register but the directions.
            (Task::Knock, 0) if PLATE => Op::Set(UNBANK[0], UNBANK[1]),
            (Task::Knock, 0) => Op::Set(IOCON, Self::CONFIGURATION),
            (Task::Knock, 1..=3) | (Task::Light(_), 0 | 1) if !PLATE => Op::Skip,
            (Task::Knock, 1) => Op::Set(UNBANKED_IOCON, Self::CONFIGURATION),
            // A pressed button then reads as 1, so the zeros of a chip that has been reset are no press.
            (Task::Knock, 2) => Op::Set(IPOL, BUTTONS),
            (Task::Knock, 3) => Op::Set(GPPU, BUTTONS),
            (Task::Knock, 4) => Op::Set(Self::BASE + IPOL, 0),
            // With pull-ups, a controller that does not answer reads as it does on a PCF8574.
            (Task::Knock, 5) => Op::Set(Self::BASE + GPPU, pins.data_mask()),
            (Task::Knock, 6) => Op::Point(Self::BASE + OLAT),
            (Task::Light(_), 0) => Op::Set(GPIO, (RED | GREEN) & !(self.cathodes & on)),
            (Task::Light(_), 1) => Op::Set(IODIR, !(RED | GREEN | switch)),
            // The latch has been set by now, so E makes no false pulse.
            (Task::Light(_), 2) => Op::Set(Self::BASE + IODIR, self.directions(pins)),
            (Task::Inspect, 0) => Op::Point(IOCON),
            (Task::Inspect, 2) => Op::Point(Self::BASE + IODIR),
            (Task::Knock, 7) | (Task::Inspect, 1 | 3) => Op::Read,
            _ => return None,
        })
    }

    fn hear(&mut self, pins: &mut Pins, task: Task, line: u8, byte: u8) {
        match (task, line) {
            (Task::Knock, _) => {
                self.is_set_up = true;
                pins.sampled(byte);
            }
            (_, 1) => self.was_reset = byte != Self::CONFIGURATION,
            _ => self.was_reset |= byte != self.directions(pins),
        }
    }

    fn was_reset(&self) -> bool {
        self.was_reset
    }

    fn set_color(&mut self, pins: &mut Pins, color: Color) -> bool {
        let [red, green, blue] = color.saturated().channels();
        // On the plate only blue is among the pins, and must not stand in for the other two.
        pins.light.set_color(if PLATE && blue == 0 {
            Color::BLACK
        } else {
            color
        });
        let cathodes = red & RED | green & GREEN;
        PLATE && core::mem::replace(&mut self.cathodes, cathodes) != cathodes
    }
}
