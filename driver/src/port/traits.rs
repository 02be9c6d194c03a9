//! What a port is asked. The defaults are the ways of a PCF8574.

use super::pins::Pins;
use crate::hardware::{color::Color, light::Dimming};
use crate::protocol::step::{Buffer, Op, Step, Transfer};
use core::fmt::Debug;

/// What a port has.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    /// A PCF8574, which alone takes a write of one byte, and needs no script.
    pub pcf8574: bool,
    pub two_controllers: bool,
    /// Registers that can tell that it has been reset.
    pub registers: bool,
    /// Lights that are not among the pins of the controller.
    pub own_light: bool,
}

impl Abilities {
    pub const NONE: Self = Self {
        pcf8574: false,
        two_controllers: false,
        registers: false,
        own_light: false,
    };
}

/// A port's own work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Tries the bus, and sets the port up.
    Knock,
    /// Sets so much of the light.
    Light(Extent),
    /// Reads the registers.
    Inspect,
}

/// How far a port's script has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// With its next line.
    pub task: Option<(Task, u8)>,
    /// The address of a light chip, if the next write is for that.
    pub light_address: Option<u8>,
}

impl Progress {
    pub const IDLE: Self = Self {
        task: None,
        light_address: None,
    };
}

/// How much of a light chip is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    Color,
    /// All that can be set without a flicker.
    Modes,
    Everything,
}

pub trait Port: Copy + Debug + 'static {
    const HAS: Abilities;

    /// Returns whether its script for that is to be run. Only after a failure may it disturb the controller.
    #[inline(always)]
    fn knock(&mut self, pins: &mut Pins, after_failure: bool) -> bool {
        if pins.readable {
            pins.look();
        } else if after_failure {
            pins.rest();
        }
        false
    }

    #[inline(always)]
    fn start(&mut self, pins: &mut Pins, transfer: Transfer) {
        pins.start(transfer);
    }

    /// Adds the running transfer to `buffer`, up to `room` bytes. `None` once it is all there.
    #[inline(always)]
    fn carry(&mut self, pins: &mut Pins, buffer: &mut Buffer, room: u8) -> Option<Step> {
        pins.fill(buffer, room)
    }

    /// A port with scripts keeps this for the link. One with none so takes no room or code for it.
    #[inline(always)]
    fn progress(&self) -> Option<Progress> {
        None
    }

    #[inline(always)]
    fn set_progress(&mut self, _progress: Progress) {}

    /// A line of a task's script. `None` after the last.
    fn script(&self, _pins: &Pins, _task: Task, _line: u8) -> Option<Op> {
        None
    }

    /// Takes the byte that a line of a script has read.
    fn hear(&mut self, _pins: &mut Pins, _task: Task, _line: u8, _byte: u8) {}

    /// Whether the last inspection found its registers wrong.
    fn was_reset(&self) -> bool {
        false
    }

    /// Returns whether that changes a light which the pins do not show.
    #[inline(always)]
    fn set_color(&mut self, pins: &mut Pins, color: Color) -> bool {
        pins.light.set_color(color);
        false
    }

    fn dimming(&self) -> Dimming {
        Dimming::None
    }

    /// Makes the controller of this row the one that gets text. Returns whether that is another.
    fn select(&mut self, _row: u8) -> bool {
        false
    }
}
