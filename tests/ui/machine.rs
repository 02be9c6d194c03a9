//! A machine whose values are behind methods, on a panel with a console and a store.

use crate::panel::App;
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub min: u16,
    pub max: u16,
    pub steps: [u16; 2],
    /// The end of the level's range, which the program moves.
    pub ceiling: u16,
    pub level: u16,
    pub gain: f32,
    pub dhcp: bool,
    pub port: u16,
    pub key: heapless::String<63>,
    pub heaters: [u16; 2],
    pub has_sensor: bool,
    /// Every value that a setter has been given.
    pub calls: Vec<u16>,
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            min: 20,
            max: 250,
            steps: [150, 200],
            ceiling: 300,
            level: 200,
            gain: 1.2345,
            dhcp: false,
            port: 80,
            key: heapless::String::new(),
            heaters: [0; 2],
            has_sensor: true,
            calls: Vec::new(),
        }
    }
}

pub const HEATER: Binding<Machine, u16> = Binding::accessor(
    |machine, [index, ..]| Some(machine.heaters[index]),
    |machine, [index, ..], target| {
        machine.calls.push(target);
        if !machine.has_sensor {
            return Err(Rejected::new("No sensor"));
        }
        machine.heaters[index] = target;
        Ok(())
    },
);

pub type Unit = Bench<App<Machine, ()>>;
