//! How fast the controller and the bus are.

use super::address::ConfigError;

/// The edge of E by which the controller must have finished. The datasheets name none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BusyUntil {
    /// The falling edge, which latches the data. This is the default.
    Fall,
    /// The rising edge. This costs at most one more byte a character.
    Rise,
}

/// How long the controller takes over an instruction.
///
/// ```
/// # use lcd_backpack::*;
/// const QUICK: Module = Module::LCD_16X2.with_timing(checked!(Timing::new(38, 1520)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    short_us: u16,
    pub(crate) long_us: u16,
    edge: BusyUntil,
}

impl Timing {
    /// 100 µs and 4.1 ms: the slowest that any datasheet allows over temperature.
    /// At 100 kHz it costs nothing per character.
    pub const WORST_CASE: Self = Self::of(100, 4100);

    pub(crate) const fn of(short_us: u16, long_us: u16) -> Self {
        Self {
            short_us,
            long_us,
            edge: BusyUntil::Fall,
        }
    }

    /// `short_us` for most instructions, up to 2000, and `long_us` for clear and home.
    pub const fn new(short_us: u16, long_us: u16) -> Result<Self, ConfigError> {
        if short_us == 0 || short_us > 2000 || long_us <= short_us {
            return Err(ConfigError::Timing);
        }
        Ok(Self::of(short_us, long_us))
    }

    /// Sets the edge that busy time is counted to.
    #[must_use]
    pub const fn busy_until(self, edge: BusyUntil) -> Self {
        Self { edge, ..self }
    }

    /// The timing that holds during initialisation, when a faster one cannot yet be assumed.
    #[inline(always)]
    pub(crate) const fn at_start(self) -> Self {
        let worst = Self::WORST_CASE;
        Self {
            short_us: if self.short_us > worst.short_us {
                self.short_us
            } else {
                worst.short_us
            },
            long_us: if self.long_us > worst.long_us {
                self.long_us
            } else {
                worst.long_us
            },
            ..self
        }
    }

    /// Idle bytes between an instruction and the next rise of E. The pulse itself takes two bytes.
    #[inline(always)]
    pub(crate) const fn padding(self, speed: BusSpeed) -> u8 {
        // Always longer than the instruction, never just as long.
        let bytes = (self.short_us as u32 * speed.0 as u32 / 9000) as u8 + 1;
        bytes.saturating_sub(match self.edge {
            BusyUntil::Fall => 2,
            BusyUntil::Rise => 1,
        })
    }
}

/// The clock rate of the I²C bus.
///
/// ```
/// # use lcd_backpack::*;
/// const CONFIG: Config = Config::new(Module::LCD_16X2).bus_speed(BusSpeed::FAST);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BusSpeed(pub(crate) u16);

impl BusSpeed {
    /// 100 kHz, which is what the PCF8574 is rated for.
    pub const STANDARD: Self = Self(100);
    /// 400 kHz, which the PCA8574 is rated for.
    pub const FAST: Self = Self(400);

    /// Any rate from 1 to 1000 kHz.
    pub const fn khz(khz: u16) -> Result<Self, ConfigError> {
        match khz {
            1..=1000 => Ok(Self(khz)),
            _ => Err(ConfigError::BusSpeed),
        }
    }
}
