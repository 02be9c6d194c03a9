//! What kind of module to simulate.

use crate::light::Active;
use crate::rom::Rom;
use std::time::Duration;

/// Which expander pin, 0 to 7, goes to which signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pinout {
    pub(crate) rs: u8,
    pub(crate) rw: Option<u8>,
    pub(crate) e: u8,
    pub(crate) data: [u8; 4],
    pub(crate) backlight: Option<(u8, Active)>,
}

impl Pinout {
    /// Most backpacks. The backlight's NPN transistor makes its pin read low.
    pub const COMMON: Self = Self::new(0, Some(1), 2, [4, 5, 6, 7]).backlight(3, Active::High);
    /// The same pins, with the backlight on when its pin is low.
    pub const COMMON_INVERTED: Self = Self::COMMON.backlight(3, Active::Low);
    /// mjkdz and GY-I2CLCD.
    pub const MJKDZ: Self = Self::new(6, Some(5), 4, [0, 1, 2, 3]).backlight(7, Active::Low);
    /// ElectroFun LCDXIO.
    pub const LCDXIO: Self = Self::new(4, Some(5), 6, [0, 1, 2, 3]).backlight(7, Active::Low);

    /// Any wiring, with `data` from D4 to D7, and a light that is always on. No `rw` grounds R/W.
    pub const fn new(rs: u8, rw: Option<u8>, e: u8, data: [u8; 4]) -> Self {
        Self {
            rs,
            rw,
            e,
            data,
            backlight: None,
        }
    }

    /// Switches the backlight from `pin`.
    pub const fn backlight(mut self, pin: u8, active: Active) -> Self {
        self.backlight = Some((pin, active));
        self
    }

    /// Ties R/W to ground.
    pub const fn rw_grounded(mut self) -> Self {
        self.rw = None;
        self
    }
}

/// The state in which a driver finds the module.
///
/// Every start but the first is warm and hostile: RAM full of junk, the display shifted,
/// the cursor blinking, and the address counting down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// Power has just come on.
    PowerUp,
    /// Running in 8-bit mode.
    EightBit,
    /// Running in 4-bit mode, between two bytes.
    FourBit,
    /// In 4-bit mode, with this high nibble of an instruction received.
    HalfByte(u8),
    /// As `HalfByte`, and E is high on a second nibble of 1.
    MidPulse(u8),
}

/// The edge of E at which the controller must no longer be busy. The datasheets name none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusyUntil {
    /// The falling edge, which latches a write.
    Fall,
    /// The rising edge: the stricter reading.
    Rise,
}

/// When the controller decides what its busy flag shows. No datasheet says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusyFlag {
    /// It follows the controller for as long as E is high.
    Live,
    /// It is fixed as E rises: the stricter reading.
    Latched,
}

/// What stands between the bus and the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// The usual backpack.
    Pcf8574,
    /// An MCP23008 with the pins of Adafruit's #292.
    Adafruit292,
    /// Adafruit's MCP23017 plate, with three colours and five buttons.
    RgbPlate,
    /// The same, with its backlight on GPA5.
    RgbPlateClone,
    /// An AiP31068 with no light chip.
    Aip31068,
    /// An AiP31068, and a PCA9633 at 0x62.
    GroveRgb,
    /// An AiP31068, and an SGM31323 at 0x30.
    GroveRgbV5,
    /// An AiP31068, and a PCA9633 at 0x60.
    WaveshareRgb,
    /// An AiP31068, and an SN3193 at 0x6B with one white LED.
    WaveshareMono,
    /// An AiP31068, and the unmarked chip of DFRobot's RGB V2.0 at 0x2D.
    DfrobotRgbV2,
    /// An ST7032i on 3.3 V.
    St7032At3V3,
    /// An ST7032i on 5 V.
    St7032At5V,
    /// A WS0010 OLED behind a PCF8574.
    Ws0010,
}

/// A module and its backpack.
///
/// ```
/// # use lcd_backpack_sim::*;
/// let spec = Spec::new(20, 4).rom(Rom::A02).board(Board::RgbPlate);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    pub(crate) columns: u8,
    pub(crate) rows: u8,
    row_starts: [u8; 4],
    split: bool,
    pub(crate) board: Board,
    /// The E of a second controller, which has the third and fourth rows.
    pub(crate) second_e: Option<u8>,
    pub(crate) address: u8,
    pub(crate) pinout: Pinout,
    pub(crate) rom: Rom,
    pub(crate) short: Duration,
    pub(crate) long: Duration,
    pub(crate) busy_until: BusyUntil,
    pub(crate) busy_flag: BusyFlag,
    pub(crate) start: Start,
}

