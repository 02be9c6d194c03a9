//! The backpack: a chip on the bus, the controllers behind it, and the faults that befall them.

use crate::bus::{Ack, Clock, Device};
use crate::controller::Controller;
use crate::fault::Fault;
use crate::front::{Front, Joints, decode};
use crate::lamp::Lamp;
use crate::light::Active;
use crate::spec::{Board, Pinout, Spec};
use crate::violation::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Presence {
    Whole,
    BackpackOnly,
    Gone,
}

#[derive(Debug)]
pub(crate) struct Backpack {
    /// Each with the pin of its E.
    pub controllers: Vec<(u8, Controller)>,
    pub front: Front,
    pub lamp: Option<Lamp>,
    /// The pins of the plate's port A that buttons hold low.
    pub buttons: u8,
    pub presence: Presence,
    /// Faults to come, each with the wire bytes left before it.
    pub schedule: Vec<(u64, Fault)>,
    pub clock: Clock,
    board: Board,
    pinout: Pinout,
    joints: Joints,
    selected: bool,
    refuse_next: bool,
    lose_next_ack: bool,
    stuck_d7: bool,
    /// Clocks to go before it lets go of SDA.
    holding_sda: u8,
}

/// No number of clocks frees the bus.
const FOR_GOOD: u8 = u8::MAX;

impl Backpack {
    pub fn new(spec: Spec, lamp: Option<Lamp>, clock: Clock) -> Self {
        let (front, joints, pinout) = (Front::new(&spec), Joints::default(), spec.pinout);
        let controller = |e| {
            (
                e,
                Controller::new(
                    spec,
                    decode(&front, &joints, &pinout, e, false),
                    clock.now(),
                ),
            )
        };
        Self {
            controllers: [pinout.e]
                .into_iter()
                .chain(spec.second_e)
                .map(controller)
                .collect(),
            front,
            lamp,
            buttons: 0,
            presence: Presence::Whole,
            schedule: Vec::new(),
            clock,
            board: spec.board,
            pinout,
            joints,
            selected: false,
            refuse_next: false,
            lose_next_ack: false,
            stuck_d7: false,
            holding_sda: 0,
        }
    }

    pub fn is_lit(&self) -> bool {
        let switched_on = match (&self.front, self.pinout.backlight) {
            (Front::Mcp(chip), _) if self.board == Board::RgbPlateClone => {
                is_low(chip.driven(0), 5)
            }
            (Front::Native(_), _) | (_, None) => true,
            (front, Some((pin, active))) => {
                let (driven, levels) = front.driven();
                driven >> pin & 1 == 1 && active.is_on(levels >> pin & 1 == 1)
            }
        };
        self.presence == Presence::Whole && switched_on
    }

    /// The colour, if the board makes one itself.
    pub fn color(&self) -> Option<[u8; 3]> {
        match &self.front {
            Front::Mcp(chip) if self.board == Board::RgbPlate => Some(
                [(0, 6), (0, 7), (1, 0)]
                    .map(|(port, pin)| 255 * u8::from(is_low(chip.driven(port), pin))),
            ),
            _ => self.lamp.as_ref().map(Lamp::color),
        }
    }

    fn first(&mut self) -> &mut Controller {
        &mut self.controllers[0].1
    }

    fn report(&mut self, rule: Rule) {
        let now = self.clock.now();
        self.first().report(rule, now);
    }

    /// Changes what the chip drives, and lets the controllers see it.
    fn change(&mut self, change: impl FnOnce(&mut Self)) {
        let was_lit = self.is_lit();
        change(self);
        let changed = was_lit != self.is_lit();
        self.first().activity.light_changes += u64::from(changed);
        if self.presence != Presence::Whole || matches!(self.front, Front::Native(_)) {
            return;
        }
        let showed_two = self.shows_two_cursors();
        for (e, controller) in &mut self.controllers {
            let pins = decode(
                &self.front,
                &self.joints,
                &self.pinout,
                *e,
                controller.pins.e,
            );
            controller.drive(pins, self.clock.now());
        }
        if self.shows_two_cursors() && !showed_two {
            self.report(Rule::TwoCursors);
        }
    }

