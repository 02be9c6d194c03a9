//! All that a driver is told.

use super::model::{Hardware, Model};
use super::module::Module;
use super::pair::{Board, Pair, Pcf8574, Wired};
use crate::chip::hd44780::Hd44780;
use crate::font::pack::Pack;
use crate::hardware::address::Address;
use crate::hardware::light::Backlight;
use crate::hardware::timing::BusSpeed;
use crate::hardware::wiring::Wiring;
use crate::port::pcf::Pcf;
use crate::port::pins::Wire;
use crate::protocol::step::LONGEST_WRITE;
use core::num::NonZeroU8;

/// How often a board that cannot be read is sent everything again, unless the program says otherwise.
pub const REFRESH_MS: u16 = 4000;

/// Whether a [`Screen`](crate::Screen) watches the display for silent faults.
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_16X2).checks(Checks::Off);
/// ```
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
    pub(crate) model: Model,
    pub(crate) module: Module,
    pub(crate) wire: Wire,
    pub(crate) wiring: Wiring,
    pub(crate) backlight: Backlight,
    pub(crate) checks: Checks,
    pub(crate) refresh_ms: u16,
    pub(crate) packs: &'static [Pack],
}

impl Config {
    /// The module at 0x27 on the common backpack, at 100 kHz, lit, with checks on and no packs.
    pub const fn new(module: Module) -> Self {
        Self {
            board: Pair {
                port: Pcf,
                chip: Hd44780,
            },
            model: Model::Pcf8574,
            module,
            wire: Wire {
                address: Address::PCF8574,
                speed: BusSpeed::STANDARD,
                max_write: LONGEST_WRITE as u8,
            },
            wiring: Wiring::COMMON,
            backlight: Backlight::On,
            checks: Checks::On,
            refresh_ms: 0,
            packs: &[],
        }
    }

    /// The same on another board.
    pub(crate) const fn on<P, C, const CELLS: usize>(
        self,
        model: Model,
        port: P,
        chip: C,
    ) -> Config<Pair<P, C>, CELLS> {
        Config {
            board: Pair { port, chip },
            model,
            module: self.module,
            wire: self.wire,
            wiring: self.wiring,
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
        self.wiring.readable && !B::HAS.two_controllers
    }

    /// What it says is connected.
    pub const fn hardware(&self) -> Hardware {
        Hardware {
            model: self.model,
            address: self.wire.address,
            geometry: self.module.geometry,
            rom: self.module.rom,
            wiring: self.wiring,
        }
    }

    /// Sets the backpack's address.
    pub const fn address(mut self, address: Address) -> Self {
        self.wire.address = address;
        self
    }

    /// States how fast the bus runs. If it runs faster than this, characters can be lost.
    pub const fn bus_speed(mut self, speed: BusSpeed) -> Self {
        self.wire.speed = speed;
        self
    }

    /// Limits each I²C write to `bytes`. The driver never exceeds 31. A board with no PCF8574 needs two.
    ///
    /// Use 1 for an expander that ignores the further bytes of a write, as TI's datasheet says that its does.
    pub const fn max_write(mut self, bytes: NonZeroU8) -> Self {
        const LONGEST: u8 = LONGEST_WRITE as u8;
        self.wire.max_write = match bytes.get() {
            1 if !B::HAS.pcf8574 => 2,
            LONGEST.. => LONGEST,
            bytes => bytes,
        };
        self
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
    ///
    /// With a cursor showing, a poll takes up to 6.6 ms during a refresh, or 8.7 ms on an OLED. If you then poll for only
    /// 2 ms every 100 ms, an OLED and a 40x4 are right again within 7 s.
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
