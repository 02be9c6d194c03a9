//! The MCP23008 and the MCP23017.
//!
//! With SEQOP set, the register pointer stays where it is, so after the port's number they take a stream
//! of pin levels as a PCF8574 does. The MCP23017 does so only with BANK set too, and each of its ports
//! then has the registers of an MCP23008.

use super::script::{self, Errand, Script, Scripted};
use super::{Board, Hooks, REFRESH_MS, Wired};
use crate::checked;
use crate::config::{Address, Config, Module, Wiring};
use crate::controller::startup::Order;
use crate::error::Error;
use crate::light::{Backlight, Color, Polarity};
use crate::link::{Link, Step};
use crate::transport::pins::Need;
use crate::transport::{Buffer, io};
use embedded_hal::i2c::I2c;

const IODIR: u8 = 0x00;
const IPOL: u8 = 0x01;
const IOCON: u8 = 0x05;
const GPPU: u8 = 0x06;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
const PORT_B: u8 = 0x10;
/// Where an MCP23017 has IOCON while BANK is clear.
const UNBANKED_IOCON: u8 = 0x0A;

const SEQOP: u8 = 0x20;
const BANK: u8 = 0x80;

// Port A of the plate.
const BUTTONS: u8 = 0x1F;
const CLONES_BACKLIGHT: u8 = 0x20;
const RED: u8 = 0x40;
const GREEN: u8 = 0x80;

/// An MCP23008 backpack, of [`Config::adafruit_292`].
#[derive(Clone, Copy, Debug)]
pub struct Mcp23008(Port);

/// An MCP23017 plate or shield, of [`Config::rgb_plate`].
#[derive(Clone, Copy, Debug)]
pub struct RgbPlate {
    port: Port,
    /// Those of [`RED`] and [`GREEN`] that the colour has.
    cathodes: u8,
    /// [`CLONES_BACKLIGHT`], if it has that.
    switch: u8,
}

const USUAL_ADDRESS: Address = checked!(Address::new(0x20));

impl Config<Mcp23008> {
    /// Adafruit's I²C/SPI backpack, #292, at 0x20. For another MCP23008 board, set its [`wiring`](Self::wiring).
    pub const fn adafruit_292(module: Module) -> Self {
        const PINS: Wiring = checked!(
            Wiring::custom()
                .rs(1)
                .enable(2)
                .data([3, 4, 5, 6])
                .backlight(7, Polarity::ActiveHigh)
                .build()
        );
        Config::new(module)
            .address(USUAL_ADDRESS)
            .wiring(PINS)
            .blind_refresh(REFRESH_MS)
            .on(Mcp23008(Port::NEW))
    }
}

impl Config<RgbPlate> {
    /// Adafruit's RGB plate or shield, at 0x20. It starts white, and one of a single colour lights with red.
    pub const fn rgb_plate(module: Module) -> Self {
        const PINS: Wiring = checked!(
            Wiring::custom()
                .rs(7)
                .rw(6)
                .enable(5)
                .data([4, 3, 2, 1])
                .blue(0, Polarity::ActiveLow)
                .build()
        );
        Config::new(module)
            .address(USUAL_ADDRESS)
            .wiring(PINS)
            .on(RgbPlate {
                port: Port::NEW,
                cathodes: RED | GREEN,
                switch: 0,
            })
    }

    /// For the clones whose colours go to a separate LED, and whose backlight is on GPA5.
    pub const fn clone_backlight(mut self) -> Self {
        self.board.switch = CLONES_BACKLIGHT;
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Sets every register but the directions, and learns where the pins were left.
    SetUp,
    /// Sets the lights and the directions. The latch comes first, so that E makes no false pulse.
    Outputs,
    /// Lets go of the data pins before a read, or takes them back.
    Turn,
    Wake,
    Inspect,
}

/// The port that the controller is on.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    script: Script<Task>,
    data_are_inputs: bool,
    /// Where the last errand left the register pointer, if that was all it did.
    pointer: Option<u8>,
    is_set_up: bool,
    was_reset: bool,
}

impl Port {
    const NEW: Self = Self {
        script: Script::IDLE,
        data_are_inputs: false,
        pointer: None,
        is_set_up: false,
        was_reset: false,
    };
}

/// What the two chips do not share.
pub trait Mcp: Copy {
    /// The number of the port's first register.
    const BASE: u8;
    const CONFIGURATION: u8;
    const IS_PLATE: bool;

