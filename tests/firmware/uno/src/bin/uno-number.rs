//! A menu of one number, which `uno-text` and `uno-date` are measured against.
#![no_std]
#![no_main]

use lcd_backpack_ui::{field, pages};
use uno::rows::State;

pages! {
    static PAGE: Page<State> = [
        Number::<i16>::new("Level", field!(State.level), 0..=9),
    ];
}

#[avr_device::entry]
fn main() -> ! {
    uno::rows::run(PAGE)
}
