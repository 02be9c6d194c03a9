//! The backpack: an expander wired to a controller, and the faults that befall them.

use crate::bus::Clock;
use crate::controller::{Controller, Pins};
use crate::{Ack, Active, Device, Fault, Pinout, Spec, Start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Presence {
    Whole,
    BackpackOnly,
    Gone,
}

#[derive(Debug)]
pub(crate) struct Board {
    pub controller: Controller,
    pub latch: u8,
    pub presence: Presence,
    /// Faults to come, each with the wire bytes left before it.
    pub schedule: Vec<(u64, Fault)>,
    pub clock: Clock,
    pinout: Pinout,
    selected: bool,
    refuse_next: bool,
    lose_next_ack: bool,
    stuck_d7: bool,
    /// Clocks to go before it lets go of SDA.
    holding_sda: u8,
}

fn decode(pinout: &Pinout, latch: u8) -> Pins {
    let high = |pin: u8| latch >> pin & 1 == 1;
    Pins {
        rs: high(pinout.rs),
        rw: pinout.rw.is_some_and(high),
        e: high(pinout.e),
        nibble: (0..4)
            .map(|bit| u8::from(high(pinout.data[bit])) << bit)
            .sum(),
    }
}

impl Board {
    pub fn new(spec: Spec, clock: Clock) -> Self {
        let pinout = spec.pinout;
        let lit = pinout
            .backlight
            .map_or(0, |(pin, active)| u8::from(active == Active::High) << pin);
        let latch = match spec.start {
            Start::PowerUp => 0xFF,
            Start::MidPulse(_) => lit | 1 << pinout.e | 1 << pinout.data[0],
            _ => lit,
        };
        Self {
            controller: Controller::new(spec, decode(&pinout, latch), clock.now()),
            latch,
            presence: Presence::Whole,
            schedule: Vec::new(),
            clock,
            pinout,
            selected: false,
            refuse_next: false,
            lose_next_ack: false,
            stuck_d7: false,
            holding_sda: 0,
        }
    }

    pub fn is_lit(&self) -> bool {
        let switch = self.pinout.backlight;
        self.presence == Presence::Whole
            && switch.is_none_or(|(pin, active)| active.is_on(self.latch >> pin & 1 == 1))
    }

    fn set_latch(&mut self, byte: u8) {
        let was_lit = self.is_lit();
        self.latch = byte;
        self.controller.activity.light_changes += u64::from(was_lit != self.is_lit());
        if self.presence == Presence::Whole {
            self.controller
                .drive(decode(&self.pinout, byte), self.clock.now());
        }
    }

    pub fn inject(&mut self, fault: Fault) {
        let now = self.clock.now();
        if matches!(
            fault,
            Fault::ExpanderReset | Fault::PowerCycle | Fault::Unplug
        ) {
            self.holding_sda = 0;
        }
        match fault {
            // Its acknowledge of the address, and eight bits.
            Fault::HoldSda => self.holding_sda = 9,
            Fault::Nack => self.refuse_next = true,
            Fault::LostAck => self.lose_next_ack = true,
            Fault::ExtraPulse => self.controller.pulse(now),
            Fault::LostPulse => self.controller.deaf_for_a_pulse = true,
            Fault::ControllerReset => self.controller.reset(decode(&self.pinout, self.latch), now),
            Fault::ExpanderReset => {
                self.selected = false;
                self.set_latch(0xFF);
            }
            Fault::PowerCycle => {
                (self.selected, self.latch) = (false, 0xFF);
                self.inject(Fault::ControllerReset);
            }
            Fault::Unplug => (self.presence, self.selected) = (Presence::Gone, false),
            Fault::DetachDisplay if self.presence == Presence::Gone => {}
            Fault::DetachDisplay => self.presence = Presence::BackpackOnly,
            Fault::Replug => match std::mem::replace(&mut self.presence, Presence::Whole) {
                Presence::Whole => {}
                Presence::BackpackOnly => self.inject(Fault::ControllerReset),
                Presence::Gone => self.inject(Fault::PowerCycle),
            },
            Fault::Instruction(code) => self.controller.execute(code, now),
            Fault::FlipDdram { address, mask } => {
                let memory = &mut self.controller.memory;
                if let Some(index) = memory.ddram_index(address) {
                    memory.ddram[index] ^= mask;
                }
            }
            Fault::FlipCgram { address, mask } => {
                self.controller.memory.cgram[usize::from(address % 64)] ^= mask;
            }
            Fault::StuckD7 => self.stuck_d7 = true,
            Fault::GroundRw => {
                self.pinout.rw = None;
                self.set_latch(self.latch);
            }
        }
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

impl Device for Board {
    fn holds_sda(&self) -> bool {
        self.holding_sda > 0
    }

    fn clock(&mut self) {
        self.holding_sda = self.holding_sda.saturating_sub(1);
    }

    fn select(&mut self) -> Ack {
        self.count_byte();
        self.selected = !std::mem::take(&mut self.refuse_next) && self.presence != Presence::Gone;
        if self.selected { Ack::Yes } else { Ack::No }
    }

    fn write(&mut self, byte: u8) -> Ack {
        self.count_byte();
        if std::mem::take(&mut self.refuse_next) || !self.selected {
            return Ack::No;
        }
        self.set_latch(byte);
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
        let mut port = self.latch;
        if self.presence == Presence::Whole
            && let Some(driven) = self.controller.sample(self.clock.now())
        {
            let driven = driven | u8::from(self.stuck_d7) << 3;
            for (bit, pin) in self.pinout.data.into_iter().enumerate() {
                port &= !((!driven >> bit & 1) << pin);
            }
        }
        // An NPN base holds its pin at 0.7 V against the weak pull-up.
        if let Some((pin, Active::High)) = self.pinout.backlight {
            port &= !(1 << pin);
        }
        port
    }
}
