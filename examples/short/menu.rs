//! A menu over your own state, and the event that says when to save.

use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_sim::{Bus, Spec};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Key, field, pages};

#[derive(Debug)]
struct Alarm {
    time: [u8; 2],
    armed: bool,
}

pages! {
    static PAGE: Page<Alarm> = [
        Fields::<u8, 2>::time("Wake at", field!(Alarm.time)),
        Toggle::new("Armed", field!(Alarm.armed)),
    ];
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    let (mut alarm, mut menu) = (
        Alarm {
            time: [6, 30],
            armed: true,
        },
        Menu::new(PAGE),
    );

    for key in [
        Key::Enter,
        Key::Enter,
        Key::Up,
        Key::Enter,
        Key::Enter,
        Key::Back,
    ] {
        let now = bus.now_ms();
        if menu.update(&mut alarm, Some(key), now) == Some(Event::Save) {
            println!("Time to save {alarm:?}");
        }
        screen.draw(|frame| menu.draw(&alarm, frame.area(), now));
        screen.flush(now)?;
        println!("{} after {key:?}", module.glass());
    }
    Ok(())
}
