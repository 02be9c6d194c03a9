//! Runs the panel in the terminal: `cargo run --example terminal`.

use lcd_backpack::Module;
use lcd_backpack_bench::Terminal;
use lcd_backpack_thermostat::Thermostat;

fn main() -> std::io::Result<()> {
    let mut panel = Thermostat::INITIAL;
    Terminal::new(&mut panel).run(Module::LCD_16X2)
}
