//! The other boards that a peer drives. Only i2c-character-display does.

use crate::board::Board;
use crate::drivers::{Driver, each, screen, speed as bus_speed};
use crate::{SCENES, row, speed};
use i2c_character_display as peer;
use lcd_backpack::board::{Supply, TopHalf};
use lcd_backpack::{Config, Module, Timing};
use lcd_backpack_sim::{self as sim, Spec};

type Start = fn(&Board) -> Driver;

macro_rules! peer {
    ($type:ident, $size:ident) => {
        |board| {
            let mut lcd = peer::$type::new(board.hal(), peer::LcdDisplayType::$size, board.hal());
            assert!(lcd.init().is_ok());
            // As on the usual backpack, it returns while the controller is still clearing.
            board.bus.advance(std::time::Duration::from_millis(2));
            each(move |column, row, text| {
                _ = lcd.set_cursor(column, row).and_then(|lcd| lcd.print(text))
            })
        }
    };
}

/// With the timing of the simulated module, which is what the peer assumes.
fn typical(module: Module) -> Module {
    module.with_timing(Timing::new(38, 1520).unwrap())
}

/// Prints a table, and returns how many of its cells we lose.
pub fn print_table() -> usize {
    let on = |board| Spec::new(16, 2).board(board);
    let pairs: [(&str, Spec, Start, Start); 4] = [
        (
            "Adafruit #292",
            on(sim::Board::Adafruit292),
            |board| {
                screen(
                    board,
                    Config::adafruit_292(typical(Module::LCD_16X2)).bus_speed(bus_speed(board)),
                )
            },
            peer!(AdafruitLCDBackpack, Lcd16x2),
        ),
        (
            "40x4",
            Spec::two_controllers(40, 2, 1),
            |board| {
                screen(
                    board,
                    Config::two_controllers(typical(Module::LCD_40X2), TopHalf::OnE)
                        .bus_speed(bus_speed(board)),
                )
            },
            peer!(CharacterDisplayDualHD44780, Lcd40x4),
        ),
        (
            "AiP31068",
            on(sim::Board::Aip31068),
            |board| {
                screen(
                    board,
                    Config::aip31068(Module::LCD_16X2).bus_speed(bus_speed(board)),
                )
            },
            peer!(CharacterDisplayAIP31068, Lcd16x2),
        ),
        (
            "ST7032",
            on(sim::Board::St7032At3V3),
            |board| {
                screen(
                    board,
                    Config::st7032(Module::LCD_16X2, Supply::V3_3)
                        .nominal_speed()
                        .bus_speed(bus_speed(board)),
                )
            },
            peer!(CharacterDisplayST7032i, Lcd16x2),
        ),
    ];
    println!(
        "\n| Board, driver and kHz | {} |\n|---|---|---|---|---|",
        SCENES.map(|scene| scene.0).join(" | ")
    );
    let mut lost = 0;
    for ((name, spec, ours, theirs), khz) in pairs
        .into_iter()
        .flat_map(|pair| [(pair, 100), (pair, 400)])
    {
        let [ours, theirs] = [("ours", ours), ("peer", theirs)].map(|(whose, start)| {
            let cells = SCENES
                .each_ref()
                .map(|scene| speed(start, scene, Board::of(spec, khz)));
            row(&format!("{name}, {whose}, {khz}"), &cells);
            cells
        });
        // It is a second opinion on the simulator.
        assert!(
            khz > 100 || theirs.iter().all(Option::is_some),
            "the peer's text is wrong on our {name}"
        );
        let cells = ours.into_iter().zip(theirs);
        lost += cells
            .filter(|(ours, theirs)| {
                ours.is_none_or(|ours| theirs.is_some_and(|theirs| ours.0 > theirs.0))
            })
            .count();
    }
    lost
}
