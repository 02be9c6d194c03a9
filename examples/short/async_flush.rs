//! `ScreenAsync`, and why dropping its future is safe.

use lcd_backpack::{Config, Module, ScreenAsync};
use lcd_backpack_sim::{Bus, Spec, block_on, cancel_after};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = ScreenAsync::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    screen.draw(|frame| frame.area().draw("Cut off in the\nmiddle of a byte"));

    // As when a `select` finishes first.
    cancel_after(90, screen.flush(bus.now_ms()));
    println!("{}", module.glass());

    block_on(screen.flush(bus.now_ms()))?;
    println!("{}", module.glass());
    Ok(())
}
