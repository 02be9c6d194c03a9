//! Widgets in regions, and how little of the bus a small change takes.

use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_sim::{Bus, Spec};
use lcd_backpack_ui::{Bar, Fixed};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));

    for litres in [41, 42, 41] {
        screen.draw(|frame| {
            let (name, value) = frame.row(0).split_left(8);
            name.draw("Tank");
            value.draw(Fixed::whole(litres).unit(" l"));
            frame.row(1).draw(Bar::new(litres, 0..=80));
        });
        let before = bus.traffic();
        screen.flush(bus.now_ms())?;
        println!(
            "{} {} bytes",
            module.glass(),
            (bus.traffic() - before).bytes()
        );
    }
    Ok(())
}
