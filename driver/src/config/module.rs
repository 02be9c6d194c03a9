//! Modules: a size, a ROM and a timing.

use crate::font::rom::presets::Rom;
use crate::hardware::geometry::Geometry;
use crate::hardware::timing::Timing;

/// A display module, without its backpack.
///
/// The presets named after a size have [`Rom::A00_BASIC`], and those named after a part have that
/// part's ROM. All start with [`Timing::WORST_CASE`].
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_20X4.with_rom(Rom::A02));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Module {
    pub(crate) geometry: Geometry,
    pub(crate) rom: Rom,
    pub(crate) timing: Timing,
    datasheet: Timing,
}

impl Module {
    /// 8 columns, 1 row.
    pub const LCD_8X1: Self = Self::sized(8, 1);
    /// 8 columns, 2 rows.
    pub const LCD_8X2: Self = Self::sized(8, 2);
    /// 16 columns on one line. If only the left half works, use [`LCD_16X1_SPLIT`](Self::LCD_16X1_SPLIT).
    pub const LCD_16X1: Self = Self::sized(16, 1);
    /// The commoner 16x1, which is wired as 8x2.
    pub const LCD_16X1_SPLIT: Self = Self::new(Geometry::SPLIT_16X1);
    /// 16 columns, 2 rows: the "1602".
    pub const LCD_16X2: Self = Self::sized(16, 2);
    /// 16 columns, 4 rows.
    pub const LCD_16X4: Self = Self::sized(16, 4);
    /// 20 columns, 2 rows.
    pub const LCD_20X2: Self = Self::sized(20, 2);
    /// 20 columns, 4 rows: the "2004".
    pub const LCD_20X4: Self = Self::sized(20, 4);
    /// 24 columns, 2 rows.
    pub const LCD_24X2: Self = Self::sized(24, 2);
    /// 40 columns, 2 rows.
    pub const LCD_40X2: Self = Self::sized(40, 2);

    /// C162LDBSYLG6WT: 16x2, SPLC780D.
    pub const C162LDBSYLG6WT: Self = Self::part(2, Rom::A00, 40, 1640);
    /// 162J BC BW: 16x2, ST7066U.
    ///
    /// Its datasheet says that a clear writes the code 0x00. The controller's own says 0x20, which the driver assumes. `Screen` never clears.
    pub const LCD_162J_BC_BW: Self = Self::part(2, Rom::A00, 43, 1530);
    /// LT-1604A-203: 16x4, SPLC780D1-021A, of whose ROM only ASCII is known.
    pub const LT_1604A_203: Self = Self::part(4, Rom::ASCII, 53, 2160);
    /// DEM 16227 SBH-PW-N: 16x2, SPLC780D1. **Its power pins are the reverse of a backpack's.**
    pub const DEM_16227_SBH_PW_N: Self = Self::part(2, Rom::A00, 53, 2160);
    /// LC162E-FFDCH6-D: 16x2, SPLC780D1-001A, with an RGB backlight.
    pub const LC162E_FFDCH6_D: Self = Self::part(2, Rom::A00, 38, 1520);

    /// A module of any geometry, with the ROM and timing of the presets named after a size.
    pub const fn new(geometry: Geometry) -> Self {
        Self {
            geometry,
            rom: Rom::A00_BASIC,
            timing: Timing::WORST_CASE,
            datasheet: Timing::WORST_CASE,
        }
    }

    const fn sized(columns: u8, rows: u8) -> Self {
        Self::new(Geometry::usual(columns, rows))
    }

    const fn part(rows: u8, rom: Rom, short_us: u16, long_us: u16) -> Self {
        Self {
            rom,
            datasheet: Timing::of(short_us, long_us),
            ..Self::sized(16, rows)
        }
    }

    /// Sets the character ROM.
    pub const fn with_rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// Sets the timing.
    pub const fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// The timing that a part's datasheet gives at room temperature, for
    /// [`with_timing`](Self::with_timing). It is faster only from 180 kHz, and for clear and home.
    pub const fn datasheet_timing(&self) -> Timing {
        self.datasheet
    }

    /// Its size and layout.
    pub const fn geometry(&self) -> Geometry {
        self.geometry
    }
}
