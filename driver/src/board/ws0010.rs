//! The WS0010 OLED controller behind a PCF8574. It takes an HD44780's instructions, but not its start-up.

use super::script::{self, Errand, Script, Scripted};
use super::{Board, Hooks, REFRESH_MS, Wired};
use crate::config::{Config, Module, Timing};
use crate::controller::Transfer;
use crate::controller::instruction::{CONTROL, FUNCTION_4_BIT, SET_CGRAM};
use crate::controller::startup::Order;
use crate::font::rom::Rom;
use crate::link::{Link, Step};
use crate::transport::Buffer;

/// Text and not graphics, with the voltage converter on. It outlives the program, so every start sends it.
const TEXT_AND_POWER: u8 = 0x17;

/// A WS0010 or RS0010 behind a PCF8574, of [`Config::ws0010`].
#[derive(Clone, Copy, Debug)]
pub struct Ws0010 {
    script: Script<Task>,
    font: u8,
    /// Whether a start-up that waited for power is under way.
    cold: bool,
    /// Whether the next function set belongs to a start-up. It takes none at any other time.
    starting: bool,
}

/// The fonts of a WS0010 that are known. It has them all, and is told which to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum OledFont {
    /// As [`Rom::A00`].
    Japanese,
    /// As [`Rom::CYRILLIC`].
    Russian,
    /// As [`Rom::WESTERN`]. The datasheet forbids it on a 4-bit bus, and other drivers use it there.
    Western,
}

impl Config<Ws0010> {
    /// An OLED on a common backpack at 0x27, with its Japanese font. The module's timing gives way to the controller's.
    pub const fn ws0010(module: Module) -> Self {
        Config::new(module.with_timing(Timing::of(100, 6200)))
            .blind_refresh(REFRESH_MS)
            .on(Ws0010 {
                script: Script::IDLE,
                font: 0,
                cold: false,
                starting: false,
            })
    }

    /// Chooses a font, and the ROM that goes with it.
    pub const fn font(mut self, font: OledFont) -> Self {
        (self.board.font, self.module.rom) = match font {
            OledFont::Japanese => (0, Rom::A00),
            OledFont::Russian => (2, Rom::CYRILLIC),
            OledFont::Western => (3, Rom::WESTERN),
        };
        self
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Task {
    PowerUp,
    /// With this function set.
    Synchronise(u8),
}

impl Board for Ws0010 {}
impl Wired for Ws0010 {}

impl Scripted for Ws0010 {
    type Task = Task;

    fn script(&mut self) -> &mut Script<Task> {
        &mut self.script
    }

    fn errand(link: &mut Link<Self>, task: Task, number: u8) -> Option<Errand> {
        let Task::Synchronise(function) = task else {
            // With the usual 40 ms, these make 500.
            return [20_000]
                .into_iter()
                .chain([55_000; 8])
                .nth(number.into())
                .map(Errand::WaitUs);
        };
        // A function set needs the display off, and the font needs a fresh start, so that is made twice.
        // A refresh leaves out the first, and so does not blink.
        Some(Errand::Send(match number {
            0..8 if !link.board.cold => return Some(Errand::Skip),
            0..5 | 8..13 => Transfer::Nibble(0),
            5 | 13 => Transfer::Nibble(FUNCTION_4_BIT),
            6 | 14 => Transfer::Instruction(function),
            7 => Transfer::Instruction(CONTROL),
            15 => Transfer::Instruction(TEXT_AND_POWER),
            16 if link.board.cold => return Some(Errand::WaitUs(10_000)),
            _ => {
                link.board.cold = false;
                return None;
            }
        }))
    }

    fn carry(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        link.pins.fill(buffer, room)
    }
}

impl Hooks for Ws0010 {
    fn fill(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        script::fill(link, buffer, room)
    }

    fn obey(link: &mut Link<Self>, order: Order) {
        let board = &mut link.board;
        match order {
            Order::Pause => {
                let waits = link.controller.wait_us() > 0;
                (board.cold, board.starting) = (board.cold || waits, true);
                if waits {
                    board.script.begin(Task::PowerUp);
                }
            }
            Order::Send(Transfer::Nibble(_)) => link.controller.waited(u16::MAX),
            Order::Send(Transfer::Instruction(function @ FUNCTION_4_BIT..SET_CGRAM)) => {
                if core::mem::take(&mut board.starting) {
                    board.script.begin(Task::Synchronise(function | board.font));
                } else {
                    link.start(Transfer::Instruction(TEXT_AND_POWER));
                }
            }
            _ => link.obey(order),
        }
    }

    fn is_busy(&self) -> bool {
        self.script.task().is_some()
    }

    fn forget(&mut self) {
        self.script = Script::IDLE;
    }
}