    fn shows_two_cursors(&self) -> bool {
        self.controllers
            .iter()
            .filter(|(_, controller)| controller.shows_cursor())
            .count()
            > 1
    }

    pub fn inject(&mut self, fault: Fault) {
        let now = self.clock.now();
        if matches!(
            fault,
            Fault::ExpanderReset | Fault::PowerCycle | Fault::Unplug
        ) {
            self.holding_sda = 0;
        }
        let is_native = matches!(self.front, Front::Native(_));
        // Of two controllers, noise hits now one and now the other.
        let which = now.as_micros() as usize / 90 % self.controllers.len();
        let controller = &mut self.controllers[which].1;
        let bit = |pin: u8| 1 << (pin % 8);
        match fault {
            // Its acknowledge of the address, and eight bits.
            Fault::HoldSda => self.holding_sda = 9,
            Fault::Nack => self.refuse_next = true,
            Fault::LostAck => self.lose_next_ack = true,
            Fault::ExtraPulse | Fault::LostPulse if is_native => {}
            Fault::ExtraPulse => controller.pulse(now),
            Fault::LostPulse => controller.deaf_for_a_pulse = true,
            Fault::ControllerReset => {
                self.selected &= !is_native;
                for (e, controller) in &mut self.controllers {
                    controller.reset(
                        decode(&self.front, &self.joints, &self.pinout, *e, false),
                        now,
                    );
                }
            }
            Fault::ExpanderReset if is_native => self.lamp.iter().for_each(Lamp::reset),
            Fault::ExpanderReset => {
                self.selected = false;
                self.change(|backpack| backpack.front.reset());
            }
            Fault::PowerCycle => {
                self.selected = false;
                self.front.reset();
                self.lamp.iter().for_each(Lamp::reset);
                self.inject(Fault::ControllerReset);
            }
            Fault::Unplug => (self.presence, self.selected) = (Presence::Gone, false),
            Fault::DetachDisplay if is_native || self.presence == Presence::Gone => {
                self.inject(Fault::Unplug)
            }
            Fault::DetachDisplay => self.presence = Presence::BackpackOnly,
            Fault::Replug => match std::mem::replace(&mut self.presence, Presence::Whole) {
                Presence::Whole => {}
                Presence::BackpackOnly => self.inject(Fault::ControllerReset),
                Presence::Gone => self.inject(Fault::PowerCycle),
            },
            Fault::Instruction(code) => controller.execute(code, now),
            Fault::FlipDdram { address, mask } => {
                if let Some(index) = controller.memory.ddram_index(address) {
                    controller.memory.ddram[index] ^= mask;
                }
            }
            Fault::FlipCgram { address, mask } => {
                controller.memory.cgram[usize::from(address % 64)] ^= mask
            }
            Fault::StuckDdram { address, mask } => {
                controller.stuck_bits.push((false, address, mask))
            }
            Fault::StuckCgram { address, mask } => {
                controller.stuck_bits.push((true, address, mask))
            }
            Fault::StuckD7 => self.stuck_d7 = true,
            Fault::GroundRw => self.change(|backpack| backpack.pinout.rw = None),
            Fault::PinLow(pin) => self.change(|backpack| backpack.joints.low |= bit(pin)),
            Fault::PinHigh(pin) => self.change(|backpack| backpack.joints.high |= bit(pin)),
            Fault::Open(pin) => self.change(|backpack| backpack.joints.open |= bit(pin)),
            Fault::Bridge(one, other) => {
                self.change(|backpack| backpack.joints.bridges.push(bit(one) | bit(other)))
            }
        }
    }

