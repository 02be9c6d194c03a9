//! Three cathodes and a button on a second expander, which borrows the display's bus.

use lcd_backpack::{Address, Color, Config, Lcd, Module, Polarity, RgbExpander};
use lcd_backpack_sim::{Active, Bus, Channel, Spec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let chip = bus.add_expander(0x26);
    for (pin, channel) in (0..).zip([Channel::Red, Channel::Green, Channel::Blue]) {
        module.cathode_on_expander(channel, &chip, pin, Active::Low);
    }
    chip.ground(1 << 7);

    let mut lcd = Lcd::new(bus.i2c(), bus.delay(), Config::new(Module::LC162E_FFDCH6_D));
    let mut rgb = RgbExpander::new(Address::new(0x26)?, [0, 1, 2], Polarity::ActiveLow)?;
    rgb.set_color(lcd.bus_mut(), Color::CYAN)?;
    let pressed = rgb.read_pins(lcd.bus_mut())? & 1 << 7 == 0;
    lcd.write_str(if pressed {
        "P7 is pressed"
    } else {
        "P7 is free"
    })?;

    println!("{}", module.glass().to_ansi().join("\n"));
    Ok(())
}
