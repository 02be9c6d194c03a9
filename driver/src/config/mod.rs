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
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Config {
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

    /// Sets the backpack's address.
    pub const fn address(self, address: Address) -> Self {
        Self { address, ..self }
    }

    /// Sets the backpack's wiring.
    pub const fn wiring(self, wiring: Wiring) -> Self {
        Self { wiring, ..self }
    }

    /// States how fast the bus runs. If it runs faster than this, characters can be lost.
    pub const fn bus_speed(self, speed: BusSpeed) -> Self {
        Self { speed, ..self }
    }

    /// Limits each I²C write to `bytes`. The driver never exceeds 31.
    pub const fn max_write(self, bytes: NonZeroU8) -> Self {
        let longest = LONGEST_WRITE as u8;
        Self {
            max_write: if bytes.get() < longest {
                bytes.get()
            } else {
                longest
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
    /// has no working checks. Zero, the default, means never. Other values are held to 500..=30000.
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
