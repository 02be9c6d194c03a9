//! The menu of `uno-number`, and a text.
#![no_std]
#![no_main]

use lcd_backpack_ui::{field, pages};
use uno::rows::State;

pages! {
    static PAGE: Page<State> = [
        Number::<i16>::new("Level", field!(State.level), 0..=9),
        TextInput::<12>::new("Name", field!(State.name)),
    ];
}

#[avr_device::entry]
fn main() -> ! {
    uno::rows::run(PAGE)
}
