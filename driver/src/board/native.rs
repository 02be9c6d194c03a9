//! Controllers with I²C of their own: the AiP31068 and the ST7032. Neither can be read.
//!
//! A control byte says whether data or an instruction follows, and whether that is one byte or all the
//! rest of the write. A byte that comes while the controller is busy is lost, so the faster the bus, the
//! more framing goes between two of them.

use super::lights::{Extent, LightChip};
use super::script::{self, Errand, Script, Scripted};
use super::{Board, Hooks, REFRESH_MS};
use crate::checked;
use crate::config::{Address, BusyUntil, Config, Module, Timing, Wiring};
use crate::controller::Transfer;
use crate::controller::instruction::{FUNCTION_4_BIT, FUNCTION_8_BIT, SET_CGRAM};
use crate::controller::startup::Order;
use crate::font::rom::Rom;
use crate::light::{Backlight, Color};
use crate::link::{Link, Step};
use crate::transport::Buffer;
use crate::transport::pins::{Need, Pins};

// Bits of a control byte.
const ONE_BYTE: u8 = 0x80;
const DATA: u8 = 0x40;

/// An AiP31068 and its light chip, of [`Config::aip31068`] and the constructors beside it.
#[derive(Clone, Copy, Debug)]
pub struct Aip31068 {
    wire: Wire,
    light: LightChip,
    color: Color,
}

/// An ST7032i, of [`Config::st7032`].
#[derive(Clone, Copy, Debug)]
pub struct St7032 {
    wire: Wire,
    supply: Supply,
    contrast: u8,
    function: u8,
}

/// The voltage that an ST7032 runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 3.3 V, with the booster on.
    V3_3,
    /// 5 V, with the booster off.
    V5,
}

const fn timed(module: Module, short_us: u16, long_us: u16) -> Module {
    // So counted, the padding is one less than the bytes that an instruction takes.
    module.with_timing(Timing::of(short_us, long_us).busy_until(BusyUntil::Rise))
}

const fn config(module: Module, short_us: u16, long_us: u16) -> Config {
    // There are no pins. These only tell data from instructions.
    const PINS: Wiring = Wiring::COMMON.write_only();
    Config::new(timed(module, short_us, long_us))
        .address(checked!(Address::new(0x3E)))
        .wiring(PINS)
        .blind_refresh(REFRESH_MS)
}

impl Config<Aip31068> {
    /// An AiP31068 at 0x3E with no light chip. The module's timing gives way to the controller's.
    pub const fn aip31068(module: Module) -> Self {
        Self::lit_by(module, LightChip::None)
    }

    /// Seeed's Grove RGB up to v4. It starts white.
    pub const fn grove_rgb(module: Module) -> Self {
        Self::lit_by(module, LightChip::Pca9633(0x62))
    }

    /// Seeed's Grove RGB v5.
    pub const fn grove_rgb_v5(module: Module) -> Self {
        Self::lit_by(module, LightChip::Sgm31323)
    }

    /// Waveshare's LCD1602 RGB, and DFRobot's v1.0.
    pub const fn waveshare_rgb(module: Module) -> Self {
        Self::lit_by(module, LightChip::Pca9633(0x60))
    }

    const fn lit_by(module: Module, light: LightChip) -> Self {
        config(module, 61, 2200).on(Aip31068 {
            wire: Wire::NEW,
            light,
            color: Color::WHITE,
        })
    }
}

impl Config<St7032> {
    /// An ST7032i at 0x3E. The module's timing and ROM give way to the controller's.
    pub const fn st7032(module: Module, supply: Supply) -> Self {
        config(module.with_rom(Rom::ST7032), 27, 1080).on(St7032 {
            wire: Wire::NEW,
            supply,
            // Either gives the glass 4.5 V.
            contrast: match supply {
                Supply::V3_3 => 32,
                Supply::V5 => 9,
            },
            function: FUNCTION_8_BIT,
        })
    }

    /// Sets the contrast, which is held to 63. It starts as 32 at 3.3 V, and 9 at 5 V.
    pub const fn contrast(mut self, contrast: u8) -> Self {
        self.board.set_contrast(contrast);
        self
    }

    /// Counts on the controller's nominal speed, and not its slowest. At 400 kHz, text is then two fifths
    /// quicker to send, and a slow controller loses characters.
    pub const fn nominal_speed(mut self) -> Self {
        self.module = timed(self.module, 19, 1080);
        self
    }

    /// Sets another ROM.
    pub const fn rom(mut self, rom: Rom) -> Self {
        self.module.rom = rom;
        self
    }
}

impl St7032 {
    pub(crate) const fn set_contrast(&mut self, contrast: u8) {
        self.contrast = if contrast < 64 { contrast } else { 63 };
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Knock,
    /// Sets the light chip, or an ST7032's voltages.
    Adjust(Extent),
}

#[derive(Clone, Copy, Debug)]
pub struct Wire {
    script: Script<Task>,
    /// Whether the running start-up is one that waited for power.
    cold: bool,
    /// Whether the write that is being gathered has begun a run of data.
    streaming: bool,
    /// Empty writes that must pass before the next byte, on a bus that is too fast for any framing.
    fillers: u8,
}

impl Wire {
    const NEW: Self = Self {
        script: Script::IDLE,
        cold: false,
        streaming: false,
        fillers: 0,
    };