impl Spec {
    /// A module at 0x27 with the common wiring, ROM A00, and the slowest timing: 100 µs and 4.1 ms.
    ///
    /// # Panics
    /// If one controller cannot drive that size.
    pub const fn new(columns: u8, rows: u8) -> Self {
        assert!(
            columns >= 1 && rows >= 1 && rows <= 4,
            "a module has 1 to 4 rows"
        );
        assert!(
            columns <= 80 / rows.next_power_of_two(),
            "too wide for one controller"
        );
        Self {
            columns,
            rows,
            row_starts: [0, 0x40, columns, 0x40 + columns],
            split: false,
            board: Board::Pcf8574,
            second_e: None,
            address: 0x27,
            pinout: Pinout::COMMON,
            rom: Rom::A00,
            short: Duration::from_micros(100),
            long: Duration::from_micros(4100),
            busy_until: BusyUntil::Fall,
            busy_flag: BusyFlag::Live,
            start: Start::PowerUp,
        }
    }

    /// The 16x1 module whose right half is the controller's second line.
    pub const fn split_16x1() -> Self {
        Self {
            split: true,
            ..Self::new(16, 1)
        }
    }

    /// Four rows on two controllers, as a 40x4 is, on a common backpack. R/W is grounded, and these
    /// pins go to the E of the top and of the bottom two rows.
    pub const fn two_controllers(columns: u8, top_e: u8, bottom_e: u8) -> Self {
        let pinout = Pinout {
            e: top_e,
            ..Pinout::COMMON.rw_grounded()
        };
        Self {
            second_e: Some(bottom_e),
            pinout,
            ..Self::new(columns, 2)
        }
    }

    /// Sets the board, and with it its usual address, pins, ROM and slowest timing. So call this first.
    pub const fn board(self, board: Board) -> Self {
        const fn us(us: u64) -> Duration {
            Duration::from_micros(us)
        }
        let spec = Self { board, ..self };
        match board {
            Board::Pcf8574 => spec,
            Board::Adafruit292 => spec
                .address(0x20)
                .pinout(Pinout::new(1, None, 2, [3, 4, 5, 6]).backlight(7, Active::High)),
            Board::RgbPlate | Board::RgbPlateClone => {
                spec.address(0x20)
                    .pinout(Pinout::new(7, Some(6), 5, [4, 3, 2, 1]))
            }
            Board::Aip31068
            | Board::GroveRgb
            | Board::GroveRgbV5
            | Board::WaveshareRgb
            | Board::WaveshareMono
            | Board::DfrobotRgbV2 => spec.address(0x3E).timing(us(61), us(2200)),
            Board::St7032At3V3 | Board::St7032At5V => spec
                .address(0x3E)
                .rom(Rom::St7032)
                .timing(Duration::from_nanos(26_300), us(1080)),
            Board::Ws0010 => spec.timing(us(100), us(6200)),
        }
    }

    /// Sets the DDRAM address of each row's first cell.
    pub const fn row_starts(self, row_starts: [u8; 4]) -> Self {
        Self { row_starts, ..self }
    }

    /// Sets the 7-bit address.
    pub const fn address(self, address: u8) -> Self {
        Self { address, ..self }
    }

    /// Sets the wiring.
    pub const fn pinout(self, pinout: Pinout) -> Self {
        Self { pinout, ..self }
    }

    /// Sets the character ROM.
    pub const fn rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// Sets how long most instructions take, and how long clear and home take.
    pub const fn timing(self, short: Duration, long: Duration) -> Self {
        Self {
            short,
            long,
            ..self
        }
    }

    /// Sets the edge that busy time is counted to.
    pub const fn busy_until(self, busy_until: BusyUntil) -> Self {
        Self { busy_until, ..self }
    }

    /// Sets how the busy flag is read.
    pub const fn busy_flag(self, busy_flag: BusyFlag) -> Self {
        Self { busy_flag, ..self }
    }

    /// Sets the starting state.
    pub const fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// The controller's line, and the place along it, that a cell is wired to.
    pub(crate) fn segment(&self, column: u8, row: u8) -> (u8, u8) {
        if self.split {
            return (column / 8, column % 8);
        }
        let start = self.row_starts[usize::from(row)];
        (start / 0x40, start % 0x40 + column)
    }
}
