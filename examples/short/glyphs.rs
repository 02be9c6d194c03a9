//! Accents from a pack, and a glyph of your own. Nobody numbers a slot.

use lcd_backpack::{Config, Icon, Module, Pack, Screen, glyph};
use lcd_backpack_sim::{Bus, Spec};

const CUP: Icon = glyph![".#.#.", ".....", "####.", "#..##", "#..##", "####."].or('U');

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));

    let config = Config::new(Module::LCD_16X2).packs(&[Pack::LATIN, Pack::SYMBOLS]);
    let mut screen = Screen::new(bus.i2c(), bus.delay(), config);
    screen.draw(|frame| frame.area().write("Café crème\n2.50 € ").put_icon(CUP));
    screen.flush(bus.now_ms())?;

    println!("{}", module.glass().to_blocks().join("\n"));
    Ok(())
}