    fn port(&self) -> &Port;
    fn port_mut(&mut self) -> &mut Port;
    /// What brings it from any state to its `CONFIGURATION`.
    fn preamble() -> [Errand; 4];
    fn other_outputs(&self, backlight: Backlight) -> [Errand; 2];
    /// Returns whether that is a change.
    fn set_color(&mut self, _color: Color) -> bool {
        false
    }
}

impl Mcp for Mcp23008 {
    const BASE: u8 = 0;
    const CONFIGURATION: u8 = SEQOP;
    const IS_PLATE: bool = false;

    fn port(&self) -> &Port {
        &self.0
    }

    fn port_mut(&mut self) -> &mut Port {
        &mut self.0
    }

    fn preamble() -> [Errand; 4] {
        [
            Errand::Set(IOCON, SEQOP),
            Errand::Skip,
            Errand::Skip,
            Errand::Skip,
        ]
    }

    fn other_outputs(&self, _: Backlight) -> [Errand; 2] {
        [Errand::Skip; 2]
    }
}

impl Mcp for RgbPlate {
    const BASE: u8 = PORT_B;
    const CONFIGURATION: u8 = BANK | SEQOP;
    const IS_PLATE: bool = true;

    fn port(&self) -> &Port {
        &self.port
    }

    fn port_mut(&mut self) -> &mut Port {
        &mut self.port
    }

    fn preamble() -> [Errand; 4] {
        [
            Errand::Set(RgbPlate::UNBANK[0], RgbPlate::UNBANK[1]),
            Errand::Set(UNBANKED_IOCON, BANK | SEQOP),
            // A pressed button then reads as 1, so the zeros of a chip that has been reset are no press.
            Errand::Set(IPOL, BUTTONS),
            Errand::Set(GPPU, BUTTONS),
        ]
    }

    fn other_outputs(&self, backlight: Backlight) -> [Errand; 2] {
        let on = if backlight == Backlight::On {
            u8::MAX
        } else {
            0
        };
        [
            Errand::Set(GPIO, (RED | GREEN) & !(self.cathodes & on)),
            // The clones' backlight is on while its pin is a low output.
            Errand::Set(IODIR, !(RED | GREEN | self.switch & on)),
        ]
    }

    fn set_color(&mut self, color: Color) -> bool {
        let [red, green, _] = color.saturated().channels();
        let cathodes = red & RED | green & GREEN;
        core::mem::replace(&mut self.cathodes, cathodes) != cathodes
    }
}

impl RgbPlate {
    /// Clears IOCON if BANK is set, and otherwise only the interrupts of port B.
    pub(crate) const UNBANK: [u8; 2] = [IOCON, 0];
}

impl Link<RgbPlate> {
    /// The register that the next step will read, to which the pointer must then go back.
    fn awaited(&self) -> Option<[u8; 1]> {
        let port = &self.board.port;
        match port.script.task() {
            Some(_) => port.pointer.map(|register| [register]),
            None => (self.pins.need() == Need::Sample).then_some([PORT_B + GPIO]),
        }
    }

    pub fn buttons<I: I2c>(&mut self, i2c: &mut I) -> Result<[bool; 5], Error<I::Error>> {
        if !self.board.port.is_set_up {
            return Ok([false; 5]);
        }
        io::write_bare(i2c, self.address(), &[GPIO])?;
        let port = io::read(i2c, self.address())?;
        if let Some(register) = self.awaited() {
            io::write_bare(i2c, self.address(), &register)?;
        }
        Ok(pressed(port))
    }

    #[cfg(feature = "async")]
    pub async fn buttons_async<I: embedded_hal_async::i2c::I2c>(
        &mut self,
        i2c: &mut I,
    ) -> Result<[bool; 5], Error<I::Error>> {
        if !self.board.port.is_set_up {
            return Ok([false; 5]);
        }
        io::write_async(i2c, self.address(), &[GPIO]).await?;
        let port = io::read_async(i2c, self.address()).await?;
        if let Some(register) = self.awaited() {
            io::write_async(i2c, self.address(), &register).await?;
        }
        Ok(pressed(port))
    }
}

/// Up, Down, Select, Left and Right.
fn pressed(port: u8) -> [bool; 5] {
    [3, 2, 0, 4, 1].map(|pin| port >> pin & 1 == 1)
}

fn direction<B: Mcp + Hooks>(link: &Link<B>, data_are_inputs: bool) -> u8 {
    // A pin with no job stays an input, since some boards have a jumper there.
    !link.pins.used()
        | if data_are_inputs {
            link.pins.data_mask()
        } else {
            0
        }
}

