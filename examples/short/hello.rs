//! Text through `Lcd`, the direct level.

use lcd_backpack::{Config, Lcd, Module};
use lcd_backpack_sim::{Bus, Spec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));

    // On hardware, the bus and the delay come from your HAL.
    let mut lcd = Lcd::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    lcd.write_str("Hello")?;
    lcd.set_cursor(0, 1)?;
    write!(lcd, "It is {}°C", 21)?;

    println!("{}", module.glass());
    Ok(())
}
