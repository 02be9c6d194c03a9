//! What an ST7032 and a WS0010 do that an HD44780 does not.

use crate::memory::Memory;
use crate::rom::Rom;
use std::time::Duration;

#[derive(Clone, Debug)]
pub(crate) enum Dialect {
    Hd44780,
    St7032(St7032),
    Ws0010(Ws0010),
}

#[derive(Clone, Debug)]
pub(crate) struct St7032 {
    supply_mv: u32,
    second_table: bool,
    booster: bool,
    contrast: u8,
    ratio: u8,
    /// When the follower's voltage is steady. `None` while it is off.
    pub steady_at: Option<Duration>,
    /// Whether data goes to the RAM of icons, which these modules do not show.
    pub in_icons: bool,
    /// Whether its oscillator has been set below the usual rate.
    pub slowed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Ws0010 {
    /// Text mode, with the converter on.
    showing: bool,
    font: u8,
    /// Whether the next function set is the first of a start, which alone can set the font.
    at_head: bool,
    zeros: u8,
}

impl Dialect {
    pub fn st7032(supply_mv: u32) -> Self {
        Self::St7032(St7032 {
            supply_mv,
            second_table: false,
            booster: false,
            contrast: 32,
            ratio: 2,
            steady_at: None,
            in_icons: false,
            slowed: false,
        })
    }

    pub fn ws0010() -> Self {
        Self::Ws0010(Ws0010 {
            showing: false,
            font: 0,
            at_head: true,
            zeros: 0,
        })
    }

    /// Leaves it as an unkind program would.
    pub fn warm_up(&mut self) {
        match self {
            Self::Hd44780 => {}
            Self::St7032(chip) => (chip.second_table, chip.contrast) = (true, 0),
            Self::Ws0010(chip) => (chip.font, chip.at_head) = (1, false),
        }
    }

    /// The voltage that drives the glass, if the controller makes that itself.
    pub fn drive_mv(&self) -> Option<u32> {
        let Self::St7032(chip) = self else {
            return None;
        };
        let percent = [100, 125, 150, 180, 200, 250, 300, 375][usize::from(chip.ratio)];
        let wanted = chip.supply_mv * percent * (u32::from(chip.contrast) + 36) / 10_000;
        let most = chip.supply_mv * (1 + u32::from(chip.booster));
        Some(chip.steady_at.map_or(0, |_| wanted.min(most)))
    }

    pub fn is_visible(&self) -> bool {
        match self {
            Self::Ws0010(chip) => chip.showing,
            _ => self.drive_mv().is_none_or(|mv| (3500..=5500).contains(&mv)),
        }
    }

    pub fn rom(&self, fitted: Rom) -> Rom {
        match self {
            Self::Ws0010(chip) => {
                [Rom::A00, Rom::Unknown, Rom::Cyrillic, Rom::Western][usize::from(chip.font)]
            }
            _ => fitted,
        }
    }

    /// Takes a pulse, with its nibble if that is written as an instruction. Returns whether that is all of it.
    pub fn takes_pulse(&mut self, nibble: Option<u8>, memory: &mut Memory) -> bool {
        let Self::Ws0010(chip) = self else {
            return false;
        };
        chip.zeros = if nibble == Some(0) {
            chip.zeros.saturating_add(1)
        } else {
            0
        };
        if chip.zeros >= 5 {
            (memory.eight_bit, chip.at_head) = (true, true);
        }
        let taken = memory.eight_bit && matches!(nibble, Some(0 | 2));
        memory.eight_bit &= nibble != Some(2);
        taken
    }

    /// Carries out an instruction.
    pub fn execute(&mut self, code: u8, memory: &mut Memory, now: Duration) {
        match self {
            Self::Hd44780 => memory.execute(code),
            Self::St7032(chip) => chip.execute(code, memory, now),
            Self::Ws0010(chip) => chip.execute(code, memory),
        }
    }
}

impl St7032 {
    fn execute(&mut self, code: u8, memory: &mut Memory, now: Duration) {
        match (self.second_table, code) {
            (_, 0x20..=0x3F) => {
                (self.second_table, memory.two_lines) = (code & 1 == 1, code & 8 != 0)
            }
            (true, 0x10..=0x1F) => self.slowed = code & 7 < 4,
            (true, 0x40..=0x4F) => self.in_icons = true,
            (true, 0x50..=0x5F) => {
                (self.booster, self.contrast) =
                    (code & 4 != 0, self.contrast & 15 | (code & 3) << 4)
            }
            (true, 0x60..=0x6F) => {
                let steady_at = self.steady_at.unwrap_or(now + Duration::from_millis(200));
                (self.steady_at, self.ratio) = ((code & 8 != 0).then_some(steady_at), code & 7);
            }
            (true, 0x70..=0x7F) => self.contrast = self.contrast & 0x30 | code & 15,
            _ => {
                self.in_icons &= !matches!(code, 1..=3 | 0x40..);
                memory.execute(code);
            }
        }
    }
}

impl Ws0010 {
    fn execute(&mut self, code: u8, memory: &mut Memory) {
        match code {
            0 => return,
            0x10..=0x1F if code & 3 == 3 => self.showing = code == 0x17,
            0x20..=0x3F if memory.on => {}
            // Only the five zeros bring it back to 8-bit mode.
            0x20..=0x3F => {
                (memory.two_lines, memory.tall) = (code & 8 != 0, code & 4 != 0);
                self.font = if self.at_head { code & 3 } else { self.font };
            }
            _ => memory.execute(code),
        }
        self.at_head = false;
    }
}