impl<B: Mcp> Scripted for B {
    type Task = Task;

    fn script(&mut self) -> &mut Script<Task> {
        &mut self.port_mut().script
    }

    fn errand(link: &mut Link<B>, task: Task, number: u8) -> Option<Errand> {
        let number = usize::from(number);
        let directions = Errand::Set(
            B::BASE + IODIR,
            direction(link, link.board.port().data_are_inputs),
        );
        let errand = match task {
            Task::SetUp => {
                let [a, b, c, d] = B::preamble();
                // With pull-ups, a controller that does not answer reads as it does on a PCF8574.
                let pull_ups = Errand::Set(B::BASE + GPPU, link.pins.data_mask());
                let latch = Errand::Point(B::BASE + OLAT);
                *[
                    a,
                    b,
                    c,
                    d,
                    Errand::Set(B::BASE + IPOL, 0),
                    pull_ups,
                    latch,
                    Errand::Read,
                ]
                .get(number)?
            }
            Task::Outputs => {
                let [lights, their_directions] =
                    link.board.other_outputs(link.pins.light.backlight());
                *[lights, their_directions, directions].get(number)?
            }
            Task::Turn => *[directions].get(number)?,
            Task::Wake => *script::GENTLE_WAKE.get(number)?,
            Task::Inspect => *[
                Errand::Point(IOCON),
                Errand::Read,
                Errand::Point(B::BASE + IODIR),
                Errand::Read,
            ]
            .get(number)?,
        };
        link.board.port_mut().pointer = match errand {
            Errand::Point(register) => Some(register),
            _ => None,
        };
        Some(errand)
    }

    fn carry(link: &mut Link<B>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        let (pins, port) = (&mut link.pins, link.board.port_mut());
        while matches!(port.script.task(), None | Some(Task::Wake)) {
            match pins.need() {
                Need::Nothing | Need::Look => break,
                Need::Sample => return Some(Step::Read),
                Need::Raise if pins.is_reading() != port.data_are_inputs => {
                    port.data_are_inputs = pins.is_reading();
                    port.script.begin(Task::Turn);
                }
                need => {
                    if buffer.is_empty() {
                        let _ = buffer.push(B::BASE + GPIO);
                    }
                    let _ = buffer.push(pins.next_byte());
                    if need == Need::Rest {
                        port.script.begin(Task::Outputs);
                    } else if buffer.len() + pins.bytes_together() > room.into() {
                        return Some(Step::Write);
                    }
                }
            }
        }
        None
    }
}

impl<B: Mcp> Hooks for B {
    const HAS_PCF8574: bool = false;
    const HAS_REGISTERS: bool = true;
    const HAS_OWN_LIGHT: bool = B::IS_PLATE;

    fn fill(link: &mut Link<B>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        script::fill(link, buffer, room)
    }

    fn obey(link: &mut Link<B>, order: Order) {
        match order {
            Order::Knock { .. } => link.board.script().begin(Task::SetUp),
            _ if script::is_first_wake(link, order) => link.board.script().begin(Task::Wake),
            _ => link.obey(order),
        }
    }

    fn heard(link: &mut Link<B>, byte: u8) {
        let Some(task) = link.board.port().script.task() else {
            return link.pins.sampled(byte);
        };
        let directions = direction(link, link.board.port().data_are_inputs);
        let port = link.board.port_mut();
        match (task, port.script.pass()) {
            (Task::SetUp, _) => {
                port.is_set_up = true;
                link.pins.look();
                link.pins.sampled(byte);
            }
            (_, 1) => port.was_reset = byte != B::CONFIGURATION,
            _ => port.was_reset |= byte != directions,
        }
    }

    fn is_busy(&self) -> bool {
        self.port().script.task().is_some()
    }

    fn forget(&mut self) {
        *self.port_mut() = Port::NEW;
    }

    fn set_color(link: &mut Link<B>, color: Color) -> bool {
        // On the plate only blue is among the pins, and must not stand in for the other two.
        let lacks_blue = B::IS_PLATE && color.saturated().channels()[2] == 0;
        link.pins
            .light
            .set_color(if lacks_blue { Color::BLACK } else { color });
        Mcp::set_color(&mut link.board, color)
    }

    fn inspect(&mut self) {
        self.script().begin(Task::Inspect);
    }

    fn was_reset(&self) -> bool {
        self.port().was_reset
    }
}

impl Board for Mcp23008 {}
impl Wired for Mcp23008 {}
impl Board for RgbPlate {}
