//! Every board, for a test or a benchmark to go through.

use crate::Rig;
use lcd_backpack::board::{Board, Supply, TopHalf};
use lcd_backpack::{Config, Geometry, Module, Pack, Wiring, checked};
use lcd_backpack_sim::{self as sim, Active, Pinout, Spec};

/// What the driver can learn from a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    /// Nothing but whether it answers.
    Blind,
    /// The expander's registers.
    Registers,
    /// The controller too.
    Full,
}

/// A board, as the driver and the simulator are told of it.
#[derive(Clone, Copy, Debug)]
pub struct Pairing<B, const CELLS: usize> {
    /// As `lcd --board` has it.
    pub name: &'static str,
    /// What can be read.
    pub sight: Sight,
    /// Its configuration for a module.
    pub config: fn(Module) -> Config<B, CELLS>,
    /// Puts a simulated module on it.
    pub spec: fn(Spec, u8) -> Spec,
}

impl<B: Board, const CELLS: usize> Pairing<B, CELLS> {
    /// Its spec and its configuration, with all packs. On two controllers there are always four rows.
    pub fn sized(&self, columns: u8, rows: u8) -> (Spec, Config<B, CELLS>) {
        let module = Module::new(Geometry::new(columns, rows).unwrap());
        (
            (self.spec)(Spec::new(columns, rows), columns),
            (self.config)(module).packs(Pack::ALL),
        )
    }

    /// A rig of that.
    pub fn rig(&self, columns: u8, rows: u8) -> Rig<B, CELLS> {
        let (spec, config) = self.sized(columns, rows);
        Rig::new(spec, config)
    }
}

/// Work that is done for each board. It is no closure, since each board is another type.
pub trait Trial {
    /// Does it for one.
    fn run<B: Board, const CELLS: usize>(&mut self, board: Pairing<B, CELLS>);
}

/// The one MCP23008 board whose controller can be read.
const WIDE_HK: Wiring = checked!(
    Wiring::custom()
        .rs(4)
        .rw(5)
        .enable(7)
        .data([0, 1, 2, 3])
        .backlight(6, lcd_backpack::Polarity::ActiveHigh)
        .build()
);

/// Runs a trial on each.
#[rustfmt::skip]
pub fn on_every_board(trial: &mut impl Trial) {
    use Sight::*;
    use sim::Board::*;
    macro_rules! run {
        ($name:expr, $sight:expr, $config:expr, $spec:expr) => {
            trial.run(Pairing { name: $name, sight: $sight, config: $config, spec: $spec })
        };
    }
    run!("pcf8574", Full, Config::new, |spec, _| spec);
    run!("adafruit-292", Registers, Config::adafruit_292, |spec, _| spec.board(Adafruit292));
    run!("adafruit-292, wired as WIDE.HK", Full, |module| Config::adafruit_292(module).wiring(WIDE_HK),
        |spec, _| spec.board(Adafruit292).pinout(Pinout::new(4, Some(5), 7, [0, 1, 2, 3]).backlight(6, Active::High)));
    run!("rgb-plate", Full, Config::rgb_plate, |spec, _| spec.board(RgbPlate));
    run!("rgb-plate, a clone", Full, |module| Config::rgb_plate(module).clone_backlight(), |spec, _| spec.board(RgbPlateClone));
    run!("aip31068", Blind, Config::aip31068, |spec, _| spec.board(Aip31068));
    run!("grove-rgb", Blind, Config::grove_rgb, |spec, _| spec.board(GroveRgb));
    run!("grove-rgb-v5", Blind, Config::grove_rgb_v5, |spec, _| spec.board(GroveRgbV5));
    run!("waveshare-rgb", Blind, Config::waveshare_rgb, |spec, _| spec.board(WaveshareRgb));
    run!("waveshare-mono", Blind, Config::waveshare_mono, |spec, _| spec.board(WaveshareMono));
    run!("dfrobot-rgb-v2", Blind, Config::dfrobot_rgb_v2, |spec, _| spec.board(DfrobotRgbV2));
    run!("st7032", Blind, |module| Config::st7032(module, Supply::V3_3), |spec, _| spec.board(St7032At3V3));
    run!("st7032, at 5 V", Blind, |module| Config::st7032(module, Supply::V5), |spec, _| spec.board(St7032At5V));
    run!("ws0010", Full, Config::ws0010, |spec, _| spec.board(Ws0010));
    run!("ws0010, with R/W grounded", Blind, |module| Config::ws0010(module).wiring(Wiring::COMMON.write_only()),
        |spec, _| spec.board(Ws0010).pinout(Pinout::COMMON.rw_grounded()));
    run!("two controllers", Blind, |half| Config::two_controllers(half, TopHalf::OnE), |_, columns| Spec::two_controllers(columns, 2, 1));
    run!("two controllers, swapped", Blind, |half| Config::two_controllers(half, TopHalf::OnRw), |_, columns| Spec::two_controllers(columns, 1, 2));
}

/// A test whose body is run for each board. In it, `B` and `CELLS` are those of the board.
#[macro_export]
macro_rules! for_every_board {
    ($name:ident, |$board:ident| $body:block) => {
        #[test]
        fn $name() {
            struct Test;
            impl $crate::boards::Trial for Test {
                fn run<B: ::lcd_backpack::board::Board, const CELLS: usize>(
                    &mut self,
                    $board: $crate::boards::Pairing<B, CELLS>,
                ) {
                    println!("{}", $board.name);
                    $body
                }
            }
            $crate::boards::on_every_board(&mut Test);
        }
    };
}
