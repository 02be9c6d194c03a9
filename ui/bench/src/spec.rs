//! The simulated module that a configuration describes.

use lcd_backpack::board::{Hardware, Model, Supply, TopHalf};
use lcd_backpack::{Mapping, Module, Polarity};
use lcd_backpack_sim::{Active, Board, Pinout, Rom, Spec};

pub fn active(polarity: Polarity) -> Active {
    match polarity {
        Polarity::ActiveHigh => Active::High,
        Polarity::ActiveLow => Active::Low,
    }
}

/// The simulator's module for what [`Config::hardware`](lcd_backpack::Config::hardware) gives.
pub fn spec_of(hardware: Hardware) -> Spec {
    let Hardware {
        model, geometry, ..
    } = hardware;
    let (pins, columns) = (hardware.wiring.pins(), geometry.columns());
    let (spec, rw, e) = match (model, pins.rw) {
        (Model::TwoControllers(TopHalf::OnRw), Some(rw)) => {
            (Spec::two_controllers(columns, rw, pins.enable), None, rw)
        }
        (Model::TwoControllers(_), Some(rw)) => (
            Spec::two_controllers(columns, pins.enable, rw),
            None,
            pins.enable,
        ),
        _ if geometry == Module::LCD_16X1_SPLIT.geometry() => {
            (Spec::split_16x1(), pins.rw, pins.enable)
        }
        _ => {
            let starts = [0, 1, 2, 3].map(|row| geometry.address_of(0, row).unwrap_or(0));
            (
                Spec::new(columns, geometry.rows()).row_starts(starts),
                pins.rw,
                pins.enable,
            )
        }
    };
    let pinout = Pinout::new(pins.rs, rw, e, pins.data);
    spec.board(board_of(model))
        .address(hardware.address.get())
        .pinout(pins.backlight.map_or(pinout, |(pin, polarity)| {
            pinout.backlight(pin, active(polarity))
        }))
        .rom(rom_of(hardware.rom))
}

fn board_of(model: Model) -> Board {
    match model {
        Model::Ws0010 => Board::Ws0010,
        Model::Adafruit292 => Board::Adafruit292,
        Model::RgbPlate => Board::RgbPlate,
        Model::RgbPlateClone => Board::RgbPlateClone,
        Model::Aip31068 => Board::Aip31068,
        Model::GroveRgb => Board::GroveRgb,
        Model::GroveRgbV5 => Board::GroveRgbV5,
        Model::WaveshareRgb => Board::WaveshareRgb,
        Model::WaveshareMono => Board::WaveshareMono,
        Model::DfrobotRgbV2 => Board::DfrobotRgbV2,
        Model::St7032(Supply::V5) => Board::St7032At5V,
        Model::St7032(_) => Board::St7032At3V3,
        _ => Board::Pcf8574,
    }
}

/// A ROM is a function, so it is known by what it makes of a few characters.
fn rom_of(rom: lcd_backpack::Rom) -> Rom {
    use lcd_backpack::Rom as Table;
    let codes = |table: Table| -> [Mapping; 4] { ['é', 'Ж', 'ｱ', '°'].map(|c| table.map(c)) };
    let known = [
        (Table::A02, Rom::A02),
        (Table::WESTERN, Rom::Western),
        (Table::CYRILLIC, Rom::Cyrillic),
        (Table::ST7032, Rom::St7032),
    ];
    known
        .into_iter()
        .find(|&(table, _)| codes(table) == codes(rom))
        .map_or(Rom::A00, |(_, rom)| rom)
}
