//! The module loses its power, and the screen puts it right unasked.

use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_sim::{Bus, Fault, Spec};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    screen.draw(|frame| frame.area().draw("Still here"));
    screen.flush(bus.now_ms())?;

    module.inject(Fault::PowerCycle);
    println!("{}", module.glass());

    bus.advance(Duration::from_millis(500));
    screen.flush(bus.now_ms())?;
    println!("{}\nRepairs: {}", module.glass(), screen.health().repairs());
    Ok(())
}
