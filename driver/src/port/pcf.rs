//! The PCF8574, each of whose bytes sets its eight pins.

use super::traits::{Abilities, Port};

#[derive(Clone, Copy, Debug)]
pub struct Pcf;

impl Port for Pcf {
    const HAS: Abilities = Abilities {
        pcf8574: true,
        ..Abilities::NONE
    };
}