    fn extent(&self) -> Extent {
        if self.cold {
            Extent::Everything
        } else {
            Extent::Modes
        }
    }
}

fn carry(pins: &mut Pins, wire: &mut Wire, buffer: &mut Buffer, room: u8) -> Option<Step> {
    if pins.need() == Need::Rest {
        pins.forget();
        wire.script.begin(Task::Adjust(Extent::Color));
    }
    if pins.need() != Need::Raise {
        return None;
    }
    // Two bytes of the bus pass between two pairs, and three between two writes.
    let (is_data, bytes_apart) = (!pins.is_instruction(), pins.padding() + 1);
    wire.streaming &= !buffer.is_empty();
    let length = buffer.len() + if wire.streaming { 1 } else { 2 };
    if !buffer.is_empty()
        && (length > room.into() || bytes_apart > 2 || (wire.streaming && !is_data))
    {
        return Some(Step::Write);
    }
    if wire.fillers > 0 {
        wire.fillers -= 1;
        let _ = buffer.push(0);
        return Some(Step::Write);
    }
    if !wire.streaming {
        wire.streaming = is_data && bytes_apart == 1;
        let kind = if is_data { DATA } else { 0 };
        let _ = buffer.push(if wire.streaming {
            kind
        } else {
            kind | ONE_BYTE
        });
    }
    let _ = buffer.push(pins.take_byte());
    wire.fillers = bytes_apart.saturating_sub(2) / 2;
    None
}

/// Takes the parts of a start-up that both controllers take alike. Returns a function set, which they do not.
fn obey<B: Scripted<Task = Task>>(link: &mut Link<B>, order: Order) -> Option<u8> {
    match order {
        // At power-up it may not answer yet.
        Order::Knock {
            after_failure: true,
        } => link.board.script().begin(Task::Knock),
        Order::Send(Transfer::Nibble(_)) => link.controller.waited(u16::MAX),
        Order::Send(Transfer::Instruction(code @ FUNCTION_4_BIT..SET_CGRAM)) => {
            return Some(code | FUNCTION_8_BIT);
        }
        Order::Send(transfer) => link.start(transfer),
        _ => {}
    }
    None
}

impl Board for Aip31068 {}

impl Scripted for Aip31068 {
    type Task = Task;

    fn script(&mut self) -> &mut Script<Task> {
        &mut self.wire.script
    }

    fn errand(link: &mut Link<Self>, task: Task, number: u8) -> Option<Errand> {
        let Task::Adjust(extent) = task else {
            return (number == 0).then_some(Errand::Point(0));
        };
        let color = match link.pins.light.backlight() {
            Backlight::On => link.board.color,
            Backlight::Off => Color::BLACK,
        };
        link.board.light.errand(color.channels(), extent, number)
    }

    fn carry(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        carry(&mut link.pins, &mut link.board.wire, buffer, room)
    }
}

impl Hooks for Aip31068 {
    const HAS_PCF8574: bool = false;
    const HAS_OWN_LIGHT: bool = true;

    fn fill(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        script::fill(link, buffer, room)
    }

    fn obey(link: &mut Link<Self>, order: Order) {
        let wire = &mut link.board.wire;
        match order {
            Order::Pause => wire.cold = link.controller.wait_us() > 0,
            Order::LowerE => wire.script.begin(Task::Adjust(wire.extent())),
            _ => {}
        }
        if let Some(function) = obey(link, order) {
            link.start(Transfer::Instruction(function));
        }
    }

    fn detour(&self) -> Option<u8> {
        self.wire.script.detour
    }

    fn is_busy(&self) -> bool {
        self.wire.script.task().is_some()
    }

    fn forget(&mut self) {
        self.wire.script = Script::IDLE;
    }

    fn set_color(link: &mut Link<Self>, color: Color) -> bool {
        core::mem::replace(&mut link.board.color, color) != color
    }
}

impl Board for St7032 {}

impl Scripted for St7032 {
    type Task = Task;

    fn script(&mut self) -> &mut Script<Task> {
        &mut self.wire.script
    }

    fn errand(link: &mut Link<Self>, task: Task, number: u8) -> Option<Errand> {
        const SECOND_TABLE: u8 = 0x01;
        let Task::Adjust(extent) = task else {
            return (number == 0).then_some(Errand::Point(0));
        };
        let Self {
            function,
            contrast,
            supply,
            ..
        } = link.board;
        let booster = if supply == Supply::V3_3 { 0x04 } else { 0 };
        Some(Errand::Send(Transfer::Instruction(match number {
            0 => function,
            1 => function | SECOND_TABLE,
            // A bias of a fifth, and the oscillator at its usual rate.
            2 => 0x14,
            3 => 0x70 | contrast & 0x0F,
            4 => 0x50 | booster | contrast >> 4,
            // The follower on, with a ratio of 2. It takes 200 ms to settle.
            5 => 0x6C,
            6..10 if extent == Extent::Everything => return Some(Errand::WaitUs(50_000)),
            6..10 => return Some(Errand::Skip),
            // In the second table, a glyph's address would be taken for a contrast.
            10 => function,
            _ => return None,
        })))
    }

    fn carry(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        carry(&mut link.pins, &mut link.board.wire, buffer, room)
    }
}

impl Hooks for St7032 {
    const HAS_PCF8574: bool = false;
    // That bit of its function set means double height.
    const HAS_TALL_FONT: bool = false;

    fn fill(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        script::fill(link, buffer, room)
    }

    fn obey(link: &mut Link<Self>, order: Order) {
        if let Order::Pause = order {
            // It stays cold until the follower has had its time, however often the start-up is broken off.
            link.board.wire.cold |= link.controller.wait_us() > 0;
        }
        if let Some(function) = obey(link, order) {
            let wire = &mut link.board.wire;
            wire.script.begin(Task::Adjust(wire.extent()));
            link.board.function = function;
        } else if let Order::Send(Transfer::Instruction(_)) = order {
            link.board.wire.cold = false;
        }
    }

    fn is_busy(&self) -> bool {
        self.wire.script.task().is_some()
    }

    fn forget(&mut self) {
        self.wire.script = Script::IDLE;
    }
}
