//! A main loop that the display never holds up for more than 2 ms.

use lcd_backpack::{Budget, Config, Module, Progress, Screen};
use lcd_backpack_sim::{Bus, Spec};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    screen.draw(|frame| frame.area().draw("A little\nat a time"));

    let mut longest = Duration::ZERO;
    loop {
        let start = bus.now();
        let progress = screen.poll(bus.now_ms(), Budget::millis(2))?;
        longest = longest.max(bus.now() - start);
        if progress == Progress::Done {
            break;
        }
        // The rest of the program runs here.
        bus.advance(Duration::from_millis(1));
    }
    println!(
        "{}\nThe longest poll took {longest:?} of simulated time.",
        module.glass()
    );
    Ok(())
}
