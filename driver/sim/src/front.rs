//! The chip that the bus talks to, and what it puts on the controller's pins.

use crate::controller::Pins;
use crate::light::Active;
use crate::mcp::Mcp;
use crate::spec::{Board, Pinout, Spec, Start};

#[derive(Debug)]
pub(crate) enum Front {
    /// With its latch.
    Pcf8574(u8),
    Mcp(Mcp),
    /// The controller's own I²C, with the control byte that rules the next byte.
    Native(Option<u8>),
}

impl Front {
    pub fn new(spec: &Spec) -> Self {
        let pinout = spec.pinout;
        let lit = pinout
            .backlight
            .map_or(0, |(pin, active)| u8::from(active == Active::High) << pin);
        let levels = match spec.start {
            Start::PowerUp => None,
            Start::MidPulse(_) => Some(lit | 1 << pinout.e | 1 << pinout.data[0]),
            _ => Some(lit),
        };
        let mcp = |ports| match (levels, spec.start) {
            (None, _) => Mcp::after_reset(ports),
            (Some(levels), Start::EightBit) => Mcp::left_running(ports, levels, 0),
            (Some(levels), Start::FourBit) => Mcp::left_running(ports, levels, 0x20),
            (Some(levels), _) => Mcp::left_running(ports, levels, 0x80 * (ports as u8 - 1)),
        };
        match spec.board {
            Board::Pcf8574 | Board::Ws0010 => Self::Pcf8574(levels.unwrap_or(0xFF)),
            Board::Adafruit292 => Self::Mcp(mcp(1)),
            Board::RgbPlate | Board::RgbPlateClone => Self::Mcp(mcp(2)),
            _ => Self::Native(None),
        }
    }

    pub fn reset(&mut self) {
        *self = match self {
            Self::Pcf8574(_) => Self::Pcf8574(0xFF),
            Self::Mcp(chip) => Self::Mcp(Mcp::after_reset(chip.port_count())),
            Self::Native(_) => Self::Native(None),
        };
    }

    /// The pins of the controller's port that it sets, and their levels.
    pub fn driven(&self) -> (u8, u8) {
        match self {
            Self::Pcf8574(latch) => (0xFF, *latch),
            Self::Mcp(chip) => chip.driven(chip.port_count() - 1),
            Self::Native(_) => (0, 0),
        }
    }
}

/// Bad solder between a PCF8574 and the controller, as masks of pins.
#[derive(Debug, Default)]
pub(crate) struct Joints {
    pub low: u8,
    pub high: u8,
    pub open: u8,
    pub bridges: Vec<u8>,
}

impl Joints {
    /// The levels on the expander's side.
    pub fn spoil(&self, levels: u8) -> u8 {
        let join = |levels: u8, pair: &u8| {
            if levels & pair == *pair {
                levels
            } else {
                levels & !pair
            }
        };
        self.bridges.iter().fold(levels & !self.low, join) | self.high
    }
}

/// What a controller whose E is on `e` sees. Its other inputs have pull-ups, and E is as `e_was` while it floats.
pub(crate) fn decode(front: &Front, joints: &Joints, pinout: &Pinout, e: u8, e_was: bool) -> Pins {
    let (driven, levels) = front.driven();
    let has = |mask: u8, pin: u8| mask >> pin & 1 == 1;
    let high = |pin: u8| has(joints.spoil(levels) | !driven | joints.open, pin);
    let rw = pinout.rw.is_some_and(high);
    let data = pinout.data.iter().filter(|_| !rw);
    Pins {
        rs: high(pinout.rs),
        rw,
        e: if has(driven, e) {
            high(e) && !has(joints.open, e)
        } else {
            e_was
        },
        nibble: (0..4)
            .map(|bit| u8::from(high(pinout.data[bit])) << bit)
            .sum(),
        data_forced: matches!(front, Front::Mcp(_))
            && pinout.data.iter().any(|&pin| has(driven, pin)),
        floating: data
            .chain(&pinout.rw)
            .chain([&pinout.rs])
            .any(|&pin| !has(driven, pin)),
    }
}