    /// The pins that the controller drives, and their levels.
    fn answer(&mut self) -> (u8, u8) {
        let (now, present) = (self.clock.now(), self.presence == Presence::Whole);
        let Some(nibble) = present.then(|| self.first().sample(now)).flatten() else {
            return (0, 0);
        };
        let (nibble, pins) = (nibble | u8::from(self.stuck_d7) << 3, self.pinout.data);
        let spread = |nibble: u8| {
            (0..4)
                .map(|bit| (nibble >> bit & 1) << pins[bit])
                .sum::<u8>()
        };
        (spread(15) & !self.joints.open, spread(nibble))
    }

    /// A byte for a controller with I²C of its own.
    fn take_framed(&mut self, control: Option<u8>, byte: u8) {
        let Some(control) = control else {
            if byte & 0x3F != 0 {
                self.report(Rule::Register);
            }
            self.front = Front::Native(Some(byte));
            return;
        };
        let now = self.clock.now();
        self.first().take(control & 0x40 != 0, byte, now);
        self.front = Front::Native(Some(control).filter(|control| control & 0x80 == 0));
    }

    /// Fires the faults that are due before this wire byte.
    fn count_byte(&mut self) {
        while let Some(due) = self.schedule.iter().position(|entry| entry.0 == 0) {
            let (_, fault) = self.schedule.remove(due);
            self.inject(fault);
        }
        self.schedule.iter_mut().for_each(|entry| entry.0 -= 1);
    }
}

/// Whether a pin is an output, and low.
fn is_low((driven, levels): (u8, u8), pin: u8) -> bool {
    (driven & !levels) >> pin & 1 == 1
}

impl Device for Backpack {
    fn holds_sda(&self) -> bool {
        self.holding_sda > 0
    }

    fn clock(&mut self) {
        if self.holding_sda != FOR_GOOD {
            self.holding_sda = self.holding_sda.saturating_sub(1);
        }
    }

    fn select(&mut self) -> Ack {
        self.count_byte();
        self.selected = !std::mem::take(&mut self.refuse_next) && self.presence != Presence::Gone;
        match &mut self.front {
            Front::Pcf8574(_) => {}
            Front::Mcp(chip) => chip.addressing = true,
            Front::Native(control) => *control = None,
        }
        if self.selected { Ack::Yes } else { Ack::No }
    }

    fn write(&mut self, byte: u8) -> Ack {
        self.count_byte();
        if std::mem::take(&mut self.refuse_next) || !self.selected {
            return Ack::No;
        }
        self.change(|backpack| match &mut backpack.front {
            Front::Pcf8574(latch) => *latch = byte,
            Front::Mcp(chip) => {
                if chip.write(byte).is_err() {
                    backpack.report(Rule::Register);
                }
            }
            &mut Front::Native(control) => backpack.take_framed(control, byte),
        });
        if std::mem::take(&mut self.lose_next_ack) {
            Ack::No
        } else {
            Ack::Yes
        }
    }

    fn read(&mut self) -> u8 {
        self.count_byte();
        if !self.selected {
            return 0xFF;
        }
        let (answer, buttons) = (self.answer(), (self.buttons, 0));
        match &mut self.front {
            Front::Pcf8574(latch) => {
                // An NPN base holds its pin at 0.7 V against the weak pull-up.
                let base = match self.pinout.backlight {
                    Some((pin, Active::High)) => 1 << pin,
                    _ => 0,
                };
                self.joints.spoil(*latch & (!answer.0 | answer.1) & !base)
            }
            Front::Mcp(chip) => {
                let last = chip.port_count() - 1;
                let byte = chip.read(|port| if port == last { answer } else { buttons });
                byte.unwrap_or_else(|_| {
                    self.report(Rule::Register);
                    0
                })
            }
            Front::Native(_) => {
                self.report(Rule::InvalidRead);
                if !matches!(self.board, Board::St7032At3V3 | Board::St7032At5V) {
                    self.holding_sda = FOR_GOOD;
                }
                0xFF
            }
        }
    }
}
