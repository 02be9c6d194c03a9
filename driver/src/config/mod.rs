//! Descriptions of the hardware: plain `const` data, valid once made.

mod address;
mod geometry;
mod module;
mod timing;
mod wiring;

pub use address::Address;
pub use geometry::Geometry;
pub use module::Module;
pub use timing::{BusSpeed, BusyUntil, Timing};
pub use wiring::{Wiring, WiringBuilder};

use crate::board::{Board, Pcf8574, Wired};
use crate::font::pack::Pack;
use crate::light::Backlight;
use crate::transport::LONGEST_WRITE;
use core::num::NonZeroU8;

/// Whether a [`Screen`](crate::Screen) watches the display for silent faults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Checks {
    /// It reads the controller back, on at most 3% of the bus. A wrong byte is found within 10 s.
    On,
    /// As `On`, but the check after any change reads back everything, at 1 ms a byte on 100 kHz.
    /// A byte that was garbled on its way in is then found within a second.
    Thorough,
    /// It repairs only after a bus error.
    Off,
}

/// A module, its backpack and how to drive them.
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_20X4.with_rom(Rom::A02))
///     .address(checked!(Address::new(0x3f)))
///     .wiring(Wiring::MJKDZ)
///     .packs(Pack::ALL);
/// ```
///
/// [`new`](Self::new) is for a PCF8574 backpack, and each other [`Board`] has a constructor of its own.
/// `CELLS` is the room that [`Screen::new`](crate::Screen::new) makes.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Config<B = Pcf8574, const CELLS: usize = 80> {
    pub(crate) board: B,
    pub(crate) module: Module,
    pub(crate) address: Address,
    pub(crate) wiring: Wiring,
    pub(crate) speed: BusSpeed,
    pub(crate) max_write: u8,
    pub(crate) backlight: Backlight,
    pub(crate) checks: Checks,
    pub(crate) refresh_ms: u16,
    pub(crate) packs: &'static [Pack],
}

impl Config {
    /// The module at 0x27 on the common backpack, at 100 kHz, lit, with checks on and no packs.
    pub const fn new(module: Module) -> Self {
        Self {
            board: Pcf8574,
            module,
            address: Address::PCF8574,
            wiring: Wiring::COMMON,
            speed: BusSpeed::STANDARD,
            max_write: LONGEST_WRITE as u8,
            backlight: Backlight::On,
            checks: Checks::On,
            refresh_ms: 0,
            packs: &[],
        }
    }

    /// The same on another board.
    pub(crate) const fn on<B, const CELLS: usize>(self, board: B) -> Config<B, CELLS> {
        Config {
            board,
            module: self.module,
            address: self.address,
            wiring: self.wiring,
            speed: self.speed,
            max_write: self.max_write,
            backlight: self.backlight,
            checks: self.checks,
            refresh_ms: self.refresh_ms,
            packs: self.packs,
        }
    }
}

impl<B: Wired, const CELLS: usize> Config<B, CELLS> {
    /// Sets the backpack's wiring.
    pub const fn wiring(self, wiring: Wiring) -> Self {
        Self { wiring, ..self }
    }
}

impl<B: Board, const CELLS: usize> Config<B, CELLS> {
    pub(crate) const fn is_readable(&self) -> bool {
        self.wiring.readable && !B::HAS_TWO_CONTROLLERS
    }

    /// Sets the backpack's address.
    pub const fn address(self, address: Address) -> Self {
        Self { address, ..self }
    }

    /// States how fast the bus runs. If it runs faster than this, characters can be lost.
    pub const fn bus_speed(self, speed: BusSpeed) -> Self {
        Self { speed, ..self }
    }

    /// Limits each I²C write to `bytes`. The driver never exceeds 31. A board with no PCF8574 needs two.
    pub const fn max_write(self, bytes: NonZeroU8) -> Self {
        const LONGEST: u8 = LONGEST_WRITE as u8;
        Self {
            max_write: match bytes.get() {
                1 if !B::HAS_PCF8574 => 2,
                LONGEST.. => LONGEST,
                bytes => bytes,
            },
            ..self
        }
    }

    /// Sets the backlight's state at the start.
    pub const fn backlight(self, backlight: Backlight) -> Self {
        Self { backlight, ..self }
    }

    /// Turns a [`Screen`](crate::Screen)'s checks on or off.
    pub const fn checks(self, checks: Checks) -> Self {
        Self { checks, ..self }
    }

    /// Makes a [`Screen`](crate::Screen) send everything again every `ms` milliseconds, whenever it
    /// has no working checks. Zero means never, and other values are held to 500..=30000.
    /// The default is zero for [`Config::new`] and the plate, and 4000 for the other boards.
    pub const fn blind_refresh(self, ms: u16) -> Self {
        Self {
            refresh_ms: match ms {
                1..500 => 500,
                30_000.. => 30_000,
                _ => ms,
            },
            ..self
        }
    }

    /// Gives a [`Screen`](crate::Screen) pictures for characters that the ROM lacks. Earlier packs win.
    pub const fn packs(self, packs: &'static [Pack]) -> Self {
        Self { packs, ..self }
    }
}
