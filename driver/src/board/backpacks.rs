//! The boards that have an expander.

use crate::checked;
use crate::chip::hd44780::Hd44780;
use crate::chip::ws0010::Oled;
use crate::config::model::Model;
use crate::config::module::Module;
use crate::config::pair::{Pair, Wired};
use crate::config::settings::{Config, REFRESH_MS};
use crate::font::rom::presets::Rom;
use crate::hardware::address::Address;
use crate::hardware::light::Polarity;
use crate::hardware::timing::Timing;
use crate::hardware::wiring::Wiring;
use crate::port::mcp::Mcp;
use crate::port::pcf::Pcf;
use crate::port::two::{TopHalf, TwoEnables};

/// An MCP23008 backpack, of [`Config::adafruit_292`].
pub type Mcp23008 = Pair<Mcp<false>, Hd44780>;
/// An MCP23017 plate or shield, of [`Config::rgb_plate`].
pub type RgbPlate = Pair<Mcp<true>, Hd44780>;
/// Two controllers behind a PCF8574, of [`Config::two_controllers`].
pub type TwoControllers = Pair<TwoEnables, Hd44780>;
/// A WS0010 or RS0010 behind a PCF8574, of [`Config::ws0010`].
pub type Ws0010 = Pair<Pcf, Oled>;

impl Wired for Mcp23008 {}
impl Wired for TwoControllers {}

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
            .on(Model::Adafruit292, Mcp::NEW, Hd44780)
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
        Config::new(module).address(USUAL_ADDRESS).wiring(PINS).on(
            Model::RgbPlate,
            Mcp::NEW,
            Hd44780,
        )
    }

    /// For the clones whose colours go to a separate LED, and whose backlight is on GPA5.
    pub const fn clone_backlight(mut self) -> Self {
        self.board.port.has_clones_backlight = true;
        self.model = Model::RgbPlateClone;
        self
    }
}

impl Config<TwoControllers, 160> {
    /// Four rows of up to 40 columns, on a common backpack at 0x27. `half` is two of the rows, so a
    /// 40x4 is `Module::LCD_40X2`. It cannot be read.
    pub const fn two_controllers(mut half: Module, top: TopHalf) -> Self {
        half.geometry = half.geometry.on_two_controllers();
        Config::new(half).blind_refresh(REFRESH_MS).on(
            Model::TwoControllers(top),
            TwoEnables::new(top),
            Hd44780,
        )
    }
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
            .on(Model::Ws0010, Pcf, Oled { font: 0 })
    }

    /// Chooses a font, and the ROM that goes with it.
    pub const fn font(mut self, font: OledFont) -> Self {
        (self.board.chip.font, self.module.rom) = match font {
            OledFont::Japanese => (0, Rom::A00),
            OledFont::Russian => (2, Rom::CYRILLIC),
            OledFont::Western => (3, Rom::WESTERN),
        };
        self
    }
}
