use lcd_backpack_ui::{field, pages};

struct Lamp {
    level: u8,
    is_on: bool,
}

#[derive(Clone, Copy)]
enum Command {
    Blink,
}

pages! {
    static NO_COMMAND_TYPE: Page<Lamp> = [
        Toggle::new("Lamp", field!(Lamp.is_on)),
        Action::new("Blink", Command::Blink).confirm(),
    ];
    static NO_FIELD: Page<Lamp> = [
        Number::<u8>::new("Level", Lamp.level, 1..=9),
        Toggle::new("Lamp", |lamp| lamp.is_on),
        Toggle::new("Light", &mut lamp.is_on),
    ];
    static NO_TYPE: Page<Lamp> = [
        Number::new("Level", field!(Lamp.level), 1..=9).step(2),
    ];
}

fn main() {}
