//! The controllers with I²C of their own. Neither can be read.

use crate::checked;
use crate::chip::native::{Aip, Sitronix, Supply};
use crate::config::model::Model;
use crate::config::module::Module;
use crate::config::pair::Pair;
use crate::config::settings::{Config, REFRESH_MS};
use crate::font::rom::presets::Rom;
use crate::hardware::address::Address;
use crate::hardware::timing::{BusyUntil, Timing};
use crate::hardware::wiring::Wiring;
use crate::port::lights;
use crate::port::lights::LightChip;
use crate::port::native::Native;

/// An AiP31068 and its light chip, of [`Config::aip31068`] and the constructors beside it.
pub type Aip31068 = Pair<Native, Aip>;
/// An ST7032i, of [`Config::st7032`].
pub type St7032 = Pair<Native, Sitronix>;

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
        Self::lit_by(Model::Aip31068, module, None)
    }

    /// Seeed's Grove RGB up to v4. It starts white.
    pub const fn grove_rgb(module: Module) -> Self {
        Self::lit_by(Model::GroveRgb, module, Some(lights::pca9633::<0x62>))
    }

    /// Seeed's Grove RGB v5.
    pub const fn grove_rgb_v5(module: Module) -> Self {
        Self::lit_by(Model::GroveRgbV5, module, Some(lights::sgm31323))
    }

    /// Waveshare's LCD1602 RGB, and DFRobot's v1.0.
    pub const fn waveshare_rgb(module: Module) -> Self {
        Self::lit_by(Model::WaveshareRgb, module, Some(lights::pca9633::<0x60>))
    }

    /// Waveshare's LCD1602 of one colour, and DFRobot's V1.1. A colour sets how bright it is.
    pub const fn waveshare_mono(module: Module) -> Self {
        Self::lit_by(Model::WaveshareMono, module, Some(lights::sn3193))
    }

    /// DFRobot's RGB V2.0.
    pub const fn dfrobot_rgb_v2(module: Module) -> Self {
        Self::lit_by(Model::DfrobotRgbV2, module, Some(lights::dfrobot_v2))
    }

    const fn lit_by(model: Model, module: Module, light: Option<LightChip>) -> Self {
        config(module, 61, 2200).on(model, Native::new(light), Aip)
    }
}

impl Config<St7032> {
    /// An ST7032i at 0x3E. The module's timing and ROM give way to the controller's.
    pub const fn st7032(module: Module, supply: Supply) -> Self {
        // Either gives the glass 4.5 V.
        let contrast = match supply {
            Supply::V3_3 => 32,
            Supply::V5 => 9,
        };
        config(module.with_rom(Rom::ST7032), 27, 1080).on(
            Model::St7032(supply),
            Native::new(None),
            Sitronix { supply, contrast },
        )
    }

    /// Sets the contrast, which is held to 63. It starts as 32 at 3.3 V, and 9 at 5 V.
    pub const fn contrast(mut self, contrast: u8) -> Self {
        self.board.chip.contrast = contrast;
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
